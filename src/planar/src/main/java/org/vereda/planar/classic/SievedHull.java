package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.Rings;

/** The default hull. The hull of a small sample covers most points, and those need no sorting. */
final class SievedHull {
  /** What any hull method holds for each point. */
  static final long BYTES_PER_VERTEX = 60;

  private static final int SAMPLE_STEP = 64;

  private SievedHull() {}

  static <P> HullChains<P> of(Plane<P> plane, Coordinate[] positions) {
    Coordinate[] sample = new Coordinate[positions.length / SAMPLE_STEP];
    if (sample.length < 4) {
      return HullChains.of(plane, plane.points(positions));
    }
    Arrays.setAll(sample, i -> positions[i * SAMPLE_STEP]);
    HullChains<P> sieve = of(plane, sample);
    // Where most points are corners, a sieve would only cost time.
    if (sieve.lower().size() + sieve.upper().size() > sample.length / 2 + 16) {
      return HullChains.of(plane, plane.points(positions));
    }
    List<P> core = quadrilateralIn(sieve);
    P a = core.get(0);
    P b = core.get(1);
    P c = core.get(2);
    P d = core.get(3);
    List<P> rest = new ArrayList<>();
    for (Coordinate position : positions) {
      P point = plane.point(position);
      boolean isInCore =
          plane.orientation(a, b, point) > 0
              && plane.orientation(b, c, point) > 0
              && plane.orientation(c, d, point) > 0
              && plane.orientation(d, a, point) > 0;
      if (!isInCore && !sieve.encloses(point)) {
        rest.add(point);
      }
    }
    return HullChains.of(plane, rest);
  }

  /**
   * A large quadrilateral among the corners of a hull. Four tests whose answers seldom change are
   * quicker than a search.
   */
  private static <P> List<P> quadrilateralIn(HullChains<P> hull) {
    Plane<P> plane = hull.plane();
    List<P> corners = hull.corners();
    P left = hull.lower().get(0);
    P right = Rings.at(hull.lower(), -1);
    P below = farthestRightOf(plane, left, right, corners);
    P above = farthestRightOf(plane, right, left, corners);
    return List.of(
        farthestRightOf(plane, above, below, corners),
        below,
        farthestRightOf(plane, below, above, corners),
        above);
  }

  private static <P> P farthestRightOf(Plane<P> plane, P from, P to, List<P> points) {
    return points.stream()
        .filter(point -> plane.orientation(from, to, point) < 0)
        .max(Comparator.comparingDouble(point -> plane.remoteness(from, to, point)))
        .orElse(from);
  }
}
