package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.Rings;

/**
 * Locates points in any polygon by the parity of the edges below them (§3.1.1).
 *
 * <p>Building takes O(n). A query takes O(n) at worst, but skips every stretch of a ring that lies
 * wholly left or right of the point.
 */
final class RayLocator<P> {
  /** Stands for the count of edges below a point that lies on one. */
  private static final int ON_EDGE = -1;

  private final Plane<P> plane;
  private final List<Stretch<P>> rings = new ArrayList<>();

  /** Consecutive edges, as two halves, or one edge. */
  private record Stretch<P>(
      P left, P right, @Nullable Stretch<P> first, @Nullable Stretch<P> second) {}

  RayLocator(Plane<P> plane, List<List<P>> rings) {
    this.plane = plane;
    rings.forEach(ring -> this.rings.add(stretch(ring, 0, ring.size())));
  }

  Location locate(P point) {
    int below = 0;
    for (Stretch<P> ring : rings) {
      below = sum(below, edgesBelow(ring, point));
    }
    return below == ON_EDGE
        ? Location.BOUNDARY
        : below % 2 == 1 ? Location.INSIDE : Location.OUTSIDE;
  }

  /** No vertex is straight below the point, since the plane's order has no ties. */
  private int edgesBelow(Stretch<P> stretch, P point) {
    if (plane.compare(point, stretch.left) < 0 || plane.compare(point, stretch.right) > 0) {
      return 0;
    }
    if (stretch.first != null && stretch.second != null) {
      return sum(edgesBelow(stretch.first, point), edgesBelow(stretch.second, point));
    }
    int side = plane.orientation(stretch.left, stretch.right, point);
    return side == 0 ? ON_EDGE : side > 0 ? 1 : 0;
  }

  private static int sum(int a, int b) {
    return a == ON_EDGE || b == ON_EDGE ? ON_EDGE : a + b;
  }

  private Stretch<P> stretch(List<P> ring, int from, int to) {
    if (to - from == 1) {
      return spanning(List.of(ring.get(from), Rings.at(ring, to)), null, null);
    }
    Stretch<P> first = stretch(ring, from, (from + to) / 2);
    Stretch<P> second = stretch(ring, (from + to) / 2, to);
    return spanning(List.of(first.left, first.right, second.left, second.right), first, second);
  }

  private Stretch<P> spanning(
      List<P> ends, @Nullable Stretch<P> first, @Nullable Stretch<P> second) {
    return new Stretch<>(Collections.min(ends, plane), Collections.max(ends, plane), first, second);
  }
}
