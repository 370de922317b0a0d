package org.vereda.planar.curves;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.curves.HyperbolaBranch.Pair;
import org.vereda.planar.predicates.Real;

/**
 * The plane of {@link Hyperbolas} or {@link TwoHyperbolas}. No change of coordinates makes this
 * family straight, so it corrects the straight answers wherever a branch is involved.
 */
final class HyperbolaPlane extends Chart {
  private final HyperbolaBranch falling;

  /** Mirrored. Null where rising lines are straight. */
  private final @Nullable HyperbolaBranch rising;

  private final Rotation axes;

  /** The rising coefficient is 0 for straight lines. */
  HyperbolaPlane(double falling, double rising, Rotation axes) {
    this.falling = new HyperbolaBranch(Real.of(falling));
    this.rising = rising == 0 ? null : new HyperbolaBranch(Real.of(rising));
    this.axes = axes;
  }

  @Override
  public ExactPoint point(Coordinate position) {
    return new ExactPoint.Given(
        Real.compact(() -> axes.u(position)), Real.compact(() -> axes.v(position)), position);
  }

  @Override
  Coordinate toMap(Real x, Real y) {
    return axes.toMap(x, y);
  }

  /**
   * Only three points that fall or rise like a staircase can differ from the straight answer. If
   * they sag, they lie on one such hyperbola, whose coefficient is the product of all their
   * differences over the square of twice their area. The family's own is flatter if it is larger.
   */
  @Override
  public int orientation(ExactPoint a, ExactPoint b, ExactPoint c) {
    int slope = c.isMadeOn(a, b) ? 0 : slope(a, b);
    HyperbolaBranch branch = slope < 0 ? falling : rising;
    if (slope == 0 || branch == null || slope(b, c) != slope || slope(c, a) != slope) {
      return super.orientation(a, b, c);
    }
    // The sign that the three have when the middle one lies below the chord of the others.
    int sagging = compare(a, b) * compare(b, c) * compare(c, a);
    Real area = doubleArea(a, b, c);
    if (area.sign() != sagging) {
      return -sagging;
    }
    Real differences = box(a, b).times(box(b, c)).times(box(c, a));
    Real own = branch.coefficient().times(area).times(area);
    return sagging * (slope < 0 ? own.plus(differences) : own.minus(differences)).sign();
  }

  @Override
  public ExactPoint crossing(ExactPoint a, ExactPoint b, ExactPoint c, ExactPoint d) {
    if (!isCurved(a, b) && !isCurved(c, d)) {
      return super.crossing(a, b, c, d);
    }
    Pair point = leads(a, b, c, d) ? meet(a, b, c, d) : meet(c, d, a, b);
    return new ExactPoint.Crossing(point.x(), point.y(), a, b, c, d);
  }

  @Override
  public boolean areParallel(ExactPoint a, ExactPoint b, ExactPoint c, ExactPoint d) {
    if (!isCurved(a, b) && !isCurved(c, d)) {
      return super.areParallel(a, b, c, d);
    }
    return leads(a, b, c, d) ? misses(a, b, c, d) : misses(c, d, a, b);
  }

  /** Whether the first line is the one to start from: a falling branch, or else a rising one. */
  private boolean leads(ExactPoint a, ExactPoint b, ExactPoint c, ExactPoint d) {
    return isCurved(a, b) && (slope(a, b) < 0 || slope(c, d) >= 0);
  }

  private Pair meet(ExactPoint a, ExactPoint b, ExactPoint c, ExactPoint d) {
    if (rising != null && slope(a, b) > 0) {
      return rising
          .meet(rising.centre(mirrored(a), mirrored(b)), mirrored(c), mirrored(d))
          .mirrored();
    }
    Pair centre = falling.centre(pair(a), pair(b));
    return (rising != null && slope(c, d) > 0)
        ? falling.meetRising(centre, rising, rising.centre(mirrored(c), mirrored(d)).mirrored())
        : falling.meet(centre, pair(c), pair(d));
  }

  private boolean misses(ExactPoint a, ExactPoint b, ExactPoint c, ExactPoint d) {
    if (rising != null && slope(a, b) > 0) {
      return rising.misses(rising.centre(mirrored(a), mirrored(b)), mirrored(c), mirrored(d));
    }
    Pair centre = falling.centre(pair(a), pair(b));
    return (rising != null && slope(c, d) > 0)
        ? rising.centre(mirrored(c), mirrored(d)).mirrored().x().compare(centre.x()) <= 0
        : falling.misses(centre, pair(c), pair(d));
  }

  private boolean isCurved(ExactPoint a, ExactPoint b) {
    int slope = slope(a, b);
    return slope < 0 || (slope > 0 && rising != null);
  }

  private static int slope(ExactPoint a, ExactPoint b) {
    return pair(a).slopeTo(pair(b));
  }

  private static Pair pair(ExactPoint point) {
    return new Pair(point.x(), point.y());
  }

  private static Pair mirrored(ExactPoint point) {
    return pair(point).mirrored();
  }

  private static Real box(ExactPoint a, ExactPoint b) {
    return b.x().minus(a.x()).times(b.y().minus(a.y()));
  }
}
