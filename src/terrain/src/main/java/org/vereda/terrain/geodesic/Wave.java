package org.vereda.terrain.geodesic;

/**
 * The distance from one source, unfolded into the frame of a half-edge, which it reaches from
 * below. A point makes a round wave and a segment a straight one. Mutable, for hot loops reuse it.
 */
final class Wave {
  int source;
  boolean straight;

  /** Of a round wave its centre, and of a straight one the unit vector back to its source. */
  double x;

  double y;

  /** Of a round wave the distance at its centre, and of a straight one that at (0, 0). */
  double offset;

  /** Math.hypot is many times slower, for the sake of a range that metres never leave. */
  static double norm(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  Wave set(int source, boolean straight, double x, double y, double offset) {
    this.source = source;
    this.straight = straight;
    this.x = x;
    this.y = y;
    this.offset = offset;
    return this;
  }

  /** Becomes another wave as seen from a frame with this origin and this unit vector for x. */
  Wave unfold(Wave wave, double originX, double originY, double cosine, double sine) {
    double backX = wave.backX(originX);
    double backY = wave.backY(originY);
    return set(
        wave.source,
        wave.straight,
        backX * cosine + backY * sine,
        backY * cosine - backX * sine,
        wave.straight ? wave.offset - originX * backX - originY * backY : wave.offset);
  }

  /** The x of a vector from a point back along the ray through it. */
  double backX(double pointX) {
    return straight ? x : x - pointX;
  }

  double backY(double pointY) {
    return straight ? y : y - pointY;
  }

  /** The distance at a position on the edge. */
  double at(double position) {
    return straight ? offset - position * x : offset + norm(x - position, y);
  }

  /** How fast that distance grows along the edge. */
  double slope(double position) {
    return straight ? -x : (position - x) / norm(x - position, y);
  }

  /** The least distance on a stretch of the edge. */
  double least(double from, double to) {
    return at(straight ? (x > 0 ? to : from) : clamp(x, from, to));
  }

  /** Where the ray through a point crosses the edge's line. */
  double crossing(double pointX, double pointY) {
    return pointX - pointY * backX(pointX) / backY(pointY);
  }

  /** The distance to a point above the edge, by way of a position on it. */
  double via(double position, double pointX, double pointY) {
    return at(position) + norm(pointX - position, pointY);
  }

  /** The one position where two waves' rays agree. Their difference is monotone on either side. */
  double parallelAt(Wave other) {
    return (x * other.y - other.x * y) / ((straight ? 0 : other.y) - (other.straight ? 0 : y));
  }

  /** NaN gives the low end. */
  static double clamp(double value, double low, double high) {
    return value > low ? (value < high ? value : high) : low;
  }
}
