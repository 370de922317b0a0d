package org.vereda.planar.noding;

import static org.vereda.planar.predicates.Predicates.orientation;

/** A position, ordered by x and then y. */
public record Point(double x, double y) implements Comparable<Point> {
  /** Compares a with b by x, and then by y. */
  public static int compare(double ax, double ay, double bx, double by) {
    if (ax != bx) {
      return ax < bx ? -1 : 1;
    }
    return ay == by ? 0 : ay < by ? -1 : 1;
  }

  /** Orders a and b anticlockwise around a centre, from just past straight down. */
  public static int compareAround(double x, double y, double ax, double ay, double bx, double by) {
    int halves = compare(bx, by, x, y) - compare(ax, ay, x, y);
    return halves != 0 ? halves : orientation(x, y, bx, by, ax, ay);
  }

  /** Mixes all bits of a position into all bits of the result. */
  public static long hash(double x, double y) {
    long bits = Double.doubleToRawLongBits(x);
    bits = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L + Double.doubleToRawLongBits(y);
    bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
    return bits ^ (bits >>> 32);
  }

  @Override
  public int compareTo(Point other) {
    return compare(x, y, other.x, other.y);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Point point && x == point.x && y == point.y;
  }

  @Override
  public int hashCode() {
    return (int) hash(x + 0.0, y + 0.0);
  }
}
