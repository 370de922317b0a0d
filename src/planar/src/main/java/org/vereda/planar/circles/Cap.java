package org.vereda.planar.circles;

import org.vereda.planar.space.Vector3;

/**
 * A disc on the conformal sphere.
 *
 * @param angle its radius in radians; π covers the sphere
 */
record Cap(Vector3 centre, Vector3 east, double angle) {
  /** The cap through the points of a geodesic circle that lie due north and south of its centre. */
  static Cap of(Ellipsoid ellipsoid, double longitude, double latitude, double radius) {
    double north = ellipsoid.conformalLatitude(latitude, radius);
    double south = ellipsoid.conformalLatitude(latitude, -radius);
    return new Cap(
        Vector3.at(longitude, (north + south) / 2),
        new Vector3(-Math.sin(longitude), Math.cos(longitude), 0),
        Math.min((north - south) / 2, Math.PI));
  }

  /** The point of the boundary in a direction, anticlockwise from east. */
  Vector3 point(double direction) {
    double sine = Math.sin(angle);
    return centre
        .times(Math.cos(angle))
        .plus(east, sine * Math.cos(direction))
        .plus(centre.cross(east), sine * Math.sin(direction));
  }

  /** The direction of a vector that is tangent at the centre. */
  double direction(Vector3 tangent) {
    return Math.atan2(tangent.dot(centre.cross(east)), tangent.dot(east));
  }

  /** How far outside the boundary a point lies, in radians. */
  double clearance(Vector3 point) {
    return centre.angleTo(point) - angle;
  }
}
