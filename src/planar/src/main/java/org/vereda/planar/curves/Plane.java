package org.vereda.planar.curves;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * All that an algorithm may ask about points and the lines of a family through them.
 *
 * <p>Algorithms are as robust as these answers are consistent.
 *
 * @param <P> the plane's own form of a point
 */
public interface Plane<P> extends Comparator<P> {
  /** The point at a position that this plane {@linkplain #holds holds}. */
  P point(Coordinate position);

  /** Where a point is on the map. A given point has the position that it was given. */
  Coordinate position(P point);

  /**
   * Orders all points from left to right, so that the points of any line come one after the other.
   * Ties in x are broken upwards: a later point on a vertical has every earlier x on its left.
   */
  @Override
  int compare(P a, P b);

  /** Returns 1 if c lies left of the line from a to b, -1 if right of it, and 0 if on it. */
  int orientation(P a, P b, P c);

  /** Where the line through a and b meets that through c and d. They must meet in one point. */
  P crossing(P a, P b, P c, P d);

  /**
   * Whether two different lines never meet. Only O'Rourke's intersection asks. By default that is
   * where {@link #crossing} gives null or no finite position.
   */
  default boolean areParallel(P a, P b, P c, P d) {
    P meeting = crossing(a, b, c, d);
    return meeting == null || !position(meeting).isValid();
  }

  /** Whether a position is part of this plane, which may be only part of the map. */
  default boolean holds(Coordinate position) {
    return true;
  }

  /** Roughly how far c is from the line through a and b. It steers choices, never results. */
  default double remoteness(P a, P b, P c) {
    return 0;
  }

  /** Whether two segments pass through each other, at a point that is an end of neither. */
  default boolean cross(P a, P b, P c, P d) {
    return orientation(a, b, c) * orientation(a, b, d) < 0
        && orientation(c, d, a) * orientation(c, d, b) < 0;
  }

  /** The points at some positions. */
  default List<P> points(Coordinate... positions) {
    List<P> points = new ArrayList<>(positions.length);
    for (Coordinate position : positions) {
      points.add(point(position));
    }
    return points;
  }

  /** The positions of some points. */
  default List<Coordinate> positions(List<P> points) {
    return points.stream().map(this::position).toList();
  }
}
