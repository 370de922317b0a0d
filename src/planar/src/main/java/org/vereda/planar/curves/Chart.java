package org.vereda.planar.curves;

import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.predicates.Predicates;
import org.vereda.planar.predicates.Real;

/** A plane with coordinates of its own, in which the lines of its family are straight. */
abstract class Chart implements Plane<ExactPoint> {
  /** The position on the map of a point of the chart. */
  abstract Coordinate toMap(Real x, Real y);

  @Override
  public Coordinate position(ExactPoint point) {
    Coordinate given = point.position();
    return given != null ? given : toMap(point.x(), point.y());
  }

  @Override
  public int compare(ExactPoint a, ExactPoint b) {
    if (a instanceof ExactPoint.Plain p && b instanceof ExactPoint.Plain q) {
      double gap = p.plainX() != q.plainX() ? p.plainX() - q.plainX() : p.plainY() - q.plainY();
      return gap < 0 ? -1 : gap > 0 ? 1 : 0;
    }
    if (a.isMadeAs(b)) {
      return 0;
    }
    int byX = a.x().compare(b.x());
    return byX != 0 ? byX : a.y().compare(b.y());
  }

  @Override
  public int orientation(ExactPoint a, ExactPoint b, ExactPoint c) {
    if (a instanceof ExactPoint.Plain p
        && b instanceof ExactPoint.Plain q
        && c instanceof ExactPoint.Plain r) {
      return Predicates.orientation(
          p.plainX(), p.plainY(), q.plainX(), q.plainY(), r.plainX(), r.plainY());
    }
    return c.isMadeOn(a, b) ? 0 : doubleArea(a, b, c).sign();
  }

  @Override
  public ExactPoint crossing(ExactPoint a, ExactPoint b, ExactPoint c, ExactPoint d) {
    Real share = Real.compact(() -> shareToCrossing(a, b, c, d));
    return new ExactPoint.Crossing(
        Real.compact(() -> between(a.x(), b.x(), share)),
        Real.compact(() -> between(a.y(), b.y(), share)),
        a,
        b,
        c,
        d);
  }

  @Override
  public boolean areParallel(ExactPoint a, ExactPoint b, ExactPoint c, ExactPoint d) {
    return doubleArea(c, d, a).compare(doubleArea(c, d, b)) == 0;
  }

  @Override
  public double remoteness(ExactPoint a, ExactPoint b, ExactPoint c) {
    return Math.abs(doubleArea(a, b, c).estimate());
  }

  /** Twice the area of a straight triangle, positive if it runs anticlockwise. */
  static Real doubleArea(ExactPoint a, ExactPoint b, ExactPoint c) {
    Real x = a.x();
    Real y = a.y();
    return b.x().minus(x).times(c.y().minus(y)).minus(b.y().minus(y).times(c.x().minus(x)));
  }

  private static Real shareToCrossing(ExactPoint a, ExactPoint b, ExactPoint c, ExactPoint d) {
    Real atA = doubleArea(c, d, a);
    return atA.over(atA.minus(doubleArea(c, d, b)));
  }

  private static Real between(Real from, Real to, Real share) {
    return from.plus(to.minus(from).times(share));
  }
}
