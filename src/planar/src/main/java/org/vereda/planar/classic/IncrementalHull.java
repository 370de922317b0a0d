package org.vereda.planar.classic;

import static org.vereda.planar.curves.Rings.at;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vereda.planar.curves.Plane;

/** Adds one point at a time. One outside replaces the edges that face it by two bridges (§3.5). */
final class IncrementalHull {
  private IncrementalHull() {}

  static <P> List<P> hull(Plane<P> plane, List<P> points) {
    P leftmost = Collections.min(points, plane);
    P rightmost = Collections.max(points, plane);
    if (plane.compare(leftmost, rightmost) == 0) {
      return List.of(leftmost);
    }
    List<P> hull = List.of(leftmost, rightmost);
    for (P point : points) {
      hull = with(plane, hull, point);
    }
    return hull;
  }

  private static <P> List<P> with(Plane<P> plane, List<P> hull, P point) {
    int facing = 0;
    while (facing < hull.size() && sideOf(plane, hull, facing, point) >= 0) {
      facing++;
    }
    if (facing == hull.size()) {
      return hull;
    }
    // An edge in line with the point goes too, since its near end is no longer a corner.
    int from = facing;
    while (sideOf(plane, hull, from - 1, point) <= 0) {
      from--;
    }
    int to = facing + 1;
    while (sideOf(plane, hull, to, point) <= 0) {
      to++;
    }
    List<P> larger = new ArrayList<>(List.of(point));
    for (int i = to; i <= from + hull.size(); i++) {
      larger.add(at(hull, i));
    }
    return larger;
  }

  private static <P> int sideOf(Plane<P> plane, List<P> hull, int edge, P point) {
    return plane.orientation(at(hull, edge), at(hull, edge + 1), point);
  }
}
