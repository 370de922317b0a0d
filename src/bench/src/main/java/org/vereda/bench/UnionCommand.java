package org.vereda.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.locationtech.jts.geom.Geometry;
import org.vereda.app.format.DataFile;

/** The whole command that dissolves the French communes, beside GEOS's union with no reading. */
final class UnionCommand implements Benchmark {
  private static final String SHAPELY =
      """
      import gzip, json, sys, time
      from shapely.geometry import shape
      from shapely.ops import unary_union
      polygons = [shape(f["geometry"]) for f in json.load(gzip.open(sys.argv[1]))["features"]]
      start = time.perf_counter()
      union = unary_union(polygons)
      print(time.perf_counter() - start, union.area)
      """;

  @Override
  public String name() {
    return "union-command";
  }

  @Override
  public void run(Report report) throws Exception {
    String communes = Data.outside("polygons/data/fr_communes.geojson.gz").toString();
    String vereda = Data.inCheckout("vereda").toString();
    Path result = Files.createTempFile("union", ".geojson");
    // The first command after a change builds the jar.
    Commands.output(vereda, "--version");
    report.note(
        "start-up alone",
        "%.2f s".formatted(Timed.bestOf(2, () -> Commands.output(vereda, "--version")).seconds()));
    Timed<String> ours =
        Timed.bestOf(
            3,
            () ->
                Commands.output(
                    vereda,
                    "polygon-union",
                    "--features",
                    communes,
                    "--output",
                    result.toString()));
    SimpleFeature union = DataUtilities.first(new DataFile(result, null).readLayer());
    Files.delete(result);
    String[] peer =
        Commands.output("/usr/bin/python3", "-c", SHAPELY, communes).strip().split(" ", 2);
    report.agrees(
        "area in square degrees",
        ((Geometry) union.getDefaultGeometry()).getArea(),
        Double.parseDouble(peer[1]),
        1e-8);
    report.share("whole command", ours.seconds(), "GEOS union", Double.parseDouble(peer[0]), 0.6);
  }
}
