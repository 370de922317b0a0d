package org.vereda.planar.noding;

import static org.vereda.planar.predicates.Exact.difference;
import static org.vereda.planar.predicates.Exact.productError;
import static org.vereda.planar.predicates.Exact.sumError;

import java.util.function.LongPredicate;
import org.vereda.planar.predicates.Exact;

/**
 * The point where two segments cross, as the doubles nearest to the true x and y.
 *
 * <p>So all segments through one point get the same bits for it, and the rounded points along a
 * segment come in the true order. One object serves many crossings, on one thread.
 */
public final class Crossing {
  /** Bounds the relative error of the double-double steps below, with room to spare. */
  private static final double ERROR = 0x1p-98;

  /** The same for steps in plain doubles. */
  private static final double PLAIN_ERROR = 0x1p-48;

  /** Bounds what underflow takes from a determinant. */
  private static final double UNDERFLOW = 0x1p-900;

  private double ax;
  private double ay;
  private double bx;
  private double by;
  private double cx;
  private double cy;
  private double dx;
  private double dy;

  private double x;
  private double y;
  private double errorMargin;

  // The last determinant: high + low, give or take the error.
  private double high;
  private double low;
  private double error;

  public double x() {
    return x;
  }

  public double y() {
    return y;
  }

  /** How far x and y may be from their final values, after an estimate. It may be infinite. */
  public double errorMargin() {
    return errorMargin;
  }

  /** Finds where the segment from a to b crosses that from c to d, as it must. */
  public void find(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    estimate(ax, ay, bx, by, cx, cy, dx, dy);
    refine();
  }

  /** As {@link #find}, but quickly and with some {@link #errorMargin}. */
  public void estimate(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    this.ax = ax;
    this.ay = ay;
    this.bx = bx;
    this.by = by;
    this.cx = cx;
    this.cy = cy;
    this.dx = dx;
    this.dy = dy;
    // The point is a + t (b - a), where t = (c - a) x (d - c) / (b - a) x (d - c).
    double divisorLeft = (bx - ax) * (dy - cy);
    double divisorRight = (by - ay) * (dx - cx);
    double left = (cx - ax) * (dy - cy);
    double right = (cy - ay) * (dx - cx);
    double size = Math.abs(divisorLeft) + Math.abs(divisorRight) + Math.abs(left) + Math.abs(right);
    double inverse = 1 / (divisorLeft - divisorRight);
    double tError = (PLAIN_ERROR * size + UNDERFLOW) * Math.abs(inverse);
    boolean isSound = tError < 0.25;
    double t = isSound ? (left - right) * inverse : 0;
    x = ax + t * (bx - ax);
    y = ay + t * (by - ay);
    double span = Math.abs(bx - ax) + Math.abs(by - ay);
    double rounding = PLAIN_ERROR * (Math.abs(ax) + Math.abs(ay)) + UNDERFLOW;
    errorMargin = isSound ? tError * span + rounding : Double.POSITIVE_INFINITY;
  }

  /** Turns the last estimate into the nearest doubles. */
  public void refine() {
    x = ax == bx ? ax : cx == dx ? cx : Double.NaN;
    y = ay == by ? ay : cy == dy ? cy : Double.NaN;
    if (isFound()) {
      return;
    }
    determinant(ax, ay, bx, by, cx, cy, dx, dy);
    double divisor = high;
    double divisorLow = low;
    double divisorError = error;
    determinant(ax, ay, cx, cy, cx, cy, dx, dy);
    if (Math.abs(divisor) > 4 * divisorError) {
      double t = high / divisor;
      double product = t * divisor;
      double tLow = (high - product - productError(t, divisor, product) + low - t * divisorLow);
      tLow /= divisor;
      double tError = 2 * (error + divisorError) / Math.abs(divisor) + ERROR;
      x = Double.isNaN(x) ? interpolate(ax, bx, t, tLow, tError) : x;
      y = Double.isNaN(y) ? interpolate(ay, by, t, tLow, tError) : y;
    }
    if (!isFound()) {
      Exact dividend = exactDeterminant(ax, ay, cx, cy, cx, cy, dx, dy);
      Exact exactDivisor = exactDeterminant(ax, ay, bx, by, cx, cy, dx, dy);
      x = Double.isNaN(x) ? interpolateExactly(ax, bx, dividend, exactDivisor) : x;
      y = Double.isNaN(y) ? interpolateExactly(ay, by, dividend, exactDivisor) : y;
    }
  }

  private boolean isFound() {
    return !Double.isNaN(x + y);
  }

  /** Computes (b - a) x (d - c) to twice the precision of a double. */
  private void determinant(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    double ux = bx - ax;
    double uy = by - ay;
    double vx = dx - cx;
    double vy = dy - cy;
    double left = ux * vy;
    double right = uy * vx;
    double leftLow =
        productError(ux, vy, left) + ux * sumError(dy, -cy, vy) + vy * sumError(bx, -ax, ux);
    double rightLow =
        productError(uy, vx, right) + uy * sumError(dx, -cx, vx) + vx * sumError(by, -ay, uy);
    double plain = left - right;
    double rest = sumError(left, -right, plain) + (leftLow - rightLow);
    high = plain + rest;
    low = sumError(plain, rest, high);
    error = ERROR * (Math.abs(left) + Math.abs(right)) + UNDERFLOW;
  }

  /** The double nearest to a + t (b - a), or NaN where the error leaves it in doubt. */
  private static double interpolate(double a, double b, double t, double tLow, double tError) {
    double span = b - a;
    double step = t * span;
    double sum = a + step;
    double rest =
        sumError(a, step, sum)
            + (productError(t, span, step) + tLow * span + t * sumError(b, -a, span));
    double errorMargin = tError * Math.abs(span) + ERROR * Math.abs(a) + UNDERFLOW;
    double least = sum + (rest - errorMargin);
    return least == sum + (rest + errorMargin) ? least : Double.NaN;
  }

  private static Exact exactDeterminant(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    return difference(bx, ax)
        .times(difference(dy, cy))
        .minus(difference(by, ay).times(difference(dx, cx)));
  }

  /** Searches the doubles from a to b for the nearest one. Of two as near, it takes the lower. */
  private static double interpolateExactly(double a, double b, Exact dividend, Exact divisor) {
    Exact scaled = Exact.of(a).times(divisor).plus(dividend.times(difference(b, a)));
    if (scaled.sign() == 0) {
      return 0;
    }
    Exact twice = scaled.plus(scaled);
    LongPredicate isTooLow =
        rank -> {
          Exact twiceMidway = difference(valueOf(rank), -valueOf(rank + 1));
          return twice.minus(twiceMidway.times(divisor)).sign() == divisor.sign();
        };
    long least = rankOf(Math.min(a, b));
    long most = rankOf(Math.max(a, b));
    long guess = rankOf(scaled.approximate() / divisor.approximate());
    // The guess is seldom more than a step off, so its neighbourhood is tried before halving.
    for (int tries = 0; least < most; tries++) {
      boolean guessing = tries < 6 && guess >= least && guess < most;
      long rank = guessing ? guess : (least >> 1) + (most >> 1) + (least & most & 1);
      if (isTooLow.test(rank)) {
        least = rank + 1;
        guess = least;
      } else {
        most = rank;
        guess = most - 1;
      }
    }
    return valueOf(least);
  }

  /** Counts the doubles from zero to a value. */
  private static long rankOf(double value) {
    long magnitude = Double.doubleToLongBits(Math.abs(value));
    return value < 0 ? -magnitude : magnitude;
  }

  private static double valueOf(long rank) {
    return rank < 0 ? -Double.longBitsToDouble(-rank) : Double.longBitsToDouble(rank);
  }
}
