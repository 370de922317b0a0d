package org.vereda.planar.curves;

import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;
import org.vereda.planar.predicates.Real;

/** Axes turned anticlockwise: u is the turned x, and v the turned y. */
record Rotation(double cos, double sin) {
  /** Quarter turns are exact, and angles half a turn apart are exactly opposite. */
  static Rotation of(double degrees) {
    if (!Double.isFinite(degrees)) {
      throw new BadInputException("rotation: it is " + degrees + ". Give an angle in degrees.");
    }
    double rest = Math.IEEEremainder(degrees, 90);
    double cos = Math.cos(Math.toRadians(rest));
    double sin = Math.abs(rest) == 45 ? Math.copySign(cos, rest) : Math.sin(Math.toRadians(rest));
    return switch (Math.floorMod(Math.round((degrees - rest) / 90), 4)) {
      case 0 -> new Rotation(cos, sin);
      case 1 -> new Rotation(-sin, cos);
      case 2 -> new Rotation(-cos, -sin);
      default -> new Rotation(sin, -cos);
    };
  }

  /** The step from a to b, as u and v. */
  Coordinate step(Coordinate a, Coordinate b) {
    double dx = b.x - a.x;
    double dy = b.y - a.y;
    return new Coordinate(cos * dx + sin * dy, cos * dy - sin * dx);
  }

  Coordinate moved(Coordinate from, double du, double dv) {
    return new Coordinate(from.x + (cos * du - sin * dv), from.y + (sin * du + cos * dv));
  }

  Real u(Coordinate position) {
    return combine(Real.of(position.x), Real.of(position.y), sin);
  }

  Real v(Coordinate position) {
    return combine(Real.of(position.y), Real.of(position.x), -sin);
  }

  Coordinate toMap(Real u, Real v) {
    // The rounded sine and cosine also scale a little. Dividing by that undoes the turn exactly.
    Real scale = combine(Real.of(cos), Real.of(sin), sin);
    return new Coordinate(
        combine(u, v, -sin).over(scale).rounded(), combine(v, u, sin).over(scale).rounded());
  }

  private Real combine(Real first, Real second, double signedSin) {
    return first.times(Real.of(cos)).plus(second.times(Real.of(signedSin)));
  }
}
