package org.vereda.planar.classic;

import static org.vereda.planar.curves.Rings.at;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.curves.Plane;

/**
 * Locates points in a convex or star-shaped polygon in O(log n), after O(n) (§3.1.2, §3.1.3). Rays
 * from a centre in the kernel through the corners make wedges, and each wedge holds one edge.
 */
record WedgeLocator<P>(Plane<P> plane, List<P> corners, P centre) {
  /** For the corners of a simple ring, if its kernel has room for a centre. */
  static <P> Optional<WedgeLocator<P>> of(LineFamily family, Plane<P> plane, List<P> corners) {
    List<P> kernel = Kernel.of(plane, corners);
    if (kernel.size() < 3) {
      return Optional.empty();
    }
    int third = kernel.size() / 3;
    List<Coordinate> triangle =
        plane.positions(List.of(kernel.get(0), kernel.get(third), kernel.get(2 * third)));
    Coordinate base = family.along(triangle.get(0), triangle.get(1), 0.5);
    P centre = plane.point(family.along(base, triangle.get(2), 1.0 / 3));
    // The centre is rounded, and may have left a very thin kernel.
    for (int i = 0; i < corners.size(); i++) {
      if (plane.orientation(at(corners, i - 1), corners.get(i), centre) <= 0) {
        return Optional.empty();
      }
    }
    return Optional.of(new WedgeLocator<>(plane, corners, centre));
  }

  Location locate(P point) {
    int wedge = 0;
    for (int end = corners.size(); end - wedge > 1; ) {
      int middle = (wedge + end) >>> 1;
      if (comesBefore(point, corners.get(middle))) {
        end = middle;
      } else {
        wedge = middle;
      }
    }
    int side = plane.orientation(corners.get(wedge), at(corners, wedge + 1), point);
    return side > 0 ? Location.INSIDE : side == 0 ? Location.BOUNDARY : Location.OUTSIDE;
  }

  /** Going anticlockwise about the centre, from the first corner. */
  private boolean comesBefore(P a, P b) {
    boolean aIsEarly = isInFirstHalfTurn(a);
    return aIsEarly == isInFirstHalfTurn(b) ? plane.orientation(centre, a, b) > 0 : aIsEarly;
  }

  private boolean isInFirstHalfTurn(P point) {
    P first = corners.get(0);
    int side = plane.orientation(centre, first, point);
    return side == 0 ? plane.compare(centre, first) * plane.compare(centre, point) > 0 : side > 0;
  }
}
