package org.vereda.terrain.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.terrain.path.PathFinder;

/**
 * The product at the density of a large terrain, beside a dense solver and beside laws that need
 * none. The property {@code vereda.effort} multiplies the scenes, and {@code vereda.seed} is the
 * first.
 */
class AccuracySweepTest {
  private static final int EFFORT = Integer.getInteger("vereda.effort", 1);
  private static final double PATH = PathFinder.DEFAULT_TOLERANCE;

  static IntStream seeds() {
    int first = Integer.getInteger("vereda.seed", 0);
    return IntStream.range(first, first + EFFORT * Family.values().length);
  }

  static Trial trial(int seed, int paths, double effort) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    return new Trial(
        random,
        friction -> Family.values()[seed % Family.values().length].scene(random, friction),
        paths,
        effort);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noPathIsCostlierThanADenseSolversOrCheaperThanTheFloor(int seed) {
    Bounds.checkPaths(trial(seed, EFFORT > 1 ? 67 : 4, EFFORT > 1 ? 1e7 : 5e6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPathCostsTheSameFromEitherEndAndNoMoreAtATighterTolerance(int seed) {
    Trial trial = trial(seed, 1, 0);
    double cost = trial.pathCosts(PATH)[0];
    assertThat(trial.error(trial.pathCostsFromTheirEnds(PATH)[0], cost))
        .as("%s", trial)
        .isBetween(-PATH, PATH);
    assertThat(trial.error(trial.pathCosts(PATH / 3)[0], cost))
        .as("%s", trial)
        .isLessThanOrEqualTo(PATH / 3);
  }

  /**
   * From a cell that is a thousand times as costly, into a costly stream a metre wide, and over the
   * corner of such a cell.
   */
  @ParameterizedTest
  @CsvSource({"4, 4", "4, 7", "81, 38", "208, 6", "208, 21"})
  void aCostlyFaceHidesNoRoute(int seed, int end) {
    Trial trial = trial(seed, end + 1, 1e7);
    assertThat(trial.excess(end, trial.pathCost(end))).isLessThanOrEqualTo(PATH);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("seeds")
  void aSurfaceAgreesWithADenseSolverAndWithPathsAndStaysAboveTheFloor(int seed) {
    Bounds.checkSurface(trial(seed, 0, 1e7));
  }

  /**
   * Creases at a free descent, in costly cells or on cliffs, which finer lattices blur and few
   * points show.
   */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(ints = {12, 19, 33, 73, 76, 92, 178, 253})
  void aSurfaceKeepsItsCreases(int seed) {
    Bounds.checkSurface(trial(seed, 0, 1e7));
  }
}
