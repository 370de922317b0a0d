package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vereda.planar.curves.Plane;

/**
 * The hull of a simple polygon in O(n) (§3.6), by Melkman's walk. The boundary cannot cross itself,
 * so it can leave the hull of its past only through the two edges at the newest corner.
 */
final class SimplePolygonHull {
  private SimplePolygonHull() {}

  /** Takes the {@linkplain Rings#corners corners} of a ring, so that the first three turn. */
  static <P> List<P> of(Plane<P> plane, List<P> corners) {
    // The hull is deque[bottom..top], anticlockwise, with the newest corner at both ends.
    int size = corners.size();
    List<P> deque = new ArrayList<>(Collections.nCopies(2 * size + 1, corners.get(1)));
    int bottom = size - 1;
    int top = size + 1;
    deque.set(size, corners.get(0));
    for (P point : corners.subList(2, size)) {
      if (plane.orientation(deque.get(bottom), deque.get(bottom + 1), point) >= 0
          && plane.orientation(deque.get(top - 1), deque.get(top), point) >= 0) {
        continue;
      }
      while (plane.orientation(deque.get(bottom), deque.get(bottom + 1), point) <= 0) {
        bottom++;
      }
      while (plane.orientation(deque.get(top - 1), deque.get(top), point) <= 0) {
        top--;
      }
      deque.set(--bottom, point);
      deque.set(++top, point);
    }
    return deque.subList(bottom, top);
  }
}
