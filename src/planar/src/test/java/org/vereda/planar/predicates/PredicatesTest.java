package org.vereda.planar.predicates;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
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

  @Test
  void inCircleTellsInsideFromOnAndOutside() {
    assertThat(Predicates.inCircle(5, 0, 3, 4, -4, 3, 0, Math.nextUp(-5.0))).isEqualTo(1);
    assertThat(Predicates.inCircle(5, 0, 3, 4, -4, 3, 0, -5)).isZero();
    assertThat(Predicates.inCircle(5, 0, 3, 4, -4, 3, 0, Math.nextDown(-5.0))).isEqualTo(-1);
  }

  @Test
  void signsMatchDecimalArithmeticOnNearTiesAtEveryMagnitude() {
    Random random = new Random(1);
    double[] steps = {1, 0.1, 1e-7, 1e-79, 1e-160, 1e-320, 1e77, 1e160, 4e307};
    for (int round = 0; round < 30_000; round++) {
      double step = steps[random.nextInt(round % 20 == 0 ? steps.length : 3)];
      double origin = random.nextBoolean() ? 0 : 512345.678;
      double[] v = new double[12];
      for (int i = 0; i < v.length; i++) {
        v[i] = i % 3 == 2 ? step * random.nextInt(2) : origin + step * (random.nextInt(5) - 2);
        v[i] += random.nextInt(12) == 0 && v[i] != 0 ? Math.ulp(v[i]) : 0;
      }
      assertThat(Predicates.orientation(v[0], v[1], v[3], v[4], v[6], v[7]))
          .isEqualTo(area(v, 0, 3, 6).signum());
      BigDecimal determinant =
          lift(v, 0)
              .multiply(area(v, 3, 6, 9))
              .subtract(lift(v, 3).multiply(area(v, 0, 6, 9)))
              .add(lift(v, 6).multiply(area(v, 0, 3, 9)))
              .subtract(lift(v, 9).multiply(area(v, 0, 3, 6)));
      assertThat(
              Predicates.power(
                  v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10], v[11]))
          .isEqualTo(determinant.signum());
    }
  }

  private static BigDecimal area(double[] v, int a, int b, int c) {
    return minus(v[b], v[a])
        .multiply(minus(v[c + 1], v[a + 1]))
        .subtract(minus(v[b + 1], v[a + 1]).multiply(minus(v[c], v[a])));
  }

  private static BigDecimal lift(double[] v, int a) {
    return minus(v[a], 0).pow(2).add(minus(v[a + 1], 0).pow(2)).subtract(minus(v[a + 2], 0).pow(2));
  }

  private static BigDecimal minus(double a, double b) {
    return new BigDecimal(a).subtract(new BigDecimal(b));
  }
}
