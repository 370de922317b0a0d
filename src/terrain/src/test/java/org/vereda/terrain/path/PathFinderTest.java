package org.vereda.terrain.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.terrain.Formula.G;
import static org.vereda.terrain.Landscapes.point;
import static org.vereda.terrain.Landscapes.square;
import static org.vereda.terrain.draft.Tins.wkt;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.terrain.Formula;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.draft.Tins;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Site;

class PathFinderTest {
  private static final Terrain FLAT = lengths(square(40, (x, y) -> 0));

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 150})
  void onAPlaneThePathIsStraightAndCostsItsClosedForm(int squares) {
    Tin plane = square(squares, (x, y) -> 0.15 * x - 0.1 * y);
    double slope = Math.atan(Math.hypot(0.15, 0.1));
    Random random = new Random(squares);
    for (Formula formula : Formula.values()) {
      double[] at = random.doubles(4, -200, 200).toArray();
      double run = Math.hypot(at[2] - at[0], at[3] - at[1]);
      double rise = 0.15 * (at[2] - at[0]) - 0.1 * (at[3] - at[1]);
      Route route = route(Terrain.of(plane, formula.model, Friction.uniform(0.3)), at);
      assertThat(route.cost())
          .isCloseTo(formula.step(run, rise, 0.3, slope), withinPercentage(1e-6));
      assertThat(route.line().getLength()).isCloseTo(run, withinPercentage(1e-6));
      assertThat(route.ascent() - route.descent()).isCloseTo(rise, within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 10, 200})
  void pathsRefractBySnellsLaw(int squares) {
    Terrain terrain = costlierEast(square(squares, (x, y) -> 0));
    for (Route route :
        List.of(route(terrain, -100, 0, 100, 100), route(terrain, 100, 100, -100, 0))) {
      assertThat(route.cost()).isCloseTo(433.9836, within(1e-3));
      assertThat(route.line().intersection(wkt("LINESTRING (0 -200, 0 200)")).getCoordinate().y)
          .isCloseTo(78.898, within(0.1));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 50})
  void cheapGroundBesideThePathIsJoinedAtTheCriticalAngle(int squares) {
    Route route = route(costlierEast(square(squares, (x, y) -> 0)), 30, -150, 20, 150);
    assertThat(route.cost()).isCloseTo(300 + 50 * Math.sqrt(8), withinPercentage(1e-3));
  }

  @Test
  void slidingWhereFrictionEqualsTheGradientIsFreeAndStraight() {
    for (CostModel model : List.of(CostModel.force(), CostModel.work())) {
      Terrain terrain = Terrain.of(square(60, (x, y) -> 0.5 * x), model, Friction.uniform(0.5));
      Route down = route(terrain, 170, 13, -150, 13);
      assertThat(down.cost()).isLessThan(1e-3);
      assertThat(down.line().getLength()).isCloseTo(320, within(1e-3));
      assertThat(route(terrain, -150, 13, 170, 13).cost()).isCloseTo(G * 320, within(1e-6));
    }
  }

  @Test
  void ofManyFreePathsTheShortestIsTaken() {
    Terrain terrain = Terrain.of(square(60, (x, y) -> x), CostModel.work(), Friction.uniform(0.2));
    Route route = route(terrain, 170, 100, -130, -25);
    assertThat(route.cost()).isZero();
    assertThat(route.line().getLength()).isCloseTo(325, within(1e-3));
  }

  @Test
  void pathGoesRoundAHoleByItsCorners() {
    // The hole reaches one cell beyond the missing heights, except at two clipped corners.
    Tin tin = square(40, (x, y) -> Math.abs(x) < 15 && y > -95 ? Double.NaN : 0);
    double round = Math.hypot(80, 90) + Math.hypot(10, 10) + 30 + Math.hypot(80, 100);
    double direct = Math.hypot(90, 100) + 30 + Math.hypot(80, 100);
    assertThat(route(lengths(tin), -100, 0, 100, 0).cost())
        .isCloseTo(round, within(1e-6))
        .isGreaterThan(direct);
  }

  @Test
  void nothingLeaksThroughADiagonalOfMissingHeights() {
    for (int sign : new int[] {1, -1}) {
      Terrain terrain = lengths(square(20, (x, y) -> x == sign * y ? Double.NaN : 0));
      assertThat(new PathFinder(terrain).cheapest(point(-150, 0), point(150, 0))).isEmpty();
    }
  }

  @Test
  void linesAndPolygonsAreLeftAndReachedAtTheirBestPoints() {
    PathFinder finder = new PathFinder(FLAT);
    Route route =
        finder
            .cheapest(
                wkt("LINESTRING (-300 -400, 150 200)"),
                wkt("POLYGON ((103 -21, 190 -21, 190 -90, 103 -21))"))
            .orElseThrow();
    assertThat(route.cost()).isCloseTo((4 * 103 + 3 * 21) / 5.0, within(1e-4));
    for (String touching :
        List.of("POINT (5 6)", "LINESTRING (-50 1, 50 2)", "POLYGON ((1 1, 2 1, 1 2, 1 1))")) {
      Optional<Route> none =
          finder.cheapest(wkt("POLYGON ((0 0, 33 0, 0 33, 0 0))"), wkt(touching));
      assertThat(none.orElseThrow().cost()).isZero();
    }
  }

  @Test
  void polygonAroundTheWholeTerrainIsReachedAtOnce() {
    Geometry everywhere = point(0, 0).buffer(1000);
    PathFinder finder = new PathFinder(FLAT);
    assertThat(finder.cheapest(point(5, 5), everywhere).orElseThrow().cost()).isZero();
    assertThat(finder.cheapest(everywhere, everywhere).orElseThrow().cost()).isZero();
  }

  @Test
  void destinationsBeyondTheCostLimitHaveNoPath() {
    List<Site> ends = List.of(Site.of(FLAT, point(30, 39.99)), Site.of(FLAT, point(30, 40.01)));
    List<Optional<Route>> routes =
        new PathFinder(FLAT).cheapest(Site.of(FLAT, point(0, 0)), ends, 50, Progress.NONE);
    assertThat(routes.stream().map(Optional::isPresent)).containsExactly(true, false);
  }

  @Test
  void travelTowardsAndBothWaysArePricedByTheReversedStep() {
    Terrain terrain =
        Terrain.of(square(9, (x, y) -> 0.1 * x), CostModel.hiking(), Friction.uniform(1));
    assertThat(route(terrain, 0, 0, 100, 0).cost()).isCloseTo(101.4275, within(1e-4));
    assertThat(route(terrain.travelling(Direction.TO), 0, 0, 100, 0).cost())
        .isCloseTo(71.4748, within(1e-4));
    assertThat(route(terrain.travelling(Direction.BOTH_WAYS), 0, 0, 100, 0).cost())
        .isCloseTo(172.9023, within(1e-4));
  }

  @Test
  void costsAreInGroundMetresOnAShearedMap() {
    GroundScale.Local scale = new GroundScale.Local(2, 0.5, 0, 3);
    Tin tin = square(30, (x, y) -> 0.3 * scale.east(x, y));
    Route route =
        route(
            Terrain.of(tin, CostModel.force().withMass(70), Friction.uniform(0.4), scale),
            0,
            0,
            10,
            40);
    assertThat(route.cost())
        .isCloseTo(
            70 * Formula.FORCE.step(Math.hypot(40, 120), 12, 0.4, Math.atan(0.3)), within(1e-6));
  }

  @Test
  void oneThreadGivesTheSameBitsAsFour() throws Exception {
    Tin tin = square(220, Landscapes.hills(new Random(1)));
    Terrain terrain = Terrain.of(tin, CostModel.force(), Friction.uniform(0.3));
    Coordinate[][] lines = new Coordinate[2][];
    for (int i = 0; i < 2; i++) {
      ForkJoinPool pool = new ForkJoinPool(1 + 3 * i);
      lines[i] =
          pool.submit(() -> route(terrain, -190, -170, 180, 160)).get().line().getCoordinates();
      pool.shutdown();
    }
    assertThat(lines[1]).isEqualTo(lines[0]);
  }

  @Test
  void progressThatThrowsEndsTheSearch() {
    Progress cancelled =
        share -> {
          throw new CancellationException();
        };
    List<Site> end = List.of(Site.of(FLAT, point(150, 150)));
    assertThatThrownBy(
            () -> new PathFinder(FLAT).cheapest(Site.of(FLAT, point(0, 0)), end, 1e9, cancelled))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void sitesOffTheSurfaceAreRefusedWithTheReason() {
    Terrain terrain = lengths(square(10, (x, y) -> x == 0 && y == 0 ? Double.NaN : 0));
    assertThatThrownBy(() -> Site.of(terrain, point(500, 0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("off the terrain");
    assertThatThrownBy(() -> Site.of(terrain, point(1, 1))).hasMessageContaining("no data");
  }

  @Test
  void givenLinesAreMeasuredAsDrawn() {
    Terrain roof = lengths(square(8, (x, y) -> -0.75 * Math.abs(x)));
    Route route = along(roof, "LINESTRING (-80 7, 40 7, 40 57)").orElseThrow();
    assertThat(route.length()).isCloseTo(200, within(1e-9));
    assertThat(route.ascent()).isCloseTo(60, within(1e-9));
    assertThat(route.descent()).isCloseTo(30, within(1e-9));
    assertThat(route.maxSlope()).isCloseTo(Math.toDegrees(Math.atan(0.75)), within(1e-6));
    assertThat(along(roof, "LINESTRING (-200 -200, -200 200)").orElseThrow().length())
        .isCloseTo(400, within(1e-9));
    assertThat(along(roof, "LINESTRING (0 0, 201 0)")).isEmpty();
  }

  static Route route(Terrain terrain, double... ends) {
    return new PathFinder(terrain)
        .cheapest(point(ends[0], ends[1]), point(ends[2], ends[3]))
        .orElseThrow(() -> new AssertionError("No path for " + Arrays.toString(ends)));
  }

  private static Optional<Route> along(Terrain terrain, String line) {
    return Route.along(terrain, (LineString) wkt(line), Progress.NONE);
  }

  private static Terrain lengths(Tin tin) {
    return Terrain.of(tin, CostModel.length(), Friction.uniform(1));
  }

  private static Terrain costlierEast(Tin tin) {
    double[] friction =
        IntStream.range(0, tin.faceCount())
            .mapToDouble(face -> Tins.triangle(tin, face).centroid().x > 0 ? 3 : 1)
            .toArray();
    return Terrain.of(tin, CostModel.length(), Friction.ofFaces(friction));
  }
}
