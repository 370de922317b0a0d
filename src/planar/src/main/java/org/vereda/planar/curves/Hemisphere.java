package org.vereda.planar.curves;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.vereda.planar.space.Vector3;

/** Finds an open hemisphere that holds some unit vectors. */
final class Hemisphere {
  /** How far inside the boundary a vector has to lie, in radians: a few millimetres on Earth. */
  static final double MARGIN = 1e-9;

  private Hemisphere() {}

  /** The middle of such a hemisphere, if there is one. */
  static Optional<Vector3> around(List<Vector3> points) {
    Vector3 mean =
        points.stream()
            .reduce((sum, point) -> sum.plus(point, 1))
            .orElse(new Vector3(1, 0, 0))
            .unit();
    if (points.stream().allMatch(point -> point.dot(mean) > 0.1)) {
      return Optional.of(mean);
    }
    List<Vector3> shuffled = new ArrayList<>(points);
    Collections.shuffle(shuffled, new Random(1));
    return smallestCap(shuffled, List.of())
        .map(Cap::middle)
        .filter(middle -> points.stream().allMatch(point -> point.dot(middle) > MARGIN));
  }

  /**
   * Welzl's smallest cap with the given points on its boundary; none once it reaches a hemisphere.
   */
  private static Optional<Cap> smallestCap(List<Vector3> points, List<Vector3> boundary) {
    Optional<Cap> cap = Cap.through(boundary.isEmpty() ? points.subList(0, 1) : boundary);
    for (int i = 0; i < points.size() && boundary.size() < 3 && cap.isPresent(); i++) {
      if (!cap.get().holds(points.get(i))) {
        List<Vector3> longerBoundary = new ArrayList<>(boundary);
        longerBoundary.add(points.get(i));
        cap = smallestCap(points.subList(0, i), longerBoundary);
      }
    }
    return cap;
  }

  private record Cap(Vector3 middle, double cosine) {
    static Optional<Cap> through(List<Vector3> boundary) {
      Vector3 first = boundary.get(0);
      Vector3 axis =
          boundary.size() < 3
              ? first.plus(boundary.get(boundary.size() - 1), 1)
              : boundary.get(1).minus(first).cross(boundary.get(2).minus(first));
      Vector3 middle = axis.times(Math.signum(axis.dot(first))).unit();
      return Optional.of(new Cap(middle, middle.dot(first))).filter(cap -> cap.cosine > MARGIN);
    }

    boolean holds(Vector3 point) {
      return point.dot(middle) > cosine - MARGIN / 10;
    }
  }
}
