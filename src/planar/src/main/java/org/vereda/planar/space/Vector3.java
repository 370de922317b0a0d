package org.vereda.planar.space;

/** A vector in space. A unit one is a point of the globe, with z to the north pole. */
public record Vector3(double x, double y, double z) {
  /** From radians. */
  public static Vector3 at(double longitude, double latitude) {
    double across = Math.cos(latitude);
    return new Vector3(
        across * Math.cos(longitude), across * Math.sin(longitude), Math.sin(latitude));
  }

  public Vector3 plus(Vector3 other, double factor) {
    return new Vector3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  public Vector3 minus(Vector3 other) {
    return plus(other, -1);
  }

  public Vector3 times(double factor) {
    return new Vector3(factor * x, factor * y, factor * z);
  }

  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public Vector3 unit() {
    return times(1 / length());
  }

  public double angleTo(Vector3 other) {
    return Math.atan2(cross(other).length(), dot(other));
  }

  /** Some unit vector at right angles to this one. */
  public Vector3 perpendicular() {
    return (Math.abs(z) < 0.5 ? new Vector3(-y, x, 0) : new Vector3(0, -z, y)).unit();
  }

  public double longitude() {
    return Math.atan2(y, x);
  }

  public double latitude() {
    return Math.atan2(z, Math.sqrt(x * x + y * y));
  }
}
