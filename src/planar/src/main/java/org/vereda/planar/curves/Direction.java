package org.vereda.planar.curves;

import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.predicates.Real;

/** A vector from the centre of the sphere: x towards longitude 0, and z towards the north pole. */
record Direction(double x, double y, double z) {
  /**
   * The direction of a place, not of unit length. All places on a meridian share their x and y, so
   * they lie exactly on one great circle, as do those of the equator.
   */
  static Direction of(double longitude, double latitude) {
    if (Math.abs(latitude) == 90) {
      return new Direction(0, 0, Math.signum(latitude));
    }
    Rotation east = Rotation.of(longitude);
    Rotation north = Rotation.of(latitude);
    return new Direction(east.cos(), east.sin(), north.sin() / north.cos());
  }

  static Direction of(Coordinate place) {
    return of(place.x, place.y);
  }

  /** The place in this direction, in degrees, with some added to its longitude. */
  Coordinate place(double eastwards) {
    return new Coordinate(
        eastwards + Math.toDegrees(Math.atan2(y, x)),
        Math.toDegrees(Math.atan2(z, Math.hypot(x, y))));
  }

  Direction plus(Direction other) {
    return new Direction(x + other.x, y + other.y, z + other.z);
  }

  Direction minus(Direction other) {
    return plus(other.times(-1));
  }

  Direction times(double factor) {
    return new Direction(x * factor, y * factor, z * factor);
  }

  double dot(Direction other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Real exactDot(Direction other) {
    return Real.of(x)
        .times(Real.of(other.x))
        .plus(Real.of(y).times(Real.of(other.y)))
        .plus(Real.of(z).times(Real.of(other.z)));
  }

  Direction cross(Direction other) {
    return new Direction(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  Direction unit() {
    return times(1 / length());
  }

  /** The angle to another direction, in radians. */
  double angleTo(Direction other) {
    return Math.atan2(cross(other).length(), dot(other));
  }
}
