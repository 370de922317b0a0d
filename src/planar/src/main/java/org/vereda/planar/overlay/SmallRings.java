package org.vereda.planar.overlay;

import static org.vereda.planar.predicates.Predicates.orientation;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.BoxPairs;

/**
 * The rings of a few small polygons, if they are in general position: every vertex keeps well clear
 * of every edge but its own two, and no polygon crosses itself. Such rings need none of the
 * engine's care. One object serves many polygons, on one thread.
 *
 * <p>Points are numbered ring after ring, with the first of each repeated at its end. An edge has
 * the number of its start.
 */
final class SmallRings {
  /** Well beyond both the noder's radius and the rounding in the tests here. */
  private static final double CLEARANCE_IN_ULPS = 64;

  /** Products of lengths above this do not underflow. */
  private static final double LEAST_CLEARANCE = 1e-140;

  private static final int MOST_PAIRS_PER_EDGE = 16;

  private final FillRule fillRule;
  private final BoxPairs pairs = new BoxPairs();
  private double[] xy = new double[0];
  private int[] ringOf = new int[0];
  private double clearance;

  // By ring. The starts have one more, for the end of the last.
  private final IntList starts = new IntList(4);
  private final IntList polygons = new IntList(4);
  private final IntList senses = new IntList(4);

  /** Edges that cross, two by two. */
  private final IntList crossings = new IntList(0);

  SmallRings(FillRule fillRule) {
    this.fillRule = fillRule;
  }

  /** How far apart things in a box must be for noding to leave them alone. */
  static double clearance(Box bounds) {
    return Math.max(LEAST_CLEARANCE, CLEARANCE_IN_ULPS * bounds.ulp());
  }

  static boolean isSmall(Polygon polygon) {
    return polygon.getNumPoints() <= BoxPairs.MOST;
  }

  /**
   * Returns whether the polygons are small in all, and in general position.
   *
   * @param leastClearance that of the whole result, if these are only a part
   */
  boolean load(List<Polygon> given, double leastClearance) {
    if (!read(given)) {
      return false;
    }
    Box bounds = Box.around(xy, 0, pointCount());
    clearance = Math.max(leastClearance, clearance(bounds));
    if (given.size() > 1) {
      // Edges that meet do so at an angle of at least clearance / size. So a crossing that is one
      // clearance along an edge from such a meeting is clearance^2 / size from the other edge.
      double size = bounds.width() + bounds.height();
      clearance = Math.max(clearance, Math.sqrt(clearance * size));
    }
    return areCornersClear() && findCrossings(bounds) && findSenses();
  }

  double clearance() {
    return clearance;
  }

  int ringCount() {
    return polygons.size();
  }

  int pointCount() {
    return starts.get(ringCount());
  }

  int first(int ring) {
    return starts.get(ring);
  }

  /** The point that repeats the first. */
  int last(int ring) {
    return starts.get(ring + 1) - 1;
  }

  int polygonOfRing(int ring) {
    return polygons.get(ring);
  }

  int polygonOfEdge(int edge) {
    return polygons.get(ringOf[edge]);
  }

  /** 1 if a ring has its polygon on its left, and -1 if on its right. */
  int sense(int ring) {
    return senses.get(ring);
  }

  double x(int point) {
    return xy[2 * point];
  }

  double y(int point) {
    return xy[2 * point + 1];
  }

  /** The edges that cross. The one at an even place crosses the next. */
  IntList crossings() {
    return crossings;
  }

  /** Whether the first point of a ring is in another polygon. */
  boolean startsIn(int ring, int polygon) {
    return fillRule.encloses(windingAround(ring, polygon));
  }

  /** A ring with its polygon on the left, from its leftmost point. */
  TracedRing trace(int ring, GeometryFactory factory) {
    int edges = last(ring) - first(ring);
    int start = leftmost(ring) - first(ring);
    Coordinate[] points = new Coordinate[edges + 1];
    for (int i = 0; i <= edges; i++) {
      int at = first(ring) + (start + edges + sense(ring) * i) % edges;
      points[i] = new Coordinate(x(at), y(at));
    }
    return new TracedRing(points, factory);
  }

  void addTo(EdgeSums sums) {
    for (int ring = 0; ring < ringCount(); ring++) {
      sums.addPath(xy, first(ring), last(ring), sense(ring));
    }
  }

  private boolean read(List<Polygon> given) {
    int size = 0;
    for (int i = 0; i < given.size() && size <= BoxPairs.MOST; i++) {
      size += given.get(i).getNumPoints();
    }
    if (size > BoxPairs.MOST) {
      return false;
    }
    if (ringOf.length < size) {
      ringOf = new int[size + ringOf.length];
      xy = new double[2 * ringOf.length];
    }
    polygons.clear();
    starts.clear();
    starts.add(0);
    for (int polygon = 0; polygon < given.size(); polygon++) {
      for (int i = 0; i <= given.get(polygon).getNumInteriorRing(); i++) {
        int first = pointCount();
        int end = PolygonReader.copy(PolygonReader.ring(given.get(polygon), i), xy, first);
        if (end - first < 4) {
          return false;
        }
        Arrays.fill(ringOf, first, end, ringCount());
        polygons.add(polygon);
        starts.add(end);
      }
    }
    return true;
  }

  /** Whether every edge is long enough, and none folds back along the one before. */
  private boolean areCornersClear() {
    boolean clear = true;
    for (int ring = 0; ring < ringCount(); ring++) {
      int last = last(ring);
      double ux = x(last) - x(last - 1);
      double uy = y(last) - y(last - 1);
      for (int edge = first(ring); edge < last; edge++) {
        double vx = x(edge + 1) - x(edge);
        double vy = y(edge + 1) - y(edge);
        double length = Math.abs(vx) + Math.abs(vy);
        // The far end of each edge is off the other's line. That comes first, as it seldom fails.
        double least = clearance * (length + Math.abs(ux) + Math.abs(uy));
        if (length <= clearance
            || (Math.abs(ux * vy - uy * vx) <= least && ux * vx + uy * vy <= 0)) {
          clear = false;
        }
        ux = vx;
        uy = vy;
      }
    }
    return clear;
  }

  private boolean findCrossings(Box bounds) {
    crossings.clear();
    pairs.reset(pointCount(), bounds, clearance);
    for (int ring = 0; ring < ringCount(); ring++) {
      pairs.addPath(xy, first(ring), last(ring));
      pairs.skip();
    }
    if (!pairs.find(2, MOST_PAIRS_PER_EDGE * pointCount())) {
      return false;
    }
    for (int pair = 0; pair < pairs.size(); pair++) {
      if (!tryPair(pairs.earlier(pair), pairs.later(pair))) {
        return false;
      }
    }
    return true;
  }

  /** Notes a clean crossing. Returns false if two edges come near in any other way. */
  private boolean tryPair(int edge, int later) {
    int ring = ringOf[edge];
    if (edge == last(ring)
        || later == last(ringOf[later])
        || (edge == first(ring) && later + 1 == last(ring))) {
      return true;
    }
    int across = sides(edge, later);
    if (across > 0) {
      return true;
    }
    int back = sides(later, edge);
    if (across < 0 && back < 0) {
      crossings.add(edge);
      crossings.add(later);
      return polygonOfEdge(edge) != polygonOfEdge(later);
    }
    return back > 0 || gap(edge, later, 0) > clearance || gap(edge, later, 1) > clearance;
  }

  /** 1 if both ends of b are clear of a's line on one side, -1 if on opposite sides, and else 0. */
  private int sides(int a, int b) {
    double dx = x(a + 1) - x(a);
    double dy = y(a + 1) - y(a);
    double start = dx * (y(b) - y(a)) - dy * (x(b) - x(a));
    double end = dx * (y(b + 1) - y(a)) - dy * (x(b + 1) - x(a));
    double least = clearance * (Math.abs(dx) + Math.abs(dy));
    if (Math.abs(start) <= least || Math.abs(end) <= least) {
      return 0;
    }
    return Math.copySign(1, start) * end > 0 ? 1 : -1;
  }

  private double gap(int edge, int other, int axis) {
    double a = xy[2 * edge + axis];
    double b = xy[2 * edge + 2 + axis];
    double c = xy[2 * other + axis];
    double d = xy[2 * other + 2 + axis];
    return Math.max(Math.min(a, b) - Math.max(c, d), Math.min(c, d) - Math.max(a, b));
  }

  /** Returns false if some ring has its polygon on both sides. */
  private boolean findSenses() {
    senses.clear();
    for (int ring = 0; ring < ringCount(); ring++) {
      int corner = leftmost(ring);
      int before = (corner == first(ring) ? last(ring) : corner) - 1;
      int turn =
          orientation(x(before), y(before), x(corner), y(corner), x(corner + 1), y(corner + 1));
      int outside = windingAround(ring, polygons.get(ring));
      boolean filled = fillRule.encloses(outside + turn);
      if (filled == fillRule.encloses(outside)) {
        return false;
      }
      senses.add(filled ? turn : -turn);
    }
    return true;
  }

  private int leftmost(int ring) {
    int best = first(ring);
    for (int point = best + 1, last = last(ring); point < last; point++) {
      if (x(point) <= x(best) && (x(point) < x(best) || y(point) < y(best))) {
        best = point;
      }
    }
    return best;
  }

  /** How often the other rings of a polygon wind around the first point of a ring. */
  private int windingAround(int ring, int polygon) {
    double x = x(first(ring));
    double y = y(first(ring));
    int winding = 0;
    for (int other = 0; other < ringCount(); other++) {
      if (other == ring || polygons.get(other) != polygon) {
        continue;
      }
      for (int edge = first(other), last = last(other); edge < last; edge++) {
        int weight = (x(edge + 1) > x ? 1 : 0) - (x(edge) > x ? 1 : 0);
        if (weight != 0
            && weight == orientation(x(edge), y(edge), x(edge + 1), y(edge + 1), x, y)) {
          winding += weight;
        }
      }
    }
    return winding;
  }
}
