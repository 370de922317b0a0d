package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vereda.planar.curves.Plane;

/** A hull as its lower and upper side, each from the leftmost corner to the rightmost. */
record HullChains<P>(Plane<P> plane, List<P> lower, List<P> upper) {
  /** Andrew's scan: O(n log n), and O(n) if the points come as a few sorted runs. */
  static <P> HullChains<P> of(Plane<P> plane, List<P> points) {
    List<P> sorted = new ArrayList<>(points);
    sorted.sort(plane);
    return new HullChains<>(plane, scan(plane, sorted, 1), scan(plane, sorted, -1));
  }

  /** Keeps the points at which a chain turns the given way. */
  static <P> List<P> scan(Plane<P> plane, List<P> points, int turn) {
    List<P> chain = new ArrayList<>();
    for (P point : points) {
      int top = chain.size() - 1;
      if (top >= 0 && plane.compare(chain.get(top), point) == 0) {
        continue;
      }
      while (top > 0 && plane.orientation(chain.get(top - 1), chain.get(top), point) != turn) {
        chain.remove(top--);
      }
      chain.add(point);
    }
    return chain;
  }

  List<P> corners() {
    List<P> corners = new ArrayList<>(lower);
    for (int i = upper.size() - 2; i > 0; i--) {
      corners.add(upper.get(i));
    }
    return corners;
  }

  /** Whether a point is strictly inside: O(log n). */
  boolean encloses(P point) {
    return sideOf(lower, point) > 0 && sideOf(upper, point) < 0;
  }

  /** Returns 0 also for a point that is not between the chain's ends. */
  private int sideOf(List<P> chain, P point) {
    int next = -Collections.binarySearch(chain, point, plane) - 1;
    return next > 0 && next < chain.size()
        ? plane.orientation(chain.get(next - 1), chain.get(next), point)
        : 0;
  }
}
