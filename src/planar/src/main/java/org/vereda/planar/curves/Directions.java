package org.vereda.planar.curves;

import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.space.Vector3;

/** Turns places, in degrees, into vectors from the centre of the sphere, and back. */
final class Directions {
  private Directions() {}

  /**
   * Not of unit length. All places on a meridian share their x and y, so they lie exactly on one
   * great circle, as do those of the equator.
   */
  static Vector3 of(double longitude, double latitude) {
    if (Math.abs(latitude) == 90) {
      return new Vector3(0, 0, Math.signum(latitude));
    }
    Rotation east = Rotation.of(longitude);
    Rotation north = Rotation.of(latitude);
    return new Vector3(east.cos(), east.sin(), north.sin() / north.cos());
  }

  static Vector3 of(Coordinate place) {
    return of(place.x, place.y);
  }

  /** The place in a direction, with some degrees added to its longitude. */
  static Coordinate place(Vector3 direction, double eastwards) {
    return new Coordinate(
        eastwards + Math.toDegrees(direction.longitude()), Math.toDegrees(direction.latitude()));
  }
}
