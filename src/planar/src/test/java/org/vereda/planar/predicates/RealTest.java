package org.vereda.planar.predicates;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RealTest {
  private final Random random = new Random(1);

  @Test
  void quotientsRoundToTheNearestDouble() {
    for (int i = 0; i < 5000; i++) {
      double a = any();
      double b = any();
      double c = any();
      BigDecimal expected =
          new BigDecimal(a)
              .multiply(new BigDecimal(b))
              .add(new BigDecimal(c))
              .divide(new BigDecimal(b), new MathContext(60));
      Real value = Real.of(a).times(Real.of(b)).plus(Real.of(c)).over(Real.of(b));
      assertThat(value.rounded()).isEqualTo(Double.parseDouble(expected.toString()));
    }
  }

  @Test
  void identitiesHoldExactlyAtEveryMagnitude() {
    for (int i = 0; i < 5000; i++) {
      Real a = Real.of(Math.scalb(any(), random.nextInt(-900, 900)));
      Real b = Real.of(Math.scalb(any(), random.nextInt(-900, 900)));
      Real back = a.plus(b).times(a.minus(b)).plus(b.times(b)).over(a);
      assertThat(back.compare(a)).isZero();
      assertThat(back.compare(Real.of(Math.nextUp(a.rounded())))).isEqualTo(-1);
    }
  }

  @Test
  void squareRootsTellTiesFromNearTies() {
    for (int i = 0; i < 2000; i++) {
      Real a = Real.of(Math.abs(any()));
      Real b = Real.of(Math.abs(any()));
      Real product = a.squareRoot().times(b.squareRoot());
      assertThat(product.compare(a.times(b).squareRoot())).isZero();
      assertThat(product.compare(a.times(b).plus(Real.of(1e-60)).squareRoot())).isEqualTo(-1);
      assertThat(a.squareRoot().rounded()).isEqualTo(Math.sqrt(a.rounded()));
    }
  }

  private double any() {
    return Math.scalb(random.nextGaussian(), random.nextInt(-20, 20));
  }
}
