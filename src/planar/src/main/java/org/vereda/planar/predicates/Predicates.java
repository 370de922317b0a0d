package org.vereda.planar.predicates;

import static org.vereda.planar.predicates.Exact.difference;

/** Exact sign tests on points and circles of the plane. */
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
    return cross(ax, ay, bx, by, ax, ay, cx, cy);
  }

  /** The sign of (b - a) x (d - c): 1 if the step from c to d points left of that from a to b. */
  public static int cross(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    double left = (bx - ax) * (dy - cy);
    double right = (by - ay) * (dx - cx);
    double error = 4 * EPSILON * (Math.abs(left) + Math.abs(right)) + Double.MIN_NORMAL;
    if (Math.abs(left - right) > error) {
      return left > right ? 1 : -1;
    }
    return exactCross(ax, ay, bx, by, cx, cy, dx, dy);
  }

  private static int exactCross(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    if (((ax == bx || cy == dy) && (ay == by || cx == dx))
        || (ax == cx && ay == cy && bx == dx && by == dy)) {
      return 0;
    }
    if (isPlain(bx, ax) && isPlain(by, ay) && isPlain(dx, cx) && isPlain(dy, cy)) {
      return compareProducts(bx - ax, dy - cy, by - ay, dx - cx);
    }
    Exact left = difference(bx, ax).times(difference(dy, cy));
    return left.minus(difference(by, ay).times(difference(dx, cx))).sign();
  }

  /** Whether a - b is one double, as it is for points that lie near each other. */
  private static boolean isPlain(double a, double b) {
    return Exact.sumError(a, -b, a - b) == 0 && Exact.isTame(a - b);
  }

  /** The sign of a b - c d. Rounding keeps order, so only a tie needs the parts rounded away. */
  private static int compareProducts(double a, double b, double c, double d) {
    double left = a * b;
    double right = c * d;
    return (int)
        Math.signum(
            left != right
                ? left - right
                : Exact.productError(a, b, left) - Exact.productError(c, d, right));
  }

  /**
   * Returns 1 if d lies inside the circle through a, b and c, -1 if outside it, and 0 if on it,
   * where a, b and c run anticlockwise.
   *
   * <p>Swapping any two of the four points reverses the sign.
   */
  public static int inCircle(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    return power(ax, ay, 0, bx, by, 0, cx, cy, 0, dx, dy, 0);
  }

  /**
   * The power test on four circles, each a centre and a radius, where the centres a, b and c run
   * anticlockwise. One point has equal power (squared distance less squared radius) to a, b and c.
   * Returns 1 if its power to d is lower than that, -1 if higher, and 0 if the same.
   *
   * <p>Swapping any two circles reverses the sign. With equal radii this is {@link #inCircle}.
   * Negative radii stand for imaginary ones, whose squares are negative; signs must not be mixed.
   */
  public static int power(
      double ax,
      double ay,
      double ar,
      double bx,
      double by,
      double br,
      double cx,
      double cy,
      double cr,
      double dx,
      double dy,
      double dr) {
    double adx = ax - dx;
    double ady = ay - dy;
    double bdx = bx - dx;
    double bdy = by - dy;
    double cdx = cx - dx;
    double cdy = cy - dy;
    double aDistance = adx * adx + ady * ady;
    double bDistance = bdx * bdx + bdy * bdy;
    double cDistance = cdx * cdx + cdy * cdy;
    double aWeight = (ar - dr) * Math.abs(ar + dr);
    double bWeight = (br - dr) * Math.abs(br + dr);
    double cWeight = (cr - dr) * Math.abs(cr + dr);
    double determinant =
        (aDistance - aWeight) * (bdx * cdy - cdx * bdy)
            + (bDistance - bWeight) * (cdx * ady - adx * cdy)
            + (cDistance - cWeight) * (adx * bdy - bdx * ady);
    double aSize = aDistance + Math.abs(aWeight);
    double bSize = bDistance + Math.abs(bWeight);
    double cSize = cDistance + Math.abs(cWeight);
    double size =
        aSize * (Math.abs(bdx * cdy) + Math.abs(cdx * bdy))
            + bSize * (Math.abs(cdx * ady) + Math.abs(adx * cdy))
            + cSize * (Math.abs(adx * bdy) + Math.abs(bdx * ady));
    // A term passes through at most 12 roundings. The second part covers underflow.
    double error = 13 * EPSILON * size + Double.MIN_NORMAL * (1 + aSize + bSize + cSize);
    if (Math.abs(determinant) > error) {
      return determinant > 0 ? 1 : -1;
    }
    if (ar == dr && br == dr && cr == dr && onRectangle(ax, ay, bx, by, cx, cy, dx, dy)) {
      return 0;
    }
    Offset a = new Offset(ax, ay, ar, dx, dy, dr);
    Offset b = new Offset(bx, by, br, dx, dy, dr);
    Offset c = new Offset(cx, cy, cr, dx, dy, dr);
    return a.lift
        .times(b.cross(c))
        .plus(b.lift.times(c.cross(a)))
        .plus(c.lift.times(a.cross(b)))
        .sign();
  }

  /** The commonest tie: four corners of one lattice cell, in order around it. */
  private static boolean onRectangle(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    return (ax == bx && by == cy && cx == dx && dy == ay)
        || (ay == by && bx == cx && cy == dy && dx == ax);
  }

  /** One circle seen from the centre of another, where its power exceeds the other's by lift. */
  private static final class Offset {
    final Exact x;
    final Exact y;
    final Exact lift;

    Offset(double ax, double ay, double ar, double originX, double originY, double originR) {
      x = difference(ax, originX);
      y = difference(ay, originY);
      Exact distance = x.squared().plus(y.squared());
      lift =
          ar == originR
              ? distance
              : distance.minus(
                  difference(ar, originR).times(difference(Math.abs(ar), -Math.abs(originR))));
    }

    Exact cross(Offset other) {
      return x.times(other.y).minus(y.times(other.x));
    }
  }
}
