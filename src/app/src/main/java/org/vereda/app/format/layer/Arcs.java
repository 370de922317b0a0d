package org.vereda.app.format.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Triangle;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.ReadLimits;

/** Turns circular arcs into chords. */
final class Arcs {
  /** At this, a circle loses 0.005% of its area. */
  private static final double RADIANS_A_CHORD = Math.toRadians(1);

  private Arcs() {}

  /** Each arc is a start, a point on the way and an end, which starts the next. */
  static List<Coordinate> chords(Coordinate[] points) {
    if (points.length % 2 == 0 && points.length > 0) {
      throw Binary.damaged(null);
    }
    List<Coordinate> chords =
        new ArrayList<>(Arrays.asList(points).subList(0, Math.min(1, points.length)));
    for (int i = 0; i + 2 < points.length; i += 2) {
      Coordinate start = points[i];
      Coordinate middle = points[i + 1];
      Coordinate end = points[i + 2];
      boolean isCircle = start.equals2D(end);
      int turn = isCircle ? Orientation.COUNTERCLOCKWISE : Orientation.index(start, middle, end);
      Coordinate centre =
          isCircle
              ? LineSegment.midPoint(start, middle)
              : Triangle.circumcentre(start, middle, end);
      add(start, middle, centre, turn, chords);
      add(middle, end, centre, turn, chords);
      if (i % 2048 == 0) {
        ReadLimits.forLayer(chords.size(), 64L * chords.size());
      }
    }
    return chords;
  }

  /** Adds the points after the first. With no turn the way is straight. */
  private static void add(
      Coordinate from, Coordinate to, Coordinate centre, int turn, List<Coordinate> chords) {
    double x = from.x - centre.x;
    double y = from.y - centre.y;
    // From the two radii at once, so that a nearly straight arc never becomes a whole turn.
    double angle =
        Math.atan2(
            x * (to.y - from.y) - y * (to.x - from.x),
            x * (to.x - centre.x) + y * (to.y - centre.y));
    double sweep = turn * angle < 0 ? angle + turn * 2 * Math.PI : angle;
    int count =
        turn == 0 || !Double.isFinite(sweep)
            ? 1
            : (int) Math.ceil(Math.abs(sweep) / RADIANS_A_CHORD);
    for (int i = 1; i < count; i++) {
      double cos = Math.cos(sweep * i / count);
      double sin = Math.sin(sweep * i / count);
      double z = from.getZ() + (to.getZ() - from.getZ()) * i / count;
      chords.add(new Coordinate(centre.x + x * cos - y * sin, centre.y + x * sin + y * cos, z));
    }
    chords.add(to);
  }
}
