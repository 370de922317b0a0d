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
import static org.vereda.wps.terrain.Grounds.dem;
import static org.vereda.wps.terrain.Grounds.onTheFlat;
import static org.vereda.wps.terrain.Grounds.plane;
import static org.vereda.wps.terrain.Grounds.points;
import static org.vereda.wps.terrain.Journeys.between;
import static org.vereda.wps.terrain.Journeys.cost;
import static org.vereda.wps.terrain.Journeys.costs;
import static org.vereda.wps.terrain.Journeys.only;

import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.wps.Fixtures.Call;
import org.vereda.wps.process.RefusedInputException;

class MinimumWorkPathTest {
  private static final String PATH = "MinimumWorkPath";

  /** 100 m up a gradient of 0.1, at 2 kg and the default friction. */
  @ParameterizedTest
  @CsvSource({
    "force, 1176.798",
    "work, 1176.798",
    "length, 100.498756",
    "hiking, 101.4275",
    "naismith, 132",
    "energy, 984.7"
  })
  void eachModelMeetsItsClosedFormOnASlope(String model, double cost) {
    Call call = process(PATH).with("terrain", plane(0.1)).with("model", model).with("mass", 2);
    SimpleFeature path = only(between(call, "0 0", "100 0"));

    assertThat(number(path, "cost")).isCloseTo(cost, withinPercentage(0.002));
    assertThat(number(path, "length")).isCloseTo(Math.hypot(100, 10), within(1e-4));
    assertThat(number(path, "ascent")).isCloseTo(10, within(1e-6));
    assertThat(number(path, "descent")).isCloseTo(0, within(1e-6));
    assertThat(number(path, "max_slope")).isCloseTo(5.7106, within(1e-3));
    assertThat(path.getAttribute("status")).isEqualTo("ok");
  }

  @Test
  void trianglesCarryTheirOwnFrictionAndTheRestTakeTheDefault() {
    var terrain =
        layer(null, "mu")
            .row("POLYGON Z((0 -200 0, 0 200 0, 400 0 0, 0 -200 0))", 3.0)
            .row("POLYGON Z((0 -200 0, 0 200 0, -400 0 0, 0 -200 0))", (Object) null);
    Call call = onTheFlat(PATH).with("terrain", terrain.build()).with("frictionAttribute", "mu");

    assertThat(number(only(between(call, "-100 0", "100 100")), "cost"))
        .isCloseTo(433.9836, within(1e-3));
  }

  @Test
  void zFactorTurnsHeightsIntoMetres() {
    Call call = process(PATH).with("dem", dem(12, (x, y) -> x)).with("zFactor", 0.3048);
    SimpleFeature path = only(between(call.with("model", "length"), "5 55", "105 55"));

    assertThat(number(path, "ascent")).isCloseTo(30.48, within(1e-6));
    assertThat(geometry(path).getCoordinate().getZ()).isCloseTo(1.524, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:32631, 500000, 0, 100, 1000",
    "EPSG:2229, 6500000, 1800000, 328.083333, 1000",
    "EPSG:4326, 3, 0, 0.000898315284, 1000",
    "EPSG:3857, 0, 8399738, 200, 1002.5"
  })
  void lengthIsInGroundMetresWhateverTheCrs(
      String crs, double west, double y, double cell, double metres) {
    var dem = raster(crs, west - cell / 2, y + 1.5 * cell, cell, new float[3][11]);
    Call call = process(PATH).with("dem", dem).with("model", "length");

    assertThat(cost(between(call, west + " " + y, (west + 10 * cell) + " " + y)))
        .isCloseTo(metres, withinPercentage(0.01));
  }

  @Test
  void pairingPicksAllTheNearestOrThePartner() {
    Call call =
        onTheFlat(PATH)
            .with(
                "origins",
                layer(null, "name").row("POINT(0 0)", "a").row("POINT(90 0)", "b").build())
            .with("destinations", shapes("LINESTRING(100 -50, 100 50)", "POINT(0 30)"))
            .with("idAttribute", "name");

    assertThat(costs(call)).containsExactly("a 0 100", "a 1 30", "b 0 10", "b 1 95");
    assertThat(costs(call.with("pairing", "nearest"))).containsExactly("a 1 30", "b 0 10");
    assertThat(costs(call.with("pairing", "inOrder"))).containsExactly("a 0 100", "b 1 95");
  }

  @Test
  void skippedFeatureTakesOnlyItsOwnPairAlong() {
    Call call =
        onTheFlat(PATH)
            .with("origins", points(900, 0, 0, 0, 0, 10))
            .with("destinations", points(1, 1, 900, 0, 0, 50))
            .with("outside", "skip");

    assertThat(costs(call.with("pairing", "inOrder"))).containsExactly("2 2 40");
  }

  @Test
  void pairBeyondMaxCostIsUnreachableAndHasNoGeometry() {
    Call call = onTheFlat(PATH).with("origins", points(0, 0)).with("maxCost", 50);
    List<SimpleFeature> paths = call.with("destinations", points(30, 30, 40, 40)).features();

    assertThat(number(paths.get(0), "cost")).isCloseTo(42.4264, within(1e-4));
    assertThat(paths.get(1).getAttribute("status")).isEqualTo("unreachable");
    assertThat(paths.get(1).getAttribute("cost")).isNull();
    assertThat(paths.get(1).getDefaultGeometry()).isNull();
  }

  @Test
  void pointInTheOuterHalfOfARimCellIsMovedOntoTheSurface() {
    Call call = process(PATH).with("dem", dem(5, (x, y) -> 0)).with("model", "length");
    SimpleFeature path = only(between(call, "0 0", "50 5"));

    assertThat(geometry(path).getCoordinate()).isEqualTo(new Coordinate(5, 5));
    assertThat(number(path, "cost")).isCloseTo(40, within(1e-6));
  }

  @Test
  void pointOffTheTerrainIsNamedWithItsDistanceAndTheExtent() {
    Call call =
        process(PATH)
            .with("dem", dem(5, (x, y) -> 0))
            .with("origins", layer(null, "name").row("POINT(20 2150)", "hut-3").build())
            .with("destinations", points(20, 20))
            .with("idAttribute", "name");

    assertRefused(
        call,
        "origins: feature hut-3 (20, 2150) lies 2.1 km north of the terrain, which spans x 0 to 50"
            + " and y 0 to 50. Check its CRS.");
    assertRefused(call.with("outside", "skip"), "No other feature is left");
  }

  @Test
  void pointOnNoDataIsRefused() {
    Call call = process(PATH).with("dem", dem(5, (x, y) -> x == 25 && y == 25 ? Double.NaN : 0));

    assertRefused(
        call.with("origins", points(5, 5)).with("destinations", points(28, 27)),
        "destinations: feature 0 (28, 27) lies on or amid no-data");
  }

  @Test
  void faultyTerrainIsRefusedByName() {
    Call call = process(PATH).with("origins", points(1, 1)).with("destinations", points(2, 1));
    String triangle = "POLYGON Z((0 0 0, 9 0 0, 0 9 0, 0 0 0))";

    assertRefused(
        call.with("terrain", shapes(triangle, "POLYGON Z((1 1 0, 8 1 0, 8 8 0, 1 1 0))")),
        "terrain: feature 0 and feature 1 overlap");
    assertRefused(
        call.with("terrain", shapes("POLYGON((0 0, 9 0, 0 9, 0 0))")),
        "terrain: feature 0 (0, 0) has no height");
    assertRefused(
        call.with("terrain", shapes("POLYGON Z((0 0 0, 9 0 0, 9 9 0, 0 9 0, 0 0 0))")),
        "no triangle");
    assertRefused(
        call.with("terrain", layer(null, "friction").row(triangle, -1.0).build()),
        "terrain: feature 0 (0, 0) has -1 for friction");
    assertRefused(call.with("terrain", shapes(triangle)).with("friction", "-1"), "friction: ");
    assertRefused(call.with("friction", 1).with("dem", dem(3, (x, y) -> 0)), "only one");
  }

  private static void assertRefused(Call call, String words) {
    assertThatThrownBy(call::features)
        .isInstanceOf(RefusedInputException.class)
        .hasMessageContaining(words);
  }
}
