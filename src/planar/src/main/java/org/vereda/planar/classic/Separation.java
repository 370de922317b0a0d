package org.vereda.planar.classic;

import static org.vereda.planar.curves.Rings.at;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.curves.Plane;

/**
 * A line strictly between two hulls that share no point, in O(m + n) (§3.4).
 *
 * <p>A tangent that passes between them touches both. Turned about the middle of its free interval
 * it leaves both, until it meets one of them again. Half of that turn gives the line.
 */
record Separation<P>(LineFamily family, Plane<P> plane, List<P> a, List<P> b) {
  /** Two points of a line with a on its left, unless the gap is too thin for coordinates. */
  Optional<LineSegment> line() {
    int onA = 0;
    int onB = 0;
    for (boolean moved = true; moved; ) {
      int nextA = tangent(b.get(onB), a, onA, 1);
      int nextB = tangent(a.get(nextA), b, onB, 1);
      moved = nextA != onA || nextB != onB;
      onA = nextA;
      onB = nextB;
    }
    Coordinate touchA = plane.position(a.get(onA));
    Coordinate touchB = plane.position(b.get(onB));
    Coordinate pivot = family.along(touchA, touchB, 0.5);
    P eye = plane.point(pivot);
    P farA = a.get(tangent(eye, a, onA, -1));
    P farB = b.get(tangent(eye, b, onB, -1));

    List<Coordinate> aims = new ArrayList<>();
    if (plane.orientation(a.get(onA), b.get(onB), farA) != 0) {
      aims.add(family.along(plane.position(farA), touchB, 0.5));
    }
    if (plane.orientation(a.get(onA), b.get(onB), farB) != 0) {
      aims.add(family.along(plane.position(farB), touchA, 0.5));
    }
    // If everything lies on the tangent, any other line through the pivot will do.
    double across = Math.atan2(touchB.x - touchA.x, touchA.y - touchB.y);
    double step = family.distance(pivot, touchA) / 16;
    aims.add(family.towards(pivot, across, step));
    aims.add(family.towards(pivot, across + 1, step));

    for (Coordinate aim : aims) {
      if (plane.holds(aim) && separates(eye, plane.point(aim))) {
        return Optional.of(new LineSegment(pivot, aim));
      }
      if (plane.holds(aim) && separates(plane.point(aim), eye)) {
        return Optional.of(new LineSegment(aim, pivot));
      }
    }
    return Optional.empty();
  }

  /** Walks to the corner farthest to one side, as seen from outside; of two, to the nearer. */
  private int tangent(P eye, List<P> hull, int start, int side) {
    int corner = start;
    for (int way : new int[] {1, -1}) {
      // A rounded pivot may fall inside a hull, where the walk would never end.
      while (Math.abs(corner - start) < hull.size()
          && isBetter(eye, at(hull, corner), at(hull, corner + way), side)) {
        corner += way;
      }
    }
    return Math.floorMod(corner, hull.size());
  }

  private boolean isBetter(P eye, P corner, P other, int side) {
    int turn = plane.orientation(eye, corner, other);
    return turn == 0 ? plane.compare(eye, other) * plane.compare(other, corner) > 0 : turn == side;
  }

  private boolean separates(P from, P to) {
    return a.stream().allMatch(corner -> plane.orientation(from, to, corner) > 0)
        && b.stream().allMatch(corner -> plane.orientation(from, to, corner) < 0);
  }
}
