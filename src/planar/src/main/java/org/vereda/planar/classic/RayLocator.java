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
 * <p>Building takes O(n). A query takes O(n) at worst, but skips every section of a ring that lies
 * wholly left or right of the point.
 */
final class RayLocator<P> {
  /** Stands for the count of edges below a point that lies on one. */
  private static final int ON_EDGE = -1;

  private final Plane<P> plane;
  private final List<Section<P>> rings = new ArrayList<>();

  /** Consecutive edges, as two halves, or one edge. */
  private record Section<P>(
      P left, P right, @Nullable Section<P> first, @Nullable Section<P> second) {}

  RayLocator(Plane<P> plane, List<List<P>> rings) {
    this.plane = plane;
    rings.forEach(ring -> this.rings.add(section(ring, 0, ring.size())));
  }

  Location locate(P point) {
    int below = 0;
    for (Section<P> ring : rings) {
      below = sum(below, edgesBelow(ring, point));
    }
    return below == ON_EDGE
        ? Location.BOUNDARY
        : below % 2 == 1 ? Location.INSIDE : Location.OUTSIDE;
  }

  /** No vertex is straight below the point, since the plane's order has no ties. */
  private int edgesBelow(Section<P> section, P point) {
    if (plane.compare(point, section.left) < 0 || plane.compare(point, section.right) > 0) {
      return 0;
    }
    if (section.first != null && section.second != null) {
      return sum(edgesBelow(section.first, point), edgesBelow(section.second, point));
    }
    int side = plane.orientation(section.left, section.right, point);
    return side == 0 ? ON_EDGE : side > 0 ? 1 : 0;
  }

  private static int sum(int a, int b) {
    return a == ON_EDGE || b == ON_EDGE ? ON_EDGE : a + b;
  }

  private Section<P> section(List<P> ring, int from, int to) {
    if (to - from == 1) {
      return spanning(List.of(ring.get(from), Rings.at(ring, to)), null, null);
    }
    Section<P> first = section(ring, from, (from + to) / 2);
    Section<P> second = section(ring, (from + to) / 2, to);
    return spanning(List.of(first.left, first.right, second.left, second.right), first, second);
  }

  private Section<P> spanning(
      List<P> ends, @Nullable Section<P> first, @Nullable Section<P> second) {
    return new Section<>(Collections.min(ends, plane), Collections.max(ends, plane), first, second);
  }
}
