package org.vereda.terrain.regions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.terrain.Landscapes.point;
import static org.vereda.terrain.Landscapes.square;
import static org.vereda.terrain.draft.Tins.wkt;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.terrain.DenseSolver;
import org.vereda.terrain.Formula;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Coverage;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Site;

class PathCorridorTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 1);
  private static final double TOLERANCE = CostField.DEFAULT_TOLERANCE;
  private static final double SLACK = 0.1;

  /** The area of the corridor between two points 60 apart on a plane. */
  private static final double ELLIPSE = Math.PI * 33 * Math.sqrt(33 * 33 - 30 * 30);

  @ParameterizedTest
  @EnumSource(names = {"FORCE", "HIKING", "ENERGY"})
  void corridorOverHillsHoldsTheVerticesThatBruteForceGivesIt(Formula formula) {
    for (int seed = 0; seed < CASES; seed++) {
      DoubleBinaryOperator hills = Landscapes.hills(new Random(seed));
      Tin tin = square(30, hills);
      int origin = 5 * 31 + 4;
      int destination = 24 * 31 + 26;
      DenseSolver from = new DenseSolver(tin, formula, face -> 0.5, 15, origin);
      // A step on the ground turned upside down costs what the step back does.
      Tin inverted = square(30, (x, y) -> -hills.applyAsDouble(x, y));
      DenseSolver to = new DenseSolver(inverted, formula, face -> 0.5, 15, destination);

      Geometry corridor =
          corridor(
              Terrain.of(tin, formula.model, Friction.uniform(0.5)),
              vertex(tin, origin),
              vertex(tin, destination));

      double[] excess =
          IntStream.range(0, tin.vertexCount())
              .mapToDouble(at -> (from.cost(at) + to.cost(at)) / from.cost(destination) - 1)
              .toArray();
      assertThat(IntStream.range(0, excess.length).filter(at -> excess[at] < SLACK - TOLERANCE))
          .as("seed %d", seed)
          .hasSizeGreaterThan(50)
          .allMatch(at -> corridor.intersects(vertex(tin, at)));
      assertThat(IntStream.range(0, excess.length).filter(at -> excess[at] > SLACK + TOLERANCE))
          .as("seed %d", seed)
          .hasSizeGreaterThan(50)
          .noneMatch(at -> corridor.intersects(vertex(tin, at)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 40})
  void corridorIsAnEllipseHoweverLargeTheFaces(int squares) {
    Terrain terrain =
        Terrain.of(square(squares, (x, y) -> 0), CostModel.length(), Friction.uniform(1));

    Geometry corridor = corridor(terrain, point(-33, 11), point(27, 11));

    assertThat(corridor.getArea()).isCloseTo(ELLIPSE, withinPercentage(100 * TOLERANCE));
  }

  @Test
  void corridorCrossesLongFacesWhoseCornersAreAllFarFromIt() {
    Terrain terrain = Terrain.of(Landscapes.planks(), CostModel.length(), Friction.uniform(1));

    Geometry corridor = corridor(terrain, point(-27, 71), point(33, 71));

    // An ellipse with the two ends as its foci.
    assertThat(corridor.getArea() / (Math.PI * 33 * Math.sqrt(33 * 33 - 30 * 30)))
        .isBetween(0.98, 1.02);
    // These two detours add 9.5% and 10.5%.
    assertThat(corridor.covers(point(3, 71 + 13.4))).isTrue();
    assertThat(corridor.covers(point(3, 71 + 14.1))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void groundBehindAWallThatThePathFollowsHasNoSay(int side) {
    CoveredTin ground =
        new Cover()
            .barrier(wkt("LINESTRING(-150 0, 150 0)"))
            .cutInto(square(5, (x, y) -> 0), Friction.uniform(1), Progress.NONE);
    Terrain terrain = Terrain.of(ground.tin(), CostModel.length(), ground.friction());

    Geometry corridor = corridor(terrain, point(-140, side * 1e-3), point(140, side * 1e-3));

    assertThat(corridor.covers(point(0, side * 63))).isTrue();
    assertThat(corridor.covers(point(0, side * 66))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void corridorRoundABentWallIsNoWiderForIt(int side) {
    String wall = "LINESTRING(-20 %d, -20 0, 20 0, 20 %d)".formatted(-300 * side, -30 * side);
    CoveredTin ground =
        new Cover()
            .barrier(wkt(wall))
            .cutInto(square(5, (x, y) -> 0), Friction.uniform(1), Progress.NONE);
    Terrain terrain = Terrain.of(ground.tin(), CostModel.length(), ground.friction());

    Geometry corridor = corridor(terrain, point(-100, -60 * side), point(100, -60 * side));

    // The best way is 240 long. By way of (0, 26) it is 2 √(100² + 86²) = 263.8.
    assertThat(corridor.covers(point(0, side * 25))).isTrue();
    assertThat(corridor.covers(point(0, side * 28))).isFalse();
  }

  @Test
  void corridorWithNoToleranceIsAnEllipseOnTheUnfoldedRoof() {
    Tin roof = square(4, (x, y) -> -0.75 * Math.abs(x));
    Terrain terrain = Terrain.of(roof, CostModel.length(), Friction.uniform(1));

    Geometry corridor = corridor(terrain, point(-24, 11), point(24, 11), 0);

    assertThat(corridor.getArea()).isCloseTo(0.8 * ELLIPSE, withinPercentage(0.1));
  }

  @Test
  void corridorOverABridgeLiesOnBothBanks() {
    CoveredTin ground =
        new Cover()
            .barrier(wkt("POLYGON((-50 -300, 50 -300, 50 300, -50 300, -50 -300))"))
            .road(wkt("LINESTRING(-50 0, 50 0)"), 1)
            .cutInto(square(9, (x, y) -> 0), Friction.uniform(1), Progress.NONE);
    Terrain terrain = Terrain.of(ground.tin(), CostModel.length(), ground.friction());

    Geometry corridor = corridor(terrain, point(-100, 0), point(100, 0));

    // Each bank may spend 20 more on its 50: an ellipse with half axes of 35 and 24.5.
    assertThat(corridor.getNumGeometries()).isEqualTo(2);
    for (int side : new int[] {-1, 1}) {
      assertThat(corridor.covers(point(side * 75, 24))).isTrue();
      assertThat(corridor.covers(point(side * 75, 25))).isFalse();
    }
  }

  @Test
  void corridorFromAPlaceToItselfHasNoArea() {
    Terrain terrain = Terrain.of(square(7, (x, y) -> 0), CostModel.length(), Friction.uniform(1));

    assertThat(corridor(terrain, point(3, 4), point(3, 4)).getArea()).isLessThan(1e-4);
  }

  private static Geometry vertex(Tin tin, int vertex) {
    return point(tin.x(vertex), tin.y(vertex));
  }

  private static Geometry corridor(Terrain terrain, Geometry origin, Geometry destination) {
    return corridor(terrain, origin, destination, TOLERANCE);
  }

  private static Geometry corridor(
      Terrain terrain, Geometry origin, Geometry destination, double tolerance) {
    Site start = Site.of(terrain, origin);
    Site end = Site.of(terrain, destination);
    Geometry polygon =
        PathCorridor.between(terrain, start, end, SLACK, tolerance, Progress.NONE)
            .orElseThrow()
            .polygon();
    Coverage.assertValid(List.of(polygon));
    return polygon;
  }
}
