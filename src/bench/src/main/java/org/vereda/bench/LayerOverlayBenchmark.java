package org.vereda.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Geometry;

/**
 * Intersections of real layers with their attributes, beside GeoPandas's overlay. The variable
 * VEREDA_PYTHON names a Python that has GeoPandas.
 */
final class LayerOverlayBenchmark implements Benchmark {
  /** Prints the best wall and CPU seconds, and then the pieces whose parents are both valid. */
  private static final String GEOPANDAS =
      """
      import geopandas, gzip, json, sys, time
      def read(path):
          layer = geopandas.GeoDataFrame.from_features(json.load(gzip.open(path))["features"])
          return layer.assign(row=range(len(layer)), sound=layer.is_valid)
      a, b = read(sys.argv[1]), read(sys.argv[2])
      laps = []
      while len(laps) < 20 and sum(wall for wall, _ in laps) < 5:
          fresh = a.copy(), b.copy()
          wall, cpu = time.perf_counter(), time.process_time()
          pieces = geopandas.overlay(*fresh, how="intersection", keep_geom_type=True)
          laps.append((time.perf_counter() - wall, time.process_time() - cpu))
      print(*min(laps))
      pieces = pieces[pieces.sound_1 & pieces.sound_2]
      for row in zip(pieces.row_1, pieces.row_2, pieces.area):
          print(*row)
      """;

  @Override
  public String name() {
    return "layer-overlay";
  }

  @Override
  public void run(Report report) throws Exception {
    String python = System.getenv("VEREDA_PYTHON");
    if (python == null) {
      throw new Data.MissingException("needs VEREDA_PYTHON to name a Python with GeoPandas");
    }
    intersect(report, python, "osm_buildings", "osm_landuse");
    intersect(report, python, "us_counties", "ne_admin1_50m");
  }

  private static void intersect(Report report, String python, String first, String second)
      throws Exception {
    SimpleFeatureCollection a = numbered(PolygonProcesses.read(first));
    SimpleFeatureCollection b = numbered(PolygonProcesses.read(second));
    Laps<SimpleFeatureCollection> ours = Laps.best(() -> PolygonProcesses.intersect(a, b));
    List<double[]> lines =
        Commands.output(
                python,
                "-c",
                GEOPANDAS,
                PolygonProcesses.file(first).toString(),
                PolygonProcesses.file(second).toString())
            .lines()
            .map(
                line ->
                    Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList();
    ours.beside(
        report,
        first + " by " + second,
        "GeoPandas",
        new Laps<>("", lines.get(0)[0], lines.get(0)[1]),
        2);

    List<SimpleFeature> ofA = DataUtilities.list(a);
    List<SimpleFeature> ofB = DataUtilities.list(b);
    Map<List<Integer>, Double> gaps = new HashMap<>();
    for (SimpleFeature piece : DataUtilities.list(ours.result())) {
      List<Integer> parents =
          List.of((Integer) piece.getAttribute("row"), (Integer) piece.getAttribute("row_1"));
      gaps.put(parents, shape(piece).getArea());
    }
    lines.stream()
        .skip(1)
        .forEach(it -> gaps.merge(List.of((int) it[0], (int) it[1]), -it[2], Double::sum));
    Set<SimpleFeature> invalid = Collections.newSetFromMap(new IdentityHashMap<>());
    Stream.concat(ofA.stream(), ofB.stream())
        .filter(it -> !shape(it).isValid())
        .forEach(invalid::add);
    gaps.keySet()
        .removeIf(
            it -> invalid.contains(ofA.get(it.get(0))) || invalid.contains(ofB.get(it.get(1))));
    report.note("  pieces", ours.result().size() + ", of which compared: " + gaps.size());
    report.atMost(
        "  worst gap, as a share of its parent",
        gaps.entrySet().stream()
            .mapToDouble(
                it -> Math.abs(it.getValue()) / shape(ofA.get(it.getKey().get(0))).getArea())
            .max()
            .orElseThrow(),
        1e-8);
  }

  private static Geometry shape(SimpleFeature feature) {
    return (Geometry) feature.getDefaultGeometry();
  }

  /** The same layer, with each feature's position as the attribute row. */
  private static SimpleFeatureCollection numbered(SimpleFeatureCollection layer) {
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.init(layer.getSchema());
    type.add("row", Integer.class);
    SimpleFeatureBuilder builder = new SimpleFeatureBuilder(type.buildFeatureType());
    List<SimpleFeature> features = new ArrayList<>();
    for (SimpleFeature feature : DataUtilities.list(layer)) {
      builder.addAll(feature.getAttributes());
      builder.add(features.size());
      features.add(builder.buildFeature(feature.getID()));
    }
    return new ListFeatureCollection(builder.getFeatureType(), features);
  }
}
