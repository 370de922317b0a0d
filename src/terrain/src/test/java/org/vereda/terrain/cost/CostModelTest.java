package org.vereda.terrain.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.terrain.Landscapes.square;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.terrain.Formula;

class CostModelTest {
  @ParameterizedTest
  @CsvSource({
    "-0.3, 1.4393, 1.3199, 2.2075",
    "-0.1, 0.7147, 0.5200, 1.1271",
    "0, 0.7147, 0.7200, 2.5000",
    "0.1, 1.0143, 1.3200, 4.8991",
    "0.3, 2.0425, 2.5200, 11.1835"
  })
  void walkingModelsGiveThePublishedCosts(
      double s, double tobler, double langmuir, double minetti) {
    assertThat(CostModel.hiking().straight(1, s, 1, 0.5)).isCloseTo(tobler, within(1e-4));
    assertThat(CostModel.naismith().straight(1, s, 1, 0.5)).isCloseTo(langmuir, within(1e-4));
    assertThat(CostModel.energy().straight(1, s, 1, 0.5) / Math.hypot(1, s))
        .isCloseTo(minetti, within(1e-4));
  }

  @ParameterizedTest
  @EnumSource(Formula.class)
  void noDetourWithinAFaceIsCheaperAndNoStepUndercutsTheFloor(Formula formula) {
    Random random = new Random(7);
    for (int face = 0; face < 60; face++) {
      double gradient = 1.5 * random.nextDouble();
      CostModel model = face % 3 == 0 ? formula.model.withMaxSlope(5 + face / 2.0) : formula.model;
      Terrain terrain =
          Terrain.of(square(1, (x, y) -> gradient * x), model, Friction.uniform(0.1 + face / 40.0));
      FaceCost faceCost = new FaceCost(terrain).on(0);
      Heuristic floor = new Heuristic(terrain);
      for (int i = 0; i < 300; i++) {
        double[] v = random.doubles(4, -1, 1).toArray();
        double first = faceCost.cost(v[0], v[1]);
        assertThat(faceCost.cost(v[0] + v[2], v[1] + v[3]))
            .isLessThanOrEqualTo((first + faceCost.cost(v[2], v[3])) * (1 + 1e-6));
        assertThat(floor.between(v[0], v[1], gradient * v[0])).isLessThanOrEqualTo(first + 1e-9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Direction.class)
  void stepKnowsItsCostAndHowThatGrows(Direction direction) {
    Terrain terrain =
        Terrain.of(
            square(1, (x, y) -> 0.9 * x - 0.4 * y),
            CostModel.force().withMass(3),
            Friction.uniform(0.3),
            new GroundScale.Local(2, 0.5, 0, 3));
    FaceCost faceCost = new FaceCost(terrain.travelling(direction)).on(0);
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      double[] v = random.doubles(4, -1, 1).toArray();
      Step step = new Step().price(faceCost, v[0], v[1]);
      double further = faceCost.cost(v[0] + 1e-7 * v[2], v[1] + 1e-7 * v[3]);
      assertThat(step.cost()).isCloseTo(faceCost.cost(v[0], v[1]), within(1e-11));
      assertThat(step.derivative(v[2], v[3]))
          .isCloseTo((further - step.cost()) / 1e-7, within(1e-3));
    }
  }

  @Test
  void descendingACliffNeverCostsLessEnergyThanAGentlerSlope() {
    for (double s = -0.45; s > -5; s -= 0.05) {
      assertThat(CostModel.energy().straight(1, s - 0.05, 1, 0.1))
          .isGreaterThan(CostModel.energy().straight(1, s, 1, 0.1));
    }
  }

  @Test
  void ownPaceGetsSwitchbacksAtItsCriticalGradient() {
    CostModel cart = CostModel.ofPace(s -> 1 + Math.pow(s / 0.12, 2));
    assertThat(cart.switchbackGradient(1)).isCloseTo(0.12, within(1e-6));
    assertThat(cart.cheapest(1, -0.6, 1, 0.5)).isCloseTo(10, within(1e-6));
  }

  @Test
  void onlyJoulesDependOnMass() {
    assertThat(CostModel.work().withMass(10).straight(1, 0, 1, 1)).isEqualTo(10 * Formula.G);
    assertThat(CostModel.length().withMass(10).straight(1, 0, 1, 1)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e-9, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void frictionMustBeANumberFromZero(double friction) {
    assertThatThrownBy(() -> Friction.uniform(friction))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("friction:");
  }
}
