package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.List;
import org.vereda.planar.curves.Plane;

/**
 * What two hulls share, in O(m + n), by Shamos and Hoey's slabs (§3.2).
 *
 * <p>It is the hull of the corners of each that lie in the other, and of the crossings of their
 * sides. Walking two chains together finds those from left to right.
 */
final class ConvexIntersection {
  private ConvexIntersection() {}

  static <P> List<P> of(HullChains<P> a, HullChains<P> b) {
    List<P> found = new ArrayList<>();
    for (List<P> chain : List.of(a.lower(), a.upper())) {
      addCovered(chain, b, found);
      addCrossings(a.plane(), chain, b.lower(), found);
      addCrossings(a.plane(), chain, b.upper(), found);
    }
    addCovered(b.lower(), a, found);
    addCovered(b.upper(), a, found);
    return HullChains.of(a.plane(), found).corners();
  }

  private static <P> void addCovered(List<P> points, HullChains<P> hull, List<P> found) {
    List<P> notBelow = within(hull.plane(), points, hull.lower(), -1);
    found.addAll(within(hull.plane(), notBelow, hull.upper(), 1));
  }

  /** Of points from left to right, those between a chain's ends and not on its outer side. */
  private static <P> List<P> within(Plane<P> plane, List<P> points, List<P> chain, int outer) {
    List<P> kept = new ArrayList<>();
    int next = 0;
    for (P point : points) {
      while (next < chain.size() && plane.compare(chain.get(next), point) < 0) {
        next++;
      }
      if (next == chain.size()) {
        break;
      }
      if (next == 0
          ? plane.compare(chain.get(0), point) == 0
          : plane.orientation(chain.get(next - 1), chain.get(next), point) != outer) {
        kept.add(point);
      }
    }
    return kept;
  }

  private static <P> void addCrossings(Plane<P> plane, List<P> a, List<P> b, List<P> found) {
    for (int i = 1, j = 1; i < a.size() && j < b.size(); ) {
      if (plane.cross(a.get(i - 1), a.get(i), b.get(j - 1), b.get(j))) {
        found.add(plane.crossing(a.get(i - 1), a.get(i), b.get(j - 1), b.get(j)));
      }
      if (plane.compare(a.get(i), b.get(j)) < 0) {
        i++;
      } else {
        j++;
      }
    }
  }
}
