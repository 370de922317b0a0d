package org.vereda.planar.overlay;

import static org.vereda.planar.predicates.Predicates.orientation;

import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Point;
import org.vereda.planar.noding.Segments;

/**
 * A closed ring that starts at its leftmost point. Rings are ordered by that point, and then from
 * the bottom up, which puts a shell before all shells inside it.
 */
final class Ring implements Comparable<Ring> {
  final Coordinate[] points;
  final boolean isShell;

  // Copies of the first point, since sorting would chase two pointers for it.
  private final double x;
  private final double y;

  private Ring(Coordinate[] points) {
    this.points = points;
    x = points[0].x;
    y = points[0].y;
    isShell = sideOfFirstEdge(points[points.length - 2]) > 0;
  }

  /** The ring of the pieces on a path, from some place to its end. */
  static Ring of(Segments pieces, IntList path, int from) {
    int leftmost = from;
    for (int i = from + 1; i < path.size(); i++) {
      int piece = path.get(i);
      int best = path.get(leftmost);
      if (Point.compare(
              pieces.startX(piece), pieces.startY(piece), pieces.startX(best), pieces.startY(best))
          < 0) {
        leftmost = i;
      }
    }
    Coordinate[] points = new Coordinate[path.size() - from + 1];
    for (int i = 0, at = leftmost; i < points.length; i++) {
      points[i] = new Coordinate(pieces.startX(path.get(at)), pieces.startY(path.get(at)));
      at = at + 1 == path.size() ? from : at + 1;
    }
    return new Ring(points);
  }

  @Override
  public int compareTo(Ring other) {
    int order = Point.compare(x, y, other.x, other.y);
    return order != 0 ? order : -sideOfFirstEdge(other.points[1]);
  }

  private int sideOfFirstEdge(Coordinate point) {
    return orientation(x, y, points[1].x, points[1].y, point.x, point.y);
  }
}
