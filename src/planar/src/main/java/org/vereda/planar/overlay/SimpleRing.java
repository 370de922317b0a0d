package org.vereda.planar.overlay;

import static org.vereda.planar.predicates.Predicates.orientation;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.vereda.planar.noding.Point;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.tiles.Box;

/**
 * Recognises a small polygon of one ring that keeps well clear of itself, which the whole engine
 * would hand back unchanged. One object serves many polygons, on one thread.
 */
final class SimpleRing {
  /** Edges are tried in pairs. */
  private static final int MOST_POINTS = 25;

  /** Well beyond both the noder's radius and the rounding in the tests here. */
  private static final double CLEARANCE_IN_ULPS = 64;

  /** Products of lengths above this do not underflow. */
  private static final double LEAST_CLEARANCE = 1e-140;

  private final double clearance;
  private final double[] xs = new double[MOST_POINTS];
  private final double[] ys = new double[MOST_POINTS];
  private int edges;

  SimpleRing(double clearance) {
    this.clearance = clearance;
  }

  /** How far apart things in a box must be for noding to leave them alone. */
  static double clearance(Box bounds) {
    return Math.max(LEAST_CLEARANCE, CLEARANCE_IN_ULPS * bounds.ulp());
  }

  static boolean isSmall(Polygon polygon) {
    return polygon.getNumInteriorRing() == 0 && polygon.getNumPoints() <= MOST_POINTS;
  }

  /** Returns whether the polygon is such a ring. */
  boolean load(Polygon polygon) {
    CoordinateSequence points = polygon.getExteriorRing().getCoordinateSequence();
    edges = points.size() - 1;
    if (!isSmall(polygon) || edges < 3) {
      return false;
    }
    for (int i = 0; i <= edges; i++) {
      xs[i] = points.getX(i) + 0.0;
      ys[i] = points.getY(i) + 0.0;
    }
    for (int edge = 0; edge < edges; edge++) {
      if (!turnsClear(edge)) {
        return false;
      }
      for (int other = edge + 2; other < (edge == 0 ? edges - 1 : edges); other++) {
        if (!isToOneSide(edge, other)
            && !isToOneSide(/* edge= */ other, /* other= */ edge)
            && !areApart(edge, other)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The ring last loaded, anticlockwise from its leftmost point. */
  TracedRing shell(GeometryFactory factory) {
    int first = leftmost();
    int turn = turnAt(first);
    Coordinate[] points = new Coordinate[edges + 1];
    for (int i = 0; i <= edges; i++) {
      int at = (first + edges + turn * i) % edges;
      points[i] = new Coordinate(xs[at], ys[at]);
    }
    return new TracedRing(points, factory);
  }

  /** Adds the edges of the ring last loaded, anticlockwise. */
  void addEdgesTo(Segments segments) {
    int forward = turnAt(leftmost()) > 0 ? 1 : 0;
    for (int edge = 0; edge < edges; edge++) {
      int start = edge + 1 - forward;
      segments.add(xs[start], ys[start], xs[edge + forward], ys[edge + forward]);
    }
  }

  private int leftmost() {
    int first = 0;
    for (int i = 1; i < edges; i++) {
      first = Point.compare(xs[i], ys[i], xs[first], ys[first]) < 0 ? i : first;
    }
    return first;
  }

  private int turnAt(int vertex) {
    int before = (vertex == 0 ? edges : vertex) - 1;
    return orientation(
        xs[before], ys[before], xs[vertex], ys[vertex], xs[vertex + 1], ys[vertex + 1]);
  }

  /** Whether an edge is long enough, and the next one does not fold back along it. */
  private boolean turnsClear(int edge) {
    int next = edge + 1 == edges ? 0 : edge + 1;
    double dx = xs[edge + 1] - xs[edge];
    double dy = ys[edge + 1] - ys[edge];
    return Math.abs(dx) + Math.abs(dy) > clearance
        && (dx * (xs[next + 1] - xs[next]) + dy * (ys[next + 1] - ys[next]) > 0
            || (side(edge, next + 1) != 0 && side(next, edge) != 0));
  }

  private boolean isToOneSide(int edge, int other) {
    return side(edge, other) * side(edge, other + 1) > 0;
  }

  private boolean areApart(int edge, int other) {
    return gap(xs, edge, other) > clearance || gap(ys, edge, other) > clearance;
  }

  private static double gap(double[] values, int edge, int other) {
    return Math.max(
        Math.min(values[edge], values[edge + 1]) - Math.max(values[other], values[other + 1]),
        Math.min(values[other], values[other + 1]) - Math.max(values[edge], values[edge + 1]));
  }

  /** 1 or -1 if a vertex is clear of an edge's line on that side, and else 0. */
  private int side(int edge, int vertex) {
    double dx = xs[edge + 1] - xs[edge];
    double dy = ys[edge + 1] - ys[edge];
    double cross = dx * (ys[vertex] - ys[edge]) - dy * (xs[vertex] - xs[edge]);
    double least = clearance * (Math.abs(dx) + Math.abs(dy));
    return cross > least ? 1 : cross < -least ? -1 : 0;
  }
}
