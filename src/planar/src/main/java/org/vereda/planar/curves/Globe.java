package org.vereda.planar.curves;

import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;

/** A family on the sphere. It works on places, in degrees east and north, and answers on a map. */
abstract class Globe implements LineFamily {
  /** The Earth's mean radius, in metres. */
  static final double RADIUS = 6_371_008.8;

  /** A place within so many degrees of the antimeridian or a pole is put on it. */
  private static final double SNAP = 1e-11;

  /** Map units by which a position may move on its way to degrees and back. */
  private static final double ROUND_TRIP = 1e-3;

  private final Deformation toDegrees;

  Globe(Deformation toDegrees) {
    this.toDegrees = toDegrees;
  }

  /** The place at a share of the way. Its longitude may lie beyond ±180. */
  abstract Coordinate placeAlong(Coordinate from, Coordinate to, double share);

  /** The place reached in a direction after an arc, both in radians. */
  abstract Coordinate placeTowards(Coordinate from, double angle, double arc);

  /** The length of the way, in radians. */
  abstract double arc(Coordinate from, Coordinate to);

  @Override
  public final Coordinate along(Coordinate a, Coordinate b, double share) {
    Coordinate from = place(a);
    Coordinate to = place(b);
    // A pole has every longitude, and the antimeridian two. An end takes the one on its way.
    from.x = Math.abs(from.y) == 90 ? to.x : from.x;
    to.x = Math.abs(to.y) == 90 ? from.x : to.x;
    from.x = Math.abs(from.x) == 180 ? Math.copySign(180, to.x) : from.x;
    to.x = Math.abs(to.x) == 180 ? Math.copySign(180, from.x) : to.x;
    if (share != 0 && share != 1) {
      return toMap(placeAlong(from, to, share));
    }
    Coordinate given = share == 0 ? a : b;
    Coordinate end = toMap(share == 0 ? from : to);
    return end.distance(given) < ROUND_TRIP ? given : end;
  }

  @Override
  public final double distance(Coordinate a, Coordinate b) {
    return RADIUS * arc(place(a), place(b));
  }

  @Override
  public final Coordinate towards(Coordinate centre, double angle, double distance) {
    return toMap(placeTowards(place(centre), angle, distance / RADIUS));
  }

  /** A position in degrees, within ±180 and ±90. */
  final Coordinate place(Coordinate position) {
    Coordinate place = toDegrees.forward().apply(position);
    if (!(Math.abs(place.x) <= 360.001 && Math.abs(place.y) <= 90.001)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "(%s, %s) is no longitude and latitude. Give the layer its CRS, or use a planar family.",
              position.x,
              position.y));
    }
    return inRange(place);
  }

  final Coordinate toMap(Coordinate place) {
    return toDegrees.inverse().apply(inRange(place));
  }

  private static Coordinate inRange(Coordinate place) {
    return new Coordinate(snapped(wrapped(place.x), 180), snapped(place.y, 90));
  }

  /** The same angle, between -180 and 180 degrees. Rounding does not send it to the far end. */
  static double wrapped(double degrees) {
    return Math.abs(degrees) <= 180 + SNAP / 2 ? degrees : Math.IEEEremainder(degrees, 360);
  }

  private static double snapped(double degrees, double limit) {
    return Math.abs(degrees) > limit - SNAP ? Math.copySign(limit, degrees) : degrees;
  }
}
