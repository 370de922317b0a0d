package org.vereda.planar.curves;

import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.predicates.Real;

/**
 * The plane of {@link Hyperbolas}. No change of coordinates makes this family straight, so it
 * corrects the straight answers wherever a falling line is involved.
 */
final class HyperbolaPlane extends Chart {
  private static final Real TWO = Real.of(2);
  private static final Real FOUR = Real.of(4);

  private final Real coefficient;
  private final Rotation axes;

  HyperbolaPlane(double coefficient, Rotation axes) {
    this.coefficient = Real.of(coefficient);
    this.axes = axes;
  }

  @Override
  public Spot point(Coordinate position) {
    return new Spot.Given(
        Real.compact(() -> axes.u(position)), Real.compact(() -> axes.v(position)), position);
  }

  @Override
  Coordinate toMap(Real x, Real y) {
    return axes.toMap(x, y);
  }

  /**
   * Only three points that fall like a staircase can differ from the straight answer. If they sag,
   * they lie on one such hyperbola, whose coefficient is the product of all their differences over
   * the square of twice their area. The family's own is flatter if it is larger.
   */
  @Override
  public int orientation(Spot a, Spot b, Spot c) {
    if (c.isMadeOn(a, b) || !(falls(a, b) && falls(b, c) && falls(c, a))) {
      return super.orientation(a, b, c);
    }
    // The sign that the three have when the middle one lies below the chord of the others.
    int sagging = compare(a, b) * compare(b, c) * compare(c, a);
    Real area = doubleArea(a, b, c);
    if (area.sign() != sagging) {
      return -sagging;
    }
    Real differences = box(a, b).times(box(b, c)).times(box(c, a));
    return sagging * coefficient.times(area).times(area).plus(differences).sign();
  }

  @Override
  public Spot crossing(Spot a, Spot b, Spot c, Spot d) {
    if (!falls(a, b) && !falls(c, d)) {
      return super.crossing(a, b, c, d);
    }
    Pair point = falls(a, b) ? meet(centre(a, b), c, d) : meet(centre(c, d), a, b);
    return new Spot.Crossing(point.x, point.y, a, b, c, d);
  }

  private record Pair(Real x, Real y) {}

  private static boolean falls(Spot a, Spot b) {
    return a.x().compare(b.x()) * a.y().compare(b.y()) < 0;
  }

  private static Real box(Spot a, Spot b) {
    return b.x().minus(a.x()).times(b.y().minus(a.y()));
  }

  /** Where the asymptotes of the branch through two points meet. */
  private Pair centre(Spot a, Spot b) {
    if (compare(a, b) > 0) {
      return centre(b, a);
    }
    Real run = b.x().minus(a.x());
    Real product = coefficient.times(run).over(a.y().minus(b.y()));
    Real root = run.times(run).plus(FOUR.times(product)).squareRoot();
    Real u = TWO.times(product).over(run.plus(root));
    return new Pair(a.x().minus(u), a.y().minus(coefficient.over(u)));
  }

  /** Where the branch about a centre meets the family's line through a and b. */
  private Pair meet(Pair centre, Spot a, Spot b) {
    if (!falls(a, b)) {
      return meetStraight(centre, new Pair(a.x(), a.y()), new Pair(b.x(), b.y()));
    }
    // Subtracting the equations of two branches leaves the other diagonal of their centres' box.
    Pair other = centre(a, b);
    return meetStraight(centre, new Pair(centre.x, other.y), new Pair(other.x, centre.y));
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
