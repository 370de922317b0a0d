package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vereda.planar.curves.Plane;

/** Sorts the points by their angle about the leftmost, and keeps the left turns. */
final class GrahamScan {
  private GrahamScan() {}

  static <P> List<P> hull(Plane<P> plane, List<P> points) {
    P pivot = Collections.min(points, plane);
    List<P> around = new ArrayList<>(points);
    // On one ray the nearer point comes first. The pivot is on every ray, so it leads them all.
    around.sort(
        (a, b) -> {
          int side = plane.orientation(pivot, b, a);
          return side != 0 ? side : plane.compare(a, b);
        });
    return HullChains.scan(plane, around, 1);
  }
}
