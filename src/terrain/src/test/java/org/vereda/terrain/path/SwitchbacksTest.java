package org.vereda.terrain.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.terrain.Landscapes.square;
import static org.vereda.terrain.path.PathFinderTest.route;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.vereda.Progress;
import org.vereda.terrain.Formula;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Tin;

class SwitchbacksTest {
  private static final Friction ONE = Friction.uniform(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 80})
  void hikerClimbsAnOpenSlopeInTwoLegsAtToblersCriticalGradient(int squares) {
    Tin tin = square(squares, (x, y) -> 0.5 * x);
    Route route = route(Terrain.of(tin, CostModel.hiking(), ONE), 0, 0, 100, 0);
    assertThat(route.cost()).isCloseTo(340.005, within(1e-3));
    assertThat(Formula.HIKING.line(tin, face -> 1, route.line())).isCloseTo(340.005, within(1e-3));
    assertThat(legs(route)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 80})
  void slopeLimitStretchesThePathToItsClosedForm(int squares) {
    Terrain terrain =
        Terrain.of(square(squares, (x, y) -> 0.5 * x), CostModel.length().withMaxSlope(10), ONE);
    for (Route route : new Route[] {route(terrain, 3, 5, 103, 25), route(terrain, 103, 25, 3, 5)}) {
      assertThat(route.cost()).isCloseTo(50 / Math.sin(Math.toRadians(10)), withinPercentage(1e-3));
      assertThat(route.maxSlope()).isBetween(9.999, 10.0);
      assertThat(legs(route)).isEqualTo(2);
    }
  }

  @Test
  void narrowSlopeIsClimbedFromSideToSide() {
    Tin ramp = square(40, (x, y) -> Math.abs(y) > 25 ? Double.NaN : 0.5 * x);
    Route route = route(Terrain.of(ramp, CostModel.length().withMaxSlope(10), ONE), 0, 0, 100, 0);
    // 265 m sideways on a ramp 40 m wide, from its middle to its middle: 20 + 6 × 40 + 20 suffice.
    assertThat(legs(route)).isEqualTo(8);
    assertThat(route.cost()).isCloseTo(50 / Math.sin(Math.toRadians(10)), withinPercentage(1e-3));
  }

  @Test
  void sharpSummitIsReached() {
    Tin pyramid =
        square(8, (x, y) -> -0.6 * Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(x + y))));
    Route route =
        route(Terrain.of(pyramid, CostModel.length().withMaxSlope(12), ONE), 90, -20, 0, 0);
    assertThat(route.cost()).isCloseTo(54 / Math.sin(Math.toRadians(12)), withinPercentage(0.1));
    assertThat(route.maxSlope()).isLessThanOrEqualTo(12);
  }

  @ParameterizedTest
  @EnumSource(Formula.class)
  void onHillsNoLegIsTooSteepAndTheLineCostsWhatIsReported(Formula formula) {
    Random random = new Random(formula.name().hashCode());
    Tin tin = square(30, Landscapes.hills(random));
    Terrain terrain = Terrain.of(tin, formula.model.withMaxSlope(9), Friction.uniform(0.4));
    for (int i = 0; i < 3; i++) {
      Route route = route(terrain, random.doubles(4, -200, 200).toArray());
      Coordinate[] line = route.line().getCoordinates();
      for (int k = 1; k < line.length; k++) {
        assertThat(Math.abs(line[k].z - line[k - 1].z))
            .isLessThanOrEqualTo(
                Math.tan(Math.toRadians(9)) * line[k].distance(line[k - 1]) + 1e-5);
      }
      assertThat(formula.line(tin, face -> 0.4, route.line()))
          .isCloseTo(route.cost(), withinPercentage(1e-4));
      assertThat(Route.along(terrain, route.line(), Progress.NONE).orElseThrow().cost())
          .isCloseTo(route.cost(), withinPercentage(1e-3));
    }
  }

  private static int legs(Route route) {
    return DouglasPeuckerSimplifier.simplify(route.line(), 1e-4).getNumPoints() - 1;
  }
}
