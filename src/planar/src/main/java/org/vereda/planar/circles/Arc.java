package org.vereda.planar.circles;

/**
 * A piece of one circle. It runs anticlockwise, and so has the disc on its left.
 *
 * @param circle the circle's position in the input
 * @param start radians anticlockwise from east, from 0 to 2π
 * @param sweep radians, up to 2π
 */
public record Arc(int circle, double start, double sweep) {
  static final double FULL_TURN = 2 * Math.PI;

  /** Brings the start into its range. */
  public Arc {
    start -= FULL_TURN * Math.floor(start / FULL_TURN);
  }

  static Arc whole(int circle) {
    return new Arc(circle, 0, FULL_TURN);
  }

  /** The angle at which the arc ends, up to 4π. */
  public double end() {
    return start + sweep;
  }

  public boolean isWhole() {
    return sweep >= FULL_TURN;
  }
}
