package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Polygon;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Crossing;
import org.vereda.planar.noding.Segments;

/**
 * The boundary of an overlay of a few small polygons in general position. Each ring is walked once,
 * and enters or leaves another polygon at each crossing. The pieces have the bits that the whole
 * engine would give, and are so far apart that they need no noding.
 */
final class SmallOverlay {
  private static final int NONE = -1;

  /** The polygons over a point are the bits of an int. */
  private static final int MOST_POLYGONS = 16;

  private final SmallRings rings;
  private final Selection selection;
  private final int countOfA;
  private final int count;

  /**
   * A node is a crossing as one of its two edges sees it, and is that edge's place in this list.
   */
  private final IntList edges;

  private final double[] points;

  // The nodes of an edge, as a list in order from its start.
  private final int[] firstNodes;
  private final int[] nextNodes;

  private final Segments pieces;

  private SmallOverlay(SmallRings rings, Selection selection, int countOfA, int count) {
    this.rings = rings;
    this.selection = selection;
    this.countOfA = countOfA;
    this.count = count;
    edges = rings.crossings();
    points = new double[edges.size()];
    firstNodes = new int[rings.pointCount()];
    nextNodes = new int[edges.size()];
    Arrays.fill(firstNodes, NONE);
    pieces = new Segments(rings.pointCount() + edges.size() / 2);
  }

  /** Returns null if the polygons are too large, or not in general position. */
  static @Nullable Segments boundary(List<Polygon> a, List<Polygon> b, Selection selection) {
    if (a.size() + b.size() > MOST_POLYGONS) {
      return null;
    }
    List<Polygon> all = new ArrayList<>(a);
    all.addAll(b);
    SmallRings rings = new SmallRings(selection.fillRule());
    if (!rings.load(all, 0)) {
      return null;
    }
    SmallOverlay overlay = new SmallOverlay(rings, selection, a.size(), all.size());
    if (!overlay.placeNodes()) {
      return null;
    }
    for (int ring = 0; ring < rings.ringCount(); ring++) {
      overlay.walk(ring);
    }
    return overlay.pieces;
  }

  /** Returns false if two on one edge are not clear of each other. */
  private boolean placeNodes() {
    Crossing crossing = new Crossing();
    for (int node = 0; node < edges.size(); node += 2) {
      int a = edges.get(node);
      int b = edges.get(node + 1);
      crossing.find(
          rings.x(a),
          rings.y(a),
          rings.x(a + 1),
          rings.y(a + 1),
          rings.x(b),
          rings.y(b),
          rings.x(b + 1),
          rings.y(b + 1));
      points[node] = crossing.x();
      points[node + 1] = crossing.y();
      if (!insert(node) || !insert(node + 1)) {
        return false;
      }
    }
    return true;
  }

  private boolean insert(int node) {
    int edge = edges.get(node);
    double position = position(node);
    int before = NONE;
    int after = firstNodes[edge];
    for (; after != NONE && position(after) < position; after = nextNodes[after]) {
      before = after;
    }
    nextNodes[node] = after;
    if (before == NONE) {
      firstNodes[edge] = node;
    } else {
      nextNodes[before] = node;
    }
    return (before == NONE || position - position(before) > rings.clearance())
        && (after == NONE || position(after) - position > rings.clearance());
  }

  private double position(int node) {
    int edge = edges.get(node);
    return Math.abs(x(node) - rings.x(edge)) + Math.abs(y(node) - rings.y(edge));
  }

  private double x(int node) {
    return points[node & ~1];
  }

  private double y(int node) {
    return points[node | 1];
  }

  private void walk(int ring) {
    int around = 0;
    for (int polygon = 0; polygon < count; polygon++) {
      if (polygon != rings.polygonOfRing(ring) && rings.startsIn(ring, polygon)) {
        around |= 1 << polygon;
      }
    }
    int side = side(ring, around);
    for (int edge = rings.first(ring), last = rings.last(ring); edge < last; edge++) {
      double x = rings.x(edge);
      double y = rings.y(edge);
      for (int node = firstNodes[edge]; node != NONE; node = nextNodes[node]) {
        around ^= 1 << rings.polygonOfEdge(edges.get(node ^ 1));
        int next = side(ring, around);
        if (next != side) {
          add(x, y, x(node), y(node), side);
          x = x(node);
          y = y(node);
          side = next;
        }
      }
      add(x, y, rings.x(edge + 1), rings.y(edge + 1), side);
    }
  }

  /** 1 if the result is on the left of a ring only, -1 if on the right only, and else 0. */
  private int side(int ring, int around) {
    return rings.sense(ring) * (kept(around | 1 << rings.polygonOfRing(ring)) - kept(around));
  }

  private int kept(int polygons) {
    int depthOfB = Integer.bitCount(polygons >> countOfA);
    return selection.keeps(Integer.bitCount(polygons) - depthOfB, depthOfB) ? 1 : 0;
  }

  private void add(double ax, double ay, double bx, double by, int side) {
    if (side > 0) {
      pieces.add(ax, ay, bx, by);
    } else if (side < 0) {
      pieces.add(bx, by, ax, ay);
    }
  }
}
