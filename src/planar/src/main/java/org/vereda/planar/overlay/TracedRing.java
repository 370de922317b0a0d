package org.vereda.planar.overlay;

import static org.vereda.planar.predicates.Predicates.orientation;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Point;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.tiles.Box;

/**
 * A closed ring that starts at its leftmost point. Rings are ordered by that point, and then from
 * the bottom up, which puts a shell before all shells inside it.
 */
final class TracedRing implements Comparable<TracedRing> {
  final LinearRing line;
  final boolean isShell;

  // Kept here, since sorting and searching would chase several pointers for them.
  final double minX;
  final double maxX;
  private final double minY;
  private final double maxY;
  private final double startY;

  TracedRing(Coordinate[] points, GeometryFactory factory) {
    line = factory.createLinearRing(points);
    Envelope box = CoordinateArrays.envelope(points);
    minX = box.getMinX();
    maxX = box.getMaxX();
    minY = box.getMinY();
    maxY = box.getMaxY();
    startY = points[0].y;
    isShell = sideOfFirstEdge(points[points.length - 2]) > 0;
  }

  /** The ring of the pieces on a path, from one place up to another. */
  static TracedRing of(Segments pieces, IntList path, int from, int to, GeometryFactory factory) {
    int leftmost = from;
    for (int i = from + 1; i < to; i++) {
      int piece = path.get(i);
      int best = path.get(leftmost);
      if (Point.compare(
              pieces.startX(piece), pieces.startY(piece), pieces.startX(best), pieces.startY(best))
          < 0) {
        leftmost = i;
      }
    }
    Coordinate[] points = new Coordinate[to - from + 1];
    for (int i = 0, at = leftmost; i < points.length; i++) {
      points[i] = new Coordinate(pieces.startX(path.get(at)), pieces.startY(path.get(at)));
      at = at + 1 == to ? from : at + 1;
    }
    return new TracedRing(points, factory);
  }

  /** The ulp of the largest coordinate. */
  double ulp() {
    return new Box(minX, minY, maxX, maxY).ulp();
  }

  boolean boxCovers(TracedRing other) {
    return other.minY >= minY && other.maxY <= maxY && other.minX >= minX && other.maxX <= maxX;
  }

  @Override
  public int compareTo(TracedRing other) {
    int order = Point.compare(minX, startY, other.minX, other.startY);
    return order != 0 ? order : -sideOfFirstEdge(other.line.getCoordinateN(1));
  }

  private int sideOfFirstEdge(Coordinate point) {
    Coordinate second = line.getCoordinateN(1);
    return orientation(minX, startY, second.x, second.y, point.x, point.y);
  }
}
