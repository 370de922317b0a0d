package org.vereda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Triangle;
import org.vereda.app.format.DataFile;
import org.vereda.wps.VeredaProcessFactory;

/** Real surveys, from their files to a TIN and a path over it. */
@EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
class RealGroundTest {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private static DataFile file(String name) {
    return DataFile.parse(Path.of(System.getenv("VEREDA_DATA"), "terrain/data", name).toString());
  }

  private static SimpleFeatureCollection run(String process, Map<String, Object> inputs) {
    return (SimpleFeatureCollection)
        new VeredaProcessFactory()
            .create(new NameImpl("vereda", process))
            .execute(inputs, null)
            .get("result");
  }

  private static List<Geometry> shapes(SimpleFeatureCollection layer) {
    return DataUtilities.list(layer).stream()
        .map(it -> (Geometry) it.getDefaultGeometry())
        .toList();
  }

  /** The triangles tile the hull of the survey, and have all its vertices at their heights. */
  private static void assertTiles(List<Geometry> triangles, List<Coordinate> surveyed) {
    Geometry hull =
        GEOMETRIES.createMultiPointFromCoords(surveyed.toArray(Coordinate[]::new)).convexHull();
    assertThat(triangles).allMatch(Geometry::isValid);
    assertThat(triangles.stream().mapToDouble(Geometry::getArea).sum())
        .isCloseTo(hull.getArea(), within(1e-6 * hull.getArea()));
    Set<List<Double>> corners = new HashSet<>();
    for (Geometry triangle : triangles) {
      Arrays.stream(triangle.getCoordinates())
          .forEach(at -> corners.add(List.of(at.x, at.y, at.z)));
    }
    assertThat(surveyed).allMatch(at -> corners.contains(List.of(at.x, at.y, at.z)));
  }

  /** Walks between two of the triangles. Reading them as a terrain checks every seam. */
  private static void assertCarriesAPath(SimpleFeatureCollection tin, double metresPerUnit) {
    List<SimpleFeature> faces = DataUtilities.list(tin);
    SimpleFeatureCollection from = DataUtilities.collection(faces.get(faces.size() / 10));
    SimpleFeatureCollection to = DataUtilities.collection(faces.get(faces.size() * 6 / 10));
    SimpleFeatureCollection paths =
        run(
            "MinimumWorkPath",
            Map.of("terrain", tin, "model", "length", "origins", from, "destinations", to));
    double level = metresPerUnit * shapes(from).get(0).distance(shapes(to).get(0));
    assertThat((Double) DataUtilities.first(paths).getAttribute("cost"))
        .isBetween(level, 1.1 * level);
  }

  @Test
  void hobartsContoursGiveATinWithNoTerraces() throws IOException {
    SimpleFeatureCollection contours = file("tasmania_contours.geojson").readLayer();
    SimpleFeatureCollection tin =
        run("BuildTin", Map.of("terrain", contours, "heightAttribute", "elevation"));
    List<Coordinate> surveyed =
        DataUtilities.list(contours).stream()
            .flatMap(
                contour -> {
                  double height = ((Number) contour.getAttribute("elevation")).doubleValue();
                  return Arrays.stream(((Geometry) contour.getDefaultGeometry()).getCoordinates())
                      .map(at -> new Coordinate(at.x, at.y, height));
                })
            .toList();
    assertTiles(shapes(tin), surveyed);
    assertThat(DataUtilities.list(tin)).allMatch(face -> (Double) face.getAttribute("slope") > 0);
    assertCarriesAPath(tin, 1);
  }

  @Test
  void lidarInFeetGivesATinInMetres() throws IOException {
    SimpleFeatureCollection points = file("autzen_ground_ft.csv").readLayer();
    SimpleFeatureCollection tin =
        run("BuildTin", Map.of("terrain", points, "crs", "EPSG:2994", "zFactor", 0.3048));
    List<Coordinate> surveyed =
        shapes(points).stream()
            .map(Geometry::getCoordinate)
            .map(at -> new Coordinate(at.x, at.y, 0.3048 * at.getZ()))
            .toList();
    assertTiles(shapes(tin), surveyed);
    assertCarriesAPath(tin, 0.3048);
  }

  @Test
  void aThinnedDemIsWithinTheErrorAtEveryCell() throws IOException {
    GridCoverage2D dem = file("spearfish_dem.tif").readRaster();
    Raster heights = dem.getRenderedImage().getData();
    double west = dem.getEnvelope2D().getMinX() + 15;
    double north = dem.getEnvelope2D().getMaxY() - 15;
    List<Geometry> triangles = shapes(run("BuildTin", Map.of("dem", dem, "maxError", 5.0)));
    boolean[][] covered = new boolean[heights.getHeight()][heights.getWidth()];
    double worst = 0;
    for (Geometry triangle : triangles) {
      Coordinate[] ring = triangle.getCoordinates();
      for (Coordinate corner : ring) {
        corner.x = Math.rint((corner.x - west) / 30);
        corner.y = Math.rint((north - corner.y) / 30);
      }
      Envelope box = new Envelope(ring[0], ring[1]);
      box.expandToInclude(ring[2]);
      for (int row = (int) box.getMinY(); row <= box.getMaxY(); row++) {
        for (int column = (int) box.getMinX(); column <= box.getMaxX(); column++) {
          Coordinate cell = new Coordinate(column, row);
          if (Triangle.intersects(ring[0], ring[1], ring[2], cell)) {
            covered[row][column] = true;
            double height = Triangle.interpolateZ(cell, ring[0], ring[1], ring[2]);
            worst = Math.max(worst, Math.abs(height - heights.getSampleDouble(column, row, 0)));
          }
        }
      }
    }
    assertThat(worst).isBetween(4.9, 5 + 1e-9);
    assertThat(triangles).hasSizeLessThan(heights.getWidth() * heights.getHeight() / 4);
    int missed = 0;
    for (int row = 0; row < covered.length; row++) {
      for (int column = 0; column < covered[row].length; column++) {
        missed += !covered[row][column] && heights.getSampleDouble(column, row, 0) > 0 ? 1 : 0;
      }
    }
    assertThat(missed).isZero();
  }
}
