package org.vereda.planar.predicates;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PredicatesTest {
  @Test
  void orientationSeesOneUlpBesideTheDiagonal() {
    for (int i = 0; i < 32; i++) {
      for (int j = 0; j < 32; j++) {
        double x = 0.5 + i * Math.ulp(0.5);
        double y = 0.5 + j * Math.ulp(0.5);
        assertThat(Predicates.orientation(x, y, 12, 12, 24, 24)).isEqualTo(Integer.signum(j - i));
      }
    }
  }
}
