package org.vereda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.wps.VeredaProcessFactory;

/** Areas are from rational arithmetic. Counts are those on which JTS and GEOS agree. */
@EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
class RealPolygonLayersTest {
  @ParameterizedTest
  @CsvSource({
    "ne_admin1_50m, 4204.724233610369",
    "ne_bathymetry, 29069.811579852758",
    "osm_buildings, 0.0009161902572609967",
    "osm_landuse, 0.056849783724341206"
  })
  void layerWithInvalidFeaturesHasItsExactArea(String name, double area) throws IOException {
    SimpleFeatureCollection layer = read(name);
    check(run("PolygonUnion", layer, Map.of()), area, 1e-10);
    assertThat(sum(run("UnionMeasure", layer, Map.of()), "area"))
        .isCloseTo(area, withinPercentage(1e-8));
    check(run("PolygonUnion", layer, Map.of("gridSize", 1e-8)), area, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "fr_communes, 64.4709133753, 104.531607294, 158, 2, dept, 267, 15",
    "us_counties, 1104.3481772473644, 727.551230011, 202, 0, state, 256, 0"
  })
  void coverageDissolvesWithoutSlivers(
      String name,
      double area,
      double perimeter,
      int parts,
      int holes,
      String key,
      int partsByKey,
      int holesByKey)
      throws IOException {
    SimpleFeatureCollection layer = read(name);
    List<SimpleFeature> whole = run("PolygonUnion", layer, Map.of());
    check(whole, area, 1e-10);
    assertThat(sum(whole, "perimeter")).isCloseTo(perimeter, withinPercentage(1e-8));
    assertThat(partsAndHoles(whole)).containsExactly(parts, holes);
    List<SimpleFeature> groups = run("PolygonUnion", layer, Map.of("groupBy", key));
    check(groups, area, 1e-10);
    assertThat(partsAndHoles(groups)).containsExactly(partsByKey, holesByKey);
  }

  private static void check(List<SimpleFeature> result, double area, double relativeError) {
    assertThat(sum(result, "area")).isCloseTo(area, withinPercentage(100 * relativeError));
    assertThat(result.stream().allMatch(feature -> shape(feature).isValid())).isTrue();
  }

  private static int[] partsAndHoles(List<SimpleFeature> result) {
    List<Polygon> parts = new ArrayList<>();
    result.forEach(feature -> PolygonExtracter.getPolygons(shape(feature), parts));
    return new int[] {parts.size(), parts.stream().mapToInt(Polygon::getNumInteriorRing).sum()};
  }

  private static Geometry shape(SimpleFeature feature) {
    return (Geometry) feature.getDefaultGeometry();
  }

  private static double sum(List<SimpleFeature> features, String attribute) {
    return features.stream().mapToDouble(it -> (Double) it.getAttribute(attribute)).sum();
  }

  private static List<SimpleFeature> run(
      String name, SimpleFeatureCollection layer, Map<String, Object> options) {
    Map<String, Object> inputs = new HashMap<>(options);
    inputs.putAll(Map.of("features", layer, "crs", "none"));
    Process process = new VeredaProcessFactory().create(new NameImpl("vereda", name));
    return DataUtilities.list(
        (SimpleFeatureCollection) process.execute(inputs, null).get("result"));
  }

  private static SimpleFeatureCollection read(String name) throws IOException {
    Path file = Path.of(System.getenv("VEREDA_DATA"), "polygons", "data", name + ".geojson.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return GeoJson.read(in);
    }
  }
}
