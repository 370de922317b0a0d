package org.vereda.planar.classic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.vereda.planar.curves.Plane;

/**
 * Replaces an edge by two, through the point farthest outside it, and drops what they cover.
 *
 * <p>Among curves the farthest point need not be a corner, so a last scan removes those that are
 * not.
 */
final class Quickhull {
  private Quickhull() {}

  static <P> List<P> hull(Plane<P> plane, List<P> points) {
    P leftmost = Collections.min(points, plane);
    P rightmost = Collections.max(points, plane);
    return new HullChains<>(
            plane,
            HullChains.scan(plane, chain(plane, leftmost, rightmost, points, -1), 1),
            HullChains.scan(plane, chain(plane, leftmost, rightmost, points, 1), -1))
        .corners();
  }

  private record Edge<P>(P left, P right, List<P> outside) {}

  /** The pivots on one side, from left to right. A stack stands in for recursion of depth n. */
  private static <P> List<P> chain(Plane<P> plane, P left, P right, List<P> points, int side) {
    List<P> chain = new ArrayList<>(List.of(left));
    Deque<Edge<P>> edges = new ArrayDeque<>(List.of(edge(plane, left, right, points, side)));
    while (!edges.isEmpty()) {
      Edge<P> edge = edges.pop();
      if (edge.outside.isEmpty()) {
        chain.add(edge.right);
      } else {
        P pivot =
            Collections.max(
                edge.outside,
                Comparator.comparingDouble(p -> plane.remoteness(edge.left, edge.right, p)));
        edges.push(edge(plane, pivot, edge.right, edge.outside, side));
        edges.push(edge(plane, edge.left, pivot, edge.outside, side));
      }
    }
    return chain;
  }

  private static <P> Edge<P> edge(Plane<P> plane, P left, P right, List<P> points, int side) {
    List<P> outside =
        points.stream()
            .filter(point -> plane.compare(left, point) < 0 && plane.compare(point, right) < 0)
            .filter(point -> plane.orientation(left, right, point) == side)
            .toList();
    return new Edge<>(left, right, outside);
  }
}
