package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.raster;
import static org.vereda.wps.Fixtures.shapes;
import static org.vereda.wps.Fixtures.wkt;
import static org.vereda.wps.terrain.Journeys.between;
import static org.vereda.wps.terrain.Journeys.cost;
import static org.vereda.wps.terrain.Journeys.isUnreachable;
import static org.vereda.wps.terrain.Journeys.only;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.assertj.core.data.Offset;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.util.CoverageUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vereda.wps.Fixtures;
import org.vereda.wps.Fixtures.Call;

/** Faults that users have reported in other products, each with an input that would show it. */
class UserReportsTest {
  /** The answers are known to four decimals. */
  private static final Offset<Double> STATED = within(1e-4);

  /** Five by five cells of 10, with their centres from 5 to 45. */
  private static GridCoverage2D cells(
      float value, float other, BiPredicate<Integer, Integer> where) {
    float[][] rows = new float[5][5];
    for (int cell = 0; cell < 25; cell++) {
      rows[cell / 5][cell % 5] = where.test(cell % 5, cell / 5) ? other : value;
    }
    return raster(null, 0, 50, 10, rows);
  }

  private static Call onCells(GridCoverage2D dem, String from, String to) {
    return between(process("MinimumWorkPath"), from, to)
        .with("dem", dem)
        .with("crs", "none")
        .with("model", "length");
  }

  private static Call contour(Planes plane, double level) {
    return plane
        .call("CostContours", "length", 0)
        .with("sites", shapes("POINT(0 0)"))
        .with("levels", List.of(level));
  }

  @ParameterizedTest
  @EnumSource
  void uniformGroundHasNoCheapDirections(Planes plane) {
    SimpleFeature path = only(plane.path("0 0", "100 41"));
    assertThat(number(path, "cost")).isCloseTo(108.0787, STATED);
    assertThat(geometry(path).getLength()).isCloseTo(Math.hypot(100, 41), within(1e-6));
    assertThat(geometry(only(contour(plane, 100))).getCoordinates())
        .allSatisfy(at -> assertThat(Math.hypot(at.x, at.y)).isCloseTo(100, withinPercentage(1)));
  }

  @Test
  void noPathHopsOverMissingCells() {
    List<BiPredicate<Integer, Integer>> gaps =
        List.of((x, y) -> x.equals(y), (x, y) -> x + y == 4, (x, y) -> x == 2);
    for (BiPredicate<Integer, Integer> gap : gaps) {
      boolean falling = gap.test(0, 0);
      String from = falling ? "5 5" : "5 45";
      String to = falling ? "45 45" : "45 5";
      assertThat(isUnreachable(onCells(cells(0, Float.NaN, gap), from, to))).isTrue();
      Call onFriction =
          onCells(cells(0, 0, gap), from, to).with("frictionGrid", cells(1, Float.NaN, gap));
      assertThat(isUnreachable(onFriction)).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDearLakeIsSkirted(Planes plane) {
    var lake = layer(null, "friction").row("POLYGON((45 -50, 55 -50, 55 50, 45 50, 45 -50))", 1000);
    assertThat(cost(plane.path("0 0", "100 0").with("zones", lake.build())))
        .isCloseTo(144.5362, STATED);
  }

  @ParameterizedTest
  @EnumSource
  void aSymmetricCostIsTheSameBothWays(Planes plane) {
    var east =
        layer(null, "friction").row("POLYGON((0 -200, 200 -200, 200 200, 0 200, 0 -200))", 3);
    for (Call call : List.of(plane.path("-100 0", "100 100"), plane.path("100 100", "-100 0"))) {
      SimpleFeature path = only(call.with("zones", east.build()));
      assertThat(number(path, "cost")).isCloseTo(433.9836, STATED);
      Geometry crossing = geometry(path).intersection(wkt("LINESTRING(0 -200, 0 200)"));
      assertThat(crossing.getCoordinate().y).isCloseTo(78.898, within(0.01));
    }
  }

  @ParameterizedTest
  @EnumSource
  void solvingTowardsTheEndGivesTheSameTotal(Planes plane) {
    assertThat(cost(between(plane.call("MinimumWorkPath", "hiking", 0.1), "0 0", "100 0")))
        .isCloseTo(101.4275, STATED);
    assertThat(cost(between(plane.call("MinimumWorkPath", "hiking", 0.1), "100 0", "0 0")))
        .isCloseTo(71.4748, STATED);
    GridCoverage2D towards =
        Planes.GRID
            .call("CostSurface", "hiking", 0.1)
            .with("sites", shapes("POINT(100 0)"))
            .with("direction", "to")
            .coverage();
    assertThat(towards.getRenderedImage().getData().getSampleDouble(20, 20, 0))
        .isCloseTo(101.4275, withinPercentage(0.1));
  }

  @ParameterizedTest
  @EnumSource
  void catchmentsDependOnTheDirection(Planes plane) {
    Map.of("from", 41.338, "to", 58.662)
        .forEach(
            (direction, border) -> {
              SimpleFeature first =
                  plane
                      .call("TerrainVoronoi", "hiking", 0.1)
                      .with("sites", shapes("POINT(0 0)", "POINT(100 0)"))
                      .with("direction", direction)
                      .features()
                      .get(0);
              assertThat(geometry(first).intersection(wkt("LINESTRING(0 0, 100 0)")).getLength())
                  .isCloseTo(border, withinPercentage(0.1));
            });
  }

  @Test
  void aStartInsideABarrierIsAnError() {
    Call call =
        Planes.GRID
            .path("15 15", "100 0")
            .with("barriers", shapes("POLYGON((10 10, 20 10, 20 20, 10 20, 10 10))"));
    assertThatThrownBy(call::features).hasMessageContainingAll("origins", "(15, 15)", "barrier");
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, -9999, 0, 255})
  void noDataIsNeverTakenForAFriction(float noData) {
    GridCoverage2D plain = cells(1, noData, (x, y) -> x % 4 == 0 || y % 4 == 0);
    Map<String, Object> properties = new HashMap<>();
    CoverageUtilities.setNoDataProperty(properties, (double) noData);
    GridCoverage2D rimmed =
        new GridCoverageFactory()
            .create(
                "rimmed", plain.getRenderedImage(), plain.getEnvelope(), null, null, properties);
    assertThat(cost(Planes.GRID.path("15 15", "35 35").with("frictionGrid", rimmed)))
        .isCloseTo(28.2843, STATED);
    assertThat(isUnreachable(Planes.GRID.path("15 15", "60 60").with("frictionGrid", rimmed)))
        .isTrue();
    assertThatThrownBy(Planes.GRID.path("5 25", "35 35").with("frictionGrid", rimmed)::features)
        .hasMessageContaining("barrier");
  }

  @Test
  void walkingTimeDoesNotDependOnTheUnit() {
    // 1000 m in UTM metres, in US survey feet, and in degrees along the equator.
    assertThat(walk("EPSG:32633", 500_000, 5e6, 1000)).isCloseTo(714.75, withinPercentage(0.05));
    assertThat(walk("EPSG:2242", 1_640_416, 8e5, 1000 * 3937 / 1200.0))
        .isCloseTo(714.75, withinPercentage(0.05));
    assertThat(walk("EPSG:4326", 10, 0, Math.toDegrees(1000 / 6_378_137.0)))
        .isCloseTo(714.75, within(0.01));
  }

  private static double walk(String crs, double x, double y, double length) {
    return cost(
        process("MinimumWorkPath")
            .with("dem", raster(crs, x - 1.5 * length, y + 2 * length, length, new float[4][4]))
            .with("model", "hiking")
            .with("origins", layer(crs).row("POINT(%s %s)".formatted(x, y)).build())
            .with("destinations", layer(crs).row("POINT(%s %s)".formatted(x + length, y)).build()));
  }

  @Test
  void aStartMayBeAnyKindOfPointInAnyCrs() {
    // The origin of this Mercator is where the equator meets the meridian of Greenwich.
    String map = "EPSG:3395";
    Call call =
        process("MinimumWorkPath")
            .with("dem", raster(map, -55, 55, 10, new float[11][11]))
            .with("model", "length")
            .with("destinations", layer(map).row("POINT(30 40)").build());
    for (String start : List.of("POINT(0 0)", "MULTIPOINT(0 0)", "POINT Z(0 0 77)")) {
      for (String crs : List.of(map, "EPSG:4326")) {
        assertThat(cost(call.with("origins", layer(crs).row(start).build())))
            .isCloseTo(50, within(1e-6));
      }
    }
    assertThatThrownBy(call.with("origins", layer(map).row("POINT(700 20)").build())::features)
        .hasMessageContainingAll("origins", "(700, 20)", "x -55 to 55");
  }

  @ParameterizedTest
  @EnumSource
  void theCostLimitHolds(Planes plane) {
    assertThat(cost(plane.path("0 0", "30 30").with("maxCost", 50.0))).isCloseTo(42.4264, STATED);
    assertThat(isUnreachable(plane.path("0 0", "40 40").with("maxCost", 50.0))).isTrue();
    Call reached =
        plane
            .call("TerrainVoronoi", "length", 0)
            .with("sites", shapes("POINT(0 0)"))
            .with("maxCost", 50.0);
    assertThat(number(only(reached), "area")).isCloseTo(7853.98, withinPercentage(1));
    assertThat(geometry(only(contour(plane, 50))).getArea())
        .isCloseTo(7853.98, withinPercentage(1));
  }

  @Test
  void aPathIsOneUnbrokenLine() {
    Geometry line = geometry(only(onCells(cells(0, 0, (x, y) -> false), "5 5", "45 25")));
    assertThat(line.getNumGeometries()).isOne();
    assertThat(line.getLength()).isCloseTo(44.7214, STATED);
  }

  private static List<Geometry> triangles(Object[] points, Object... breaklines) {
    return process("BuildTin")
        .with("crs", "none")
        .with("terrain", shapes(points))
        .with("breaklines", shapes(breaklines))
        .features()
        .stream()
        .map(Fixtures::geometry)
        .toList();
  }

  private static boolean hasCorners(Geometry triangle, Coordinate... corners) {
    return Arrays.asList(triangle.getCoordinates()).containsAll(List.of(corners));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " 0"})
  void collinearBreaklinesBothBecomeEdges(String z) {
    List<Geometry> triangles =
        triangles(
            new Object[] {"MULTIPOINT Z(-1 -1 0, 4 -1 0, 4 1 0, -1 1 0)"},
            "LINESTRING(0 0%1$s, 1 0%1$s)".formatted(z),
            "LINESTRING(2 0%1$s, 3 0%1$s)".formatted(z));
    assertThat(triangles)
        .hasSize(10)
        .anyMatch(face -> hasCorners(face, new Coordinate(0, 0), new Coordinate(1, 0)))
        .anyMatch(face -> hasCorners(face, new Coordinate(2, 0), new Coordinate(3, 0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " 0"})
  void aTwinCornerMergesAndCrossingBreaklinesMeet(String z) {
    for (String twin : List.of("1e-9 0", "-1e-9 0", "10 10.000000001", "9.999999999 0")) {
      List<Geometry> triangles =
          triangles(
              new Object[] {
                "MULTIPOINT Z(0 0 0, 10 0 0, 10 10 0, 0 10 0)", "POINT Z(" + twin + " 0)"
              },
              "LINESTRING(0 0%1$s, 10 10%1$s)".formatted(z),
              "LINESTRING(0 10%1$s, 10 0%1$s)".formatted(z));
      assertThat(triangles).hasSize(4).allMatch(face -> hasCorners(face, new Coordinate(5, 5)));
      assertThat(triangles.stream().mapToDouble(Geometry::getArea).sum()).isEqualTo(100);
    }
  }
}
