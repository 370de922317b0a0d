package org.vereda.planar.curves;

import org.vereda.planar.predicates.Real;

/** The translates of x y = coefficient for positive x, in exact numbers. */
record HyperbolaBranch(Real coefficient) {
  private static final Real TWO = Real.of(2);
  private static final Real FOUR = Real.of(4);

  record Pair(Real x, Real y) {
    /** In the y axis, which turns a rising branch into a falling one. */
    Pair mirrored() {
      return new Pair(Real.of(0).minus(x), y);
    }

    /** Returns 1 if the way to another point rises, -1 if it falls, and 0 along an axis. */
    int slopeTo(Pair other) {
      return x.compare(other.x) * y.compare(other.y);
    }
  }

  /** Where the asymptotes of the branch through two points meet. */
  Pair centre(Pair a, Pair b) {
    if (a.x.compare(b.x) > 0) {
      return centre(b, a);
    }
    Real run = b.x.minus(a.x);
    Real product = coefficient.times(run).over(a.y.minus(b.y));
    Real root = run.times(run).plus(FOUR.times(product)).squareRoot();
    Real u = TWO.times(product).over(run.plus(root));
    return new Pair(a.x.minus(u), a.y.minus(coefficient.over(u)));
  }

  /** Whether the branch about a centre misses the line through a and b: a branch if that falls. */
  boolean misses(Pair centre, Pair a, Pair b) {
    if (a.slopeTo(b) < 0) {
      return centre.slopeTo(centre(a, b)) >= 0;
    }
    return a.x.compare(b.x) == 0
        ? a.x.compare(centre.x) <= 0
        : a.y.compare(b.y) == 0 && a.y.compare(centre.y) <= 0;
  }

  /** Where it meets that line. */
  Pair meet(Pair centre, Pair a, Pair b) {
    if (a.slopeTo(b) >= 0) {
      return meetStraight(centre, a, b);
    }
    // Subtracting the equations of two branches leaves the other diagonal of their centres' box.
    Pair other = centre(a, b);
    return meetStraight(centre, new Pair(centre.x, other.y), new Pair(other.x, centre.y));
  }

  /**
   * Where it meets a mirrored branch about a centre w further right and d lower. With their
   * coefficients a and b, that is at the u between 0 and w where d + a / u = b / (w - u).
   */
  Pair meetRising(Pair centre, HyperbolaBranch rising, Pair risingCentre) {
    Real w = risingCentre.x.minus(centre.x);
    Real d = centre.y.minus(risingCentre.y);
    Real linear = d.times(w).minus(coefficient).minus(rising.coefficient);
    Real constant = coefficient.times(w);
    Real root = linear.times(linear).plus(FOUR.times(d).times(constant)).squareRoot();
    Real u = TWO.times(constant).over(root.minus(linear));
    return new Pair(centre.x.plus(u), centre.y.plus(coefficient.over(u)));
  }

  /** The larger root of (u + t du)(v + t dv) = coefficient, on a line that does not fall. */
  private Pair meetStraight(Pair centre, Pair from, Pair to) {
    Real du = to.x.minus(from.x);
    Real dv = to.y.minus(from.y);
    if (du.sign() + dv.sign() < 0) {
      return meetStraight(centre, to, from);
    }
    Real u = from.x.minus(centre.x);
    Real v = from.y.minus(centre.y);
    Real square = du.times(dv);
    Real linear = u.times(dv).plus(v.times(du));
    Real lack = coefficient.minus(u.times(v));
    Real root = linear.times(linear).plus(FOUR.times(square).times(lack)).squareRoot();
    Real t =
        linear.sign() > 0
            ? TWO.times(lack).over(root.plus(linear))
            : root.minus(linear).over(TWO.times(square));
    return new Pair(from.x.plus(t.times(du)), from.y.plus(t.times(dv)));
  }
}
