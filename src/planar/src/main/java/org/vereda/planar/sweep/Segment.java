package org.vereda.planar.sweep;

import org.jspecify.annotations.Nullable;
import org.vereda.planar.curves.Plane;

/** A segment in a {@link Sweep}. An algorithm extends it with what it needs to remember. */
public class Segment<P> {
  P left;
  P right;

  /** Breaks ties between segments that overlap: the lower rank lies below. */
  int rank;

  /** Where it next crosses the segment above it. */
  @Nullable P crossing;

  private boolean isForward = true;

  public Segment(P from, P to) {
    left = from;
    right = to;
  }

  /** The end that the sweep meets first. */
  public final P left() {
    return left;
  }

  public final P right() {
    return right;
  }

  /** Whether it was given from left to right, so that what lies on its left is above it. */
  public final boolean isForward() {
    return isForward;
  }

  /** Whether this and another segment lie on one line. */
  public final boolean isInLineWith(Segment<P> other, Plane<P> plane) {
    return plane.orientation(left, right, other.left) == 0
        && plane.orientation(left, right, other.right) == 0;
  }

  final void turnRound() {
    P end = left;
    left = right;
    right = end;
    isForward = !isForward;
  }
}
