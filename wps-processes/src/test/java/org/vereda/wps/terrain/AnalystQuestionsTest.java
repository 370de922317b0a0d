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
import static org.vereda.wps.terrain.Grounds.points;
import static org.vereda.wps.terrain.Journeys.between;
import static org.vereda.wps.terrain.Journeys.cost;
import static org.vereda.wps.terrain.Journeys.costs;
import static org.vereda.wps.terrain.Journeys.isUnreachable;
import static org.vereda.wps.terrain.Journeys.only;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vereda.wps.Fixtures.Call;

/** What analysts ask of a terrain, on ground where the answer has a closed form. */
class AnalystQuestionsTest {

  /** Twenty by twenty cells of 10 from the origin, by column and by row from the north. */
  private static GridCoverage2D cells(DoubleBinaryOperator value) {
    float[][] rows = new float[20][20];
    for (int cell = 0; cell < 400; cell++) {
      rows[cell / 20][cell % 20] = (float) value.applyAsDouble(cell % 20, Math.floorDiv(cell, 20));
    }
    return raster(null, 0, 200, 10, rows);
  }

  private static Call onGrid(GridCoverage2D frictions, String from, String to) {
    return between(process("MinimumWorkPath"), from, to).with("frictionGrid", frictions);
  }

  private static double at(GridCoverage2D raster, int column, int row) {
    return raster.getRenderedImage().getData().getSampleDouble(column, row, 0);
  }

  @Test
  void aFrictionRasterAloneIsLevelGroundOutToItsEdge() {
    GridCoverage2D halves = cells((column, row) -> column < 10 ? 1 : 3);
    SimpleFeature path = only(onGrid(halves, "0 15", "200 15"));
    assertThat(number(path, "cost")).isCloseTo(400, within(1e-6));
    assertThat(path.getAttribute("unit")).isEqualTo("m");
    GridCoverage2D surface =
        process("CostSurface")
            .with("frictionGrid", halves)
            .with("sites", points(5, 195))
            .coverage();
    assertThat(surface.getEnvelope2D().getWidth()).isEqualTo(200);
    assertThat(at(surface, 19, 0)).isCloseTo(95 + 3 * 95, within(0.1));
  }

  @Test
  void barriersAloneLieOnLevelGround() {
    Call call =
        between(process("MinimumWorkPath"), "0 0", "100 0")
            .with("barriers", shapes("LINESTRING(50 -50, 50 50)"));
    assertThat(cost(call)).isCloseTo(100 * Math.sqrt(2), within(1e-6));
  }

  @Test
  void freeGroundAndFreeRoadsAreCrossedTheShortestWay() {
    SimpleFeature path =
        only(
            onGrid(
                cells((column, row) -> column >= 5 && column < 15 ? 0 : 100), "15 55", "185 155"));
    assertThat(number(path, "cost")).isCloseTo(7000, within(1e-3));
    assertThat(number(path, "length")).isCloseTo(70 + 100 * Math.sqrt(2), within(0.2));
    Call byRoad =
        onGrid(cells((column, row) -> 1), "99 10", "150 190")
            .with("roads", shapes("LINESTRING(100 0, 100 200)"))
            .with("roadFriction", 0);
    assertThat(cost(byRoad)).isCloseTo(51, within(1e-3));
  }

  @Test
  void theTableReplacesOnlyTheSpecialValuesOfAContinuousRaster() {
    GridCoverage2D wall =
        cells((column, row) -> column == 10 && row >= 5 ? -1 : column < 19 ? 1.5 : 7);
    Call call = onGrid(wall, "55 55", "155 55");
    assertThatThrownBy(call::features).hasMessageContaining("-1=barrier");
    assertThat(cost(call.with("frictionTable", "-1=barrier")))
        .isCloseTo(1.5 * (10 + 2 * Math.hypot(45, 95)), within(1e-6));
  }

  @Test
  void cornersAreClosedUnlessOpened() {
    Call call = onGrid(cells((column, row) -> column == row ? 1 : Double.NaN), "15 185", "185 15");
    assertThat(isUnreachable(call)).isTrue();
    assertThat(cost(call.with("corners", "open"))).isCloseTo(170 * Math.sqrt(2), within(1e-6));
  }

  @Test
  void aSiteJustInsideABarrierIsSnappedAsTheMessageAdvises() {
    Call call = onGrid(cells((column, row) -> column == row ? Double.NaN : 1), "19 187", "120 187");
    assertThatThrownBy(call::features).hasMessageEndingWith("Move it out, or set outside to snap.");
    assertThat(cost(call.with("outside", "snap"))).isCloseTo(100, within(1e-6));
    assertThatThrownBy(call.with("snapDistance", 0.5)::features)
        .hasMessageContaining("within the snapDistance of 0.500 m");
  }

  @Test
  void aGlobalGridWrapsAndALongitudeMeansTheSameAfterATurn() {
    Function<String, Object> at = point -> layer("EPSG:4326").row("POINT(" + point + ")").build();
    Call globe =
        process("MinimumWorkPath")
            .with("dem", raster("EPSG:4326", -180, 85, 10, new float[17][36]))
            .with("model", "length");
    // On triangles ten degrees wide the scale is that of their centres, a little off the equator.
    assertThat(
            cost(globe.with("origins", at.apply("170 0")).with("destinations", at.apply("-170 0"))))
        .isCloseTo(2_226_390, withinPercentage(0.2));
    Call pacific =
        process("MinimumWorkPath")
            .with("dem", raster("EPSG:4326", 170, 65, 1, new float[20][40]))
            .with("model", "length")
            .with("origins", at.apply("177 60"));
    assertThat(cost(pacific.with("destinations", at.apply("-160 52"))))
        .isEqualTo(cost(pacific.with("destinations", at.apply("200 52"))));
    List<SimpleFeature> discs =
        process("CostContours")
            .with("dem", raster("EPSG:4326", -180, 10, 2, new float[10][180]))
            .with("model", "length")
            .with("sites", at.apply("179 0"))
            .with("levels", 500_000)
            .features();
    assertThat(geometry(discs.get(0)).getNumGeometries()).isEqualTo(2);
    assertThat(number(discs.get(0), "area")).isCloseTo(Math.PI * 25e10, withinPercentage(1));
  }

  @ParameterizedTest
  @EnumSource
  void eachDestinationGetsItsCheapestOriginAndTheMatrixAllPairs(Planes plane) {
    Call paths =
        plane
            .call("MinimumWorkPath", "length", 0)
            .with("origins", points(0, 0, 100, 0))
            .with("destinations", points(130, 40, -30, 40));
    assertThat(costs(paths.with("pairing", "nearestOrigin"))).containsExactly("1 0 50", "0 1 50");
    Call matrix =
        plane
            .call("CostMatrix", "length", 0)
            .with("origins", points(0, 0, 100, 0))
            .with("destinations", points(130, 40, -30, 40));
    assertThat(costs(matrix)).containsExactly("0 0 136", "0 1 50", "1 0 50", "1 1 136");
    assertThat(costs(matrix.with("nearest", 1))).containsExactly("0 1 50", "1 0 50");
    assertThat(Journeys.links(matrix.with("maxCost", 10)))
        .containsExactly("0 null unreachable", "1 null unreachable");
  }

  @ParameterizedTest
  @EnumSource
  void aRateMakesACircleOfApolloniusAndWeightsAddUp(Planes plane) {
    float[][] people = new float[7][7];
    Arrays.stream(people).forEach(row -> Arrays.fill(row, 49));
    List<SimpleFeature> cells =
        plane
            .call("TerrainVoronoi", "length", 0)
            .with(
                "sites",
                layer(null, "rate", "weight")
                    .row("POINT(-60 0)", 1.0, "own")
                    .row("POINT(30 0)", 2.0, "own")
                    .build())
            .with("rateAttribute", "rate")
            .with("weights", raster(null, -233, 241, 70, people))
            .features();
    assertThat(number(cells.get(1), "area")).isCloseTo(Math.PI * 60 * 60, withinPercentage(1));
    assertThat(number(cells.get(1), "weight_1"))
        .isCloseTo(number(cells.get(1), "area") / 100, within(1e-6));
    assertThat(number(cells.get(0), "weight_1") + number(cells.get(1), "weight_1"))
        .isCloseTo(1600, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource
  void higherOrdersListTheirSitesAndTheFarthestIsAcrossTheMap(Planes plane) {
    Call call =
        plane.call("TerrainVoronoi", "length", 0).with("sites", points(-100, 0, 0, 0, 100, 0));
    assertThat(call.with("order", 2).features())
        .map(
            cell ->
                cell.getAttribute("sites")
                    + " "
                    + cell.getAttribute("site")
                    + " "
                    + Math.round(number(cell, "area") / 4000))
        .containsExactly("0,1 1 15", "1,0 0 5", "1,2 2 5", "2,1 1 15");
    List<SimpleFeature> farthest = call.with("order", 1).with("farthest", true).features();
    assertThat(geometry(farthest.get(0)).getCentroid().getX()).isCloseTo(100, within(1.0));
    assertThat(geometry(farthest.get(1))).isNull();
    assertThatThrownBy(call.with("order", 4)::features)
        .hasMessageStartingWith("order: 4 is more than the 3 sites");
  }

  @ParameterizedTest
  @EnumSource
  void corridorsJoinNeighboursAndNeverASiteToItself(Planes plane) {
    Object sites = points(-100, 0, 0, 0, 120, 0);
    Call call = plane.call("Corridor", "length", 0).with("origins", sites);
    assertThat(costs(call.with("links", "neighbours"))).containsExactly("0 1 100", "1 2 120");
    assertThat(call.with("destinations", sites).with("links", "all").features()).hasSize(6);
    assertThat(cost(call.with("links", "best"))).isCloseTo(100, within(1e-6));
    GridCoverage2D extra =
        plane
            .call("CorridorSurface", "length", 0)
            .with("origins", sites)
            .with("links", "neighbours")
            .with("cellSize", 10)
            .coverage();
    double x = extra.getEnvelope2D().getMinX() + 155;
    double y = extra.getEnvelope2D().getMaxY() - 105;
    assertThat(at(extra, 15, 10))
        .isCloseTo(Math.hypot(x + 100, y) + Math.hypot(x, y) - 100, within(1.0));
    assertThat(costs(plane.call("TerrainDelaunay", "length", 0).with("sites", sites)))
        .containsExactly("0 1 200", "1 2 240");
  }

  @ParameterizedTest
  @EnumSource
  void oneJobWalksOffTheRoadAndDrivesOnIt(Planes plane) {
    Call call =
        between(plane.call("MinimumWorkPath", "hiking", 0.5), "-150 0", "150 0")
            .with(
                "roads", layer(null, "friction").row("LINESTRING(-200 0, 200 0)", "paved").build())
            .with("frictionTable", "paved=36km/h");
    assertThat(cost(call)).isCloseTo(30, within(1e-6));
    assertThat(only(call).getAttribute("unit")).isEqualTo("s");
    Call zoned =
        between(plane.call("MinimumWorkPath", "hiking", 0.5), "0 -100", "0 100")
            .with("zones", shapes("POLYGON((-300 -300, 300 -300, 300 300, -300 300, -300 -300))"));
    assertThat(cost(zoned.with("frictionTable", "*=walk 4km/h")))
        .isCloseTo(200 * 0.9, within(1e-3));
    assertThat(cost(between(zoned, "-100 0", "100 0").with("frictionTable", "*=72 km/h")))
        .isCloseTo(10, within(1e-6));
    assertThatThrownBy(zoned.with("model", "length")::features)
        .hasMessageContaining("Set model to hiking or naismith");
  }

  @ParameterizedTest
  @EnumSource
  void aCustomPaceIsFollowedAndNeverExceeded(Planes plane) {
    String pace = "-0.25=3, 0=1, 0.5=4";
    assertThat(
            cost(
                between(plane.call("MinimumWorkPath", "custom", 0.25), "0 0", "100 0")
                    .with("pace", pace)))
        .isCloseTo(250, withinPercentage(0.1));
    SimpleFeature down =
        only(
            between(plane.call("MinimumWorkPath", "custom", 0.5), "100 0", "0 0")
                .with("pace", pace));
    assertThat(number(down, "cost")).isCloseTo(600, withinPercentage(0.1));
    assertThat(number(down, "max_slope")).isLessThanOrEqualTo(Math.toDegrees(Math.atan(0.25)));
    GridCoverage2D surface =
        plane
            .call("CostSurface", "custom", 0.5)
            .with("pace", pace)
            .with("sites", points(200, 0))
            .with("cellSize", 10)
            .coverage();
    assertThat(at(surface, 10, 20))
        .isCloseTo(6 * (200 - surface.getEnvelope2D().getMinX() - 105), withinPercentage(1));
    assertThatThrownBy(
            plane.path("0 0", "1 1").with("model", "custom").with("pace", "-1=9, 0=1, 0.1=3, 1=4")
                ::features)
        .hasMessageContaining("Leave that entry out");
  }

  @Test
  void onlyARoadCrossesACliff() {
    Call call =
        between(process("MinimumWorkPath"), "15 100", "185 100")
            .with("dem", cells((column, row) -> column < 10 ? 0 : 10))
            .with("model", "length")
            .with("maxGroundSlope", 40);
    assertThat(isUnreachable(call)).isTrue();
    assertThat(cost(call.with("roads", shapes("LINESTRING(50 100, 150 100)"))))
        .isCloseTo(160 + 10 * Math.sqrt(2), within(1e-6));
  }
}
