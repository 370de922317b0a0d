package org.vereda.planar.noding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.planar.predicates.Predicates.orientation;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class CrossingTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 1000);

  private final Random random = new Random(1);

  @Test
  void crossingIsTheNearestDoubleOnSmallWholeNumbers() {
    check(i -> random.nextInt(-4, 5));
  }

  @Test
  void soItIsForSegmentsAFewUlpsLong() {
    check(i -> 5e6 + random.nextInt(6) * Math.ulp(5e6));
  }

  @Test
  void soItIsForSegmentsThatNearlyCoincide() {
    double[] line = {-0.3, -0.7, 1.9, 1.1};
    check(i -> line[i % 4] + random.nextGaussian() * Math.pow(10, -random.nextInt(8, 17)));
  }

  @Test
  void soItIsAtAnyMagnitude() {
    check(i -> Math.scalb(random.nextGaussian(), 160 * random.nextInt(-3, 4)));
  }

  private static void check(IntToDoubleFunction coordinate) {
    Crossing crossing = new Crossing();
    double[] p = new double[8];
    for (int found = 0; found < CASES; ) {
      Arrays.setAll(p, coordinate);
      if (side(p, 0, 4) * side(p, 0, 6) < 0 && side(p, 4, 0) * side(p, 4, 2) < 0) {
        found++;
        crossing.estimate(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]);
        double roughX = crossing.x();
        double roughY = crossing.y();
        crossing.refine();
        assertNearest(crossing.x(), p, 0);
        assertNearest(crossing.y(), p, 1);
        assertThat(Math.max(Math.abs(roughX - crossing.x()), Math.abs(roughY - crossing.y())))
            .isLessThanOrEqualTo(crossing.errorMargin());
      }
    }
  }

  private static int side(double[] p, int segment, int point) {
    return orientation(
        p[segment], p[segment + 1], p[segment + 2], p[segment + 3], p[point], p[point + 1]);
  }

  /** The truth is the mean of a and b, each weighted by the other's distance from cd. */
  private static void assertNearest(double value, double[] p, int axis) {
    BigDecimal[] q = Arrays.stream(p).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    BigDecimal weightOfA = distance(q, 2);
    BigDecimal weightOfB = distance(q, 0);
    BigDecimal total = weightOfA.add(weightOfB);
    BigDecimal sum = q[axis].multiply(weightOfA).add(q[2 + axis].multiply(weightOfB));
    DoubleFunction<BigDecimal> error = x -> new BigDecimal(x).multiply(total).subtract(sum).abs();
    assertThat(error.apply(value))
        .isLessThan(error.apply(Math.nextDown(value)))
        .isLessThanOrEqualTo(error.apply(Math.nextUp(value)));
  }

  private static BigDecimal distance(BigDecimal[] q, int point) {
    BigDecimal left = q[6].subtract(q[4]).multiply(q[point + 1].subtract(q[5]));
    return left.subtract(q[7].subtract(q[5]).multiply(q[point].subtract(q[4]))).abs();
  }
}
