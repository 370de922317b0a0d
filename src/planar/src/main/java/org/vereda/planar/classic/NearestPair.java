package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.curves.Rings;
import org.vereda.planar.space.Vector3;

/**
 * The two nearest of some points, found in O(n log n).
 *
 * @param first the index of one
 * @param second that of the other, which is larger
 */
public record NearestPair(int first, int second, double distance) {
  /** The distance between the points with two indices. */
  @FunctionalInterface
  public interface Metric {
    double between(int first, int second);
  }

  /** In the plane. Heights do not count. */
  public static NearestPair of(List<Coordinate> points, Progress progress) {
    return of(
        points.stream().map(point -> new Coordinate(point.x, point.y, 0)).toList(),
        (first, second) -> points.get(first).distance(points.get(second)),
        progress);
  }

  /**
   * On a surface, such as the Earth's.
   *
   * @param points with x, y and z in the metric's unit
   * @param metric never less than the straight distance through space
   */
  public static NearestPair of(List<Coordinate> points, Metric metric, Progress progress) {
    if (points.size() < 2) {
      throw new BadInputException("a closest pair needs two points. Give at least two.");
    }
    points.forEach(Rings::requireFinite);
    return new NearestPairSearch(points, metric, progress).run();
  }

  /**
   * The nearest pair overland.
   *
   * @param degrees the longitude and latitude of each point
   * @param metres the length of the shortest way between two of them, on the Earth's ellipsoid
   */
  @Internal
  public static NearestPair onEarth(double[] degrees, Metric metres, Progress progress) {
    // Just under the Earth's tightest radius, so no chord of this sphere exceeds the way overland.
    double innerRadius = 6_335_000;
    List<Coordinate> inSpace = new ArrayList<>();
    for (int i = 0; i < degrees.length; i += 2) {
      if (!(Math.abs(degrees[i + 1]) <= 90)) {
        throw new BadInputException("a point lies off the Earth. Check the CRS of the layer.");
      }
      Vector3 point =
          Vector3.at(Math.toRadians(degrees[i]), Math.toRadians(degrees[i + 1])).times(innerRadius);
      inSpace.add(new Coordinate(point.x(), point.y(), point.z()));
    }
    return of(inSpace, metres, progress);
  }
}
