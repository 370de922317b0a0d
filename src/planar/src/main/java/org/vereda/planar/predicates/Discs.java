package org.vereda.planar.predicates;

import static org.vereda.planar.predicates.Exact.difference;

/**
 * Numbered open discs, and exact answers on how two or three of them lie.
 *
 * <p>The power of a point to a disc is its squared distance from the centre less the squared
 * radius. Two discs have equal power along their radical axis, and three at their radical centre.
 * Radii may all be imaginary, as in {@link Predicates#power}; then only the answers about power
 * have a meaning.
 */
public final class Discs {
  /** More than the relative rounding error of any formula here. */
  private static final double ROUNDING = 0x1p-48;

  /** A sum that is at least this share of its terms has kept enough digits to build on. */
  private static final double CANCELLATION = 0x1p-8;

  private final double[] values;

  public Discs(double[] x, double[] y, double[] radius) {
    values = new double[3 * x.length];
    for (int i = 0; i < x.length; i++) {
      values[3 * i] = x[i];
      values[3 * i + 1] = y[i];
      values[3 * i + 2] = radius[i];
    }
  }

  public int size() {
    return values.length / 3;
  }

  public double x(int disc) {
    return values[3 * disc];
  }

  public double y(int disc) {
    return values[3 * disc + 1];
  }

  public double radius(int disc) {
    return values[3 * disc + 2];
  }

  public double squaredDistance(int a, int b) {
    double dx = x(b) - x(a);
    double dy = y(b) - y(a);
    return dx * dx + dy * dy;
  }

  public int orientation(int a, int b, int c) {
    return Predicates.orientation(x(a), y(a), x(b), y(b), x(c), y(c));
  }

  /** {@link Predicates#power} on four of the discs. */
  public int power(int a, int b, int c, int d) {
    return Predicates.power(
        x(a), y(a), radius(a), x(b), y(b), radius(b), x(c), y(c), radius(c), x(d), y(d), radius(d));
  }

  /** Whether the discs share a point. Tangent ones do not. */
  public boolean overlap(int a, int b) {
    return radius(a) > 0 && radius(b) > 0 && excess(a, b, radius(b)) < 0;
  }

  /** Whether all of disc b lies in disc a. */
  public boolean contains(int a, int b) {
    return radius(a) >= radius(b) && excess(a, b, -radius(b)) <= 0;
  }

  /** Whether the two circles cross at two points. */
  public boolean cross(int a, int b) {
    return overlap(a, b) && excess(a, b, -radius(b)) > 0;
  }

  /** Half the angle of circle a that lies in b, where they cross. Accurate near tangency too. */
  public double coveredHalfAngle(int a, int b) {
    // Heron's formula for the triangle of the two centres and a crossing.
    double height = Math.sqrt(-excess(a, b, radius(b))) * Math.sqrt(excess(a, b, -radius(b)));
    return Math.atan2(height, lift(a, b));
  }

  /** The squared distance less (radius of a + addend) squared, with the exact sign. */
  private double excess(int a, int b, double addend) {
    double distance = squaredDistance(a, b);
    double sum = radius(a) + addend;
    double excess = distance - sum * sum;
    if (Math.abs(excess) > CANCELLATION * distance + Double.MIN_NORMAL) {
      return excess;
    }
    Exact exact = exactDot(a, b, b).minus(difference(radius(a), -addend).squared());
    return exact.sign() * Math.max(Math.abs(exact.approximate()), Double.MIN_VALUE);
  }

  /** Whether the centre of a has less power to a than to b. */
  public boolean keepsCentre(int a, int b) {
    double lift = lift(a, b);
    return isSure(lift, liftSize(a, b)) ? lift > 0 : exactLift(a, b).sign() > 0;
  }

  /** Whether c has the least power where the radical axis of a and b meets their centres' line. */
  public boolean takesFoot(int a, int b, int c) {
    double alongX = (x(b) - x(a)) * (x(c) - x(a));
    double alongY = (y(b) - y(a)) * (y(c) - y(a));
    double distance = squaredDistance(a, b);
    double value = lift(a, c) * distance - lift(a, b) * (alongX + alongY);
    double size =
        liftSize(a, c) * distance + liftSize(a, b) * (Math.abs(alongX) + Math.abs(alongY));
    if (isSure(value, size)) {
      return value < 0;
    }
    Exact own = exactLift(a, c).times(exactDot(a, b, b));
    return own.minus(exactLift(a, b).times(exactDot(a, b, c))).sign() < 0;
  }

  /** Whether three discs hold their radical centre. Either all do, or none. */
  public boolean coverRadicalCentre(int a, int b, int c) {
    double[] centre = new double[6];
    estimateRadicalCentre(a, b, c, centre);
    double reach = centre[2] * radius(a);
    double reachSize = centre[5] * radius(a);
    double value = centre[0] * centre[0] + centre[1] * centre[1] - reach * reach;
    if (isSure(value, centre[3] * centre[3] + centre[4] * centre[4] + reachSize * reachSize)) {
      return value < 0;
    }
    Exact[] exact = exactRadicalCentre(a, b, c);
    Exact offset = exact[0].squared().plus(exact[1].squared());
    return offset.minus(exact[2].times(Exact.of(radius(a))).squared()).sign() < 0;
  }

  /**
   * The radical centre of three discs whose centres are not in line, as x and y from the centre of
   * a. Its relative error is small however thin the triangle.
   */
  public double[] radicalCentre(int a, int b, int c) {
    double[] centre = new double[6];
    estimateRadicalCentre(a, b, c, centre);
    if (Math.abs(centre[2]) < CANCELLATION * centre[5]
        || Math.abs(centre[0]) + Math.abs(centre[1]) < CANCELLATION * (centre[3] + centre[4])) {
      Exact[] exact = exactRadicalCentre(a, b, c);
      for (int i = 0; i < 3; i++) {
        centre[i] = exact[i].approximate();
      }
    }
    return new double[] {centre[0] / centre[2], centre[1] / centre[2]};
  }

  /** Cramer's rule: two numerators and their denominator, then the sizes of their terms. */
  private void estimateRadicalCentre(int a, int b, int c, double[] result) {
    double bx = x(b) - x(a);
    double by = y(b) - y(a);
    double cx = x(c) - x(a);
    double cy = y(c) - y(a);
    result[0] = lift(a, b) * cy - lift(a, c) * by;
    result[1] = lift(a, c) * bx - lift(a, b) * cx;
    result[2] = 2 * (bx * cy - by * cx);
    result[3] = liftSize(a, b) * Math.abs(cy) + liftSize(a, c) * Math.abs(by);
    result[4] = liftSize(a, c) * Math.abs(bx) + liftSize(a, b) * Math.abs(cx);
    result[5] = 2 * (Math.abs(bx * cy) + Math.abs(by * cx));
  }

  private Exact[] exactRadicalCentre(int a, int b, int c) {
    Exact bx = difference(x(b), x(a));
    Exact by = difference(y(b), y(a));
    Exact cx = difference(x(c), x(a));
    Exact cy = difference(y(c), y(a));
    Exact bLift = exactLift(a, b);
    Exact cLift = exactLift(a, c);
    return new Exact[] {
      bLift.times(cy).minus(cLift.times(by)),
      cLift.times(bx).minus(bLift.times(cx)),
      bx.times(cy).minus(by.times(cx)).times(Exact.of(2))
    };
  }

  /** At the centre of a, the power to b less the power to a. */
  private double lift(int a, int b) {
    return squaredDistance(a, b) + weightDifference(a, b);
  }

  private double liftSize(int a, int b) {
    return squaredDistance(a, b) + Math.abs(weightDifference(a, b));
  }

  private double weightDifference(int a, int b) {
    return (radius(a) - radius(b)) * Math.abs(radius(a) + radius(b));
  }

  private Exact exactLift(int a, int b) {
    Exact sum = difference(Math.abs(radius(a)), -Math.abs(radius(b)));
    return exactDot(a, b, b).plus(difference(radius(a), radius(b)).times(sum));
  }

  /** The dot product of the steps from a to b and from a to c. */
  private Exact exactDot(int a, int b, int c) {
    Exact alongX = difference(x(b), x(a)).times(difference(x(c), x(a)));
    return alongX.plus(difference(y(b), y(a)).times(difference(y(c), y(a))));
  }

  /** The last term covers underflow, in discs of any size that the rest does not overflow for. */
  private static boolean isSure(double value, double size) {
    return Math.abs(value) > ROUNDING * size + 0x1p-500;
  }
}
