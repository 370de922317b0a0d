package org.vereda.planar.predicates;

import java.math.BigDecimal;

/** Exact sign tests on points of the plane. */
public final class Predicates {
  /** Half the distance from 1 to the next double. */
  private static final double EPSILON = 0x1p-53;

  private Predicates() {}

  /**
   * Returns 1 if c lies left of the line from a to b, -1 if right of it, and 0 if on it.
   *
   * <p>Rotating the three points keeps the sign, and swapping two reverses it.
   */
  public static int orientation(double ax, double ay, double bx, double by, double cx, double cy) {
    double left = (bx - ax) * (cy - ay);
    double right = (by - ay) * (cx - ax);
    double error = 4 * EPSILON * (Math.abs(left) + Math.abs(right)) + Double.MIN_NORMAL;
    if (Math.abs(left - right) > error) {
      return left > right ? 1 : -1;
    }
    return exactOrientation(ax, ay, bx, by, cx, cy);
  }

  private static int exactOrientation(
      double ax, double ay, double bx, double by, double cx, double cy) {
    if (((ax == bx || ay == cy) && (ay == by || ax == cx)) || (bx == cx && by == cy)) {
      return 0;
    }
    BigDecimal left = difference(bx, ax).multiply(difference(cy, ay));
    return left.compareTo(difference(by, ay).multiply(difference(cx, ax)));
  }

  private static BigDecimal difference(double a, double b) {
    return new BigDecimal(a).subtract(new BigDecimal(b));
  }
}
