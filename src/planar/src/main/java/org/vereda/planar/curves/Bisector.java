package org.vereda.planar.curves;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.locationtech.jts.geom.Coordinate;

/**
 * Follows the points that are as far from a as from b. A small circle about one of them is nearer
 * to a on one side and to b on the other, and where that changes lie the next and the previous.
 */
record Bisector(LineFamily family, Coordinate a, Coordinate b) {
  private static final int STEPS = 16;
  private static final int BEARINGS = 12;

  /** Ends the walk where the bisector has no plain way on, as at a pole of rhumb lines. */
  private static final int MOST_ATTEMPTS = 8 * STEPS;

  /** Runs with a on its left, for a distance each way from the middle of the segment. */
  List<PathSection> arcs(double reach) {
    Coordinate middle = family.along(a, b, Root.between(0, 1, t -> lead(family.along(a, b, t))));
    Deque<PathSection> arcs = new ArrayDeque<>();
    for (int way : new int[] {1, -1}) {
      Coordinate here = middle;
      double stride = reach / STEPS;
      double gone = 0;
      for (int i = 0; i < MOST_ATTEMPTS && gone < 0.999 * reach && stride > 1e-4 * reach; i++) {
        if (step(here, stride, way).isEmpty()) {
          stride /= 2;
          continue;
        }
        DoubleFunction<Coordinate> path = pathFrom(here, stride, way);
        if (way > 0) {
          arcs.addLast(PathSection.of(path, 0, 1));
        } else {
          arcs.addFirst(PathSection.of(path, 1, 0));
        }
        here = path.apply(1);
        gone += stride;
        stride = Math.min(2 * stride, reach / STEPS);
      }
    }
    return List.copyOf(arcs);
  }

  private DoubleFunction<Coordinate> pathFrom(Coordinate start, double stride, int way) {
    return share -> share == 0 ? start : step(start, share * stride, way).orElse(start);
  }

  /** The one point of the bisector at a distance ahead or behind; none if it is not plain which. */
  private Optional<Coordinate> step(Coordinate from, double distance, int way) {
    // Any circle will do, and in the plane Euclid's is the quickest.
    LineFamily compass = family instanceof Globe ? family : LineFamily.straight();
    DoubleFunction<Coordinate> circle =
        bearing -> compass.towards(from, 2 * Math.PI * (bearing % BEARINGS) / BEARINGS, distance);
    int changes = 0;
    int change = 0;
    boolean wasPast = way * lead(circle.apply(0)) > 0;
    for (int bearing = 1; bearing <= BEARINGS; bearing++) {
      boolean isPast = way * lead(circle.apply(bearing)) > 0;
      if (isPast && !wasPast) {
        changes++;
        change = bearing;
      }
      wasPast = isPast;
    }
    return changes == 1
        ? Optional.of(circle.apply(Root.between(change - 1, change, t -> lead(circle.apply(t)))))
        : Optional.empty();
  }

  /** How much nearer a point is to a than to b. */
  private double lead(Coordinate point) {
    return family.distance(b, point) - family.distance(a, point);
  }
}
