package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vereda.planar.curves.Plane;

/** From each corner, goes to the point that leaves all others on the left. */
final class GiftWrapping {
  private GiftWrapping() {}

  static <P> List<P> hull(Plane<P> plane, List<P> points) {
    List<P> hull = new ArrayList<>();
    P first = Collections.min(points, plane);
    P corner = first;
    do {
      hull.add(corner);
      corner = after(plane, points, corner);
    } while (plane.compare(corner, first) != 0);
    return hull;
  }

  private static <P> P after(Plane<P> plane, List<P> points, P corner) {
    P best = corner;
    for (P point : points) {
      int side = plane.orientation(corner, best, point);
      if (side < 0 || (side == 0 && isFarther(plane, corner, best, point))) {
        best = point;
      }
    }
    return best;
  }

  /** For two points on one ray from a corner. */
  private static <P> boolean isFarther(Plane<P> plane, P corner, P best, P point) {
    return plane.compare(best, point) * plane.compare(corner, point) > 0;
  }
}
