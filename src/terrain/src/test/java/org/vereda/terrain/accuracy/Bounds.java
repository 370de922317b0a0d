package org.vereda.terrain.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.wavefront.CostField;

/** What the manual promises at the usual tolerances. */
final class Bounds {
  private static final double PATH = PathFinder.DEFAULT_TOLERANCE;
  private static final double FIELD = CostField.DEFAULT_TOLERANCE;

  private Bounds() {}

  static void checkPaths(Trial trial) {
    double[] costs = trial.pathCosts(PATH);
    double[] floors = trial.floors();
    for (int end = 0; end < costs.length; end++) {
      assertThat(trial.excess(end, costs[end]))
          .as("%s, end %d", trial, end)
          .isLessThanOrEqualTo(PATH);
      assertThat(trial.error(costs[end], floors[end]))
          .as("%s, end %d", trial, end)
          .isGreaterThan(-1e-6);
    }
  }

  static void checkSurface(Trial trial) {
    Trial.Surface surface = trial.surface(FIELD);
    String name = trial + " " + surface;

    assertThat(surface.belowFloor()).as(name).isLessThanOrEqualTo(FIELD);
    assertThat(surface.mean()).as(name).isLessThanOrEqualTo(FIELD);
    assertThat(List.of(-surface.lowest(), surface.highest(), surface.fromPaths()))
        .as(name)
        .allMatch(error -> error <= 4 * FIELD);
  }
}
