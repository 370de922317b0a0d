package org.vereda.terrain.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vereda.terrain.Formula;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;

class GridModelTest {
  @ParameterizedTest
  @EnumSource(names = {"HIKING", "NAISMITH", "ENERGY"})
  void thePiecesFollowThePaceAtEveryGradient(Formula formula) {
    for (Direction direction : Direction.values()) {
      for (double maxSlope : new double[] {90, 60, 20, 3}) {
        CostModel model = formula.model.withMaxSlope(maxSlope).travelling(direction);
        GridModel table = new GridModel(model);
        for (double gradient = -4.0003; gradient < 4; gradient += 0.004) {
          assertThat(cost(table, gradient))
              .as("%s, maxSlope %s, at %s", direction, maxSlope, gradient)
              .isCloseTo(model.cheapest(1, gradient, 1, 1), withinPercentage(0.05));
        }
      }
    }
  }

  /** The cost of a horizontal metre, as the lanes work it out. */
  private static double cost(GridModel table, double rise) {
    double run = Math.max(1, rise * (rise < 0 ? table.runPerDescent : table.runPerClimb));
    float[] pace = table.pace;
    int piece = 0;
    while (piece + GridModel.PIECE < pace.length && pace[piece + GridModel.PIECE] < rise / run) {
      piece += GridModel.PIECE;
    }
    double t = rise / run - pace[piece];
    return run
        * (((pace[piece + 4] * t + pace[piece + 3]) * t + pace[piece + 2]) * t + pace[piece + 1]);
  }
}
