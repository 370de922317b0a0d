package org.vereda.planar.overlay;

import java.util.Arrays;
import org.vereda.planar.collect.HashIndex;
import org.vereda.planar.noding.Point;

/**
 * Adds up the weights of equal edges, where one that runs backwards counts against.
 *
 * <p>Edges are kept in paths, in the order in which they were first seen. Neighbours share whole
 * runs of edges, so the twin of an edge mostly lies next to the twin of the one before.
 */
final class EdgeSums {
  /** The weight at the last point of a path, where no edge starts. */
  private static final int END = Integer.MIN_VALUE;

  private double[] xy;

  /** By edge, which has the number of its start. Number 0 is never an edge. */
  private int[] weights;

  private int size = 1;

  private HashIndex table;

  /** There must be no more edges than this. */
  EdgeSums(int edges) {
    // A path of one edge takes two numbers.
    table = new HashIndex(edges + edges / 4);
    weights = new int[edges * 3 / 4 + 8];
    xy = new double[2 * weights.length];
    weights[0] = END;
  }

  /** Adds the edges between the points x0, y0, x1, y1 and so on, from one point to another. */
  void addPath(double[] path, int from, int to, int weight) {
    for (int point = from; point < to; point++) {
      int at = 2 * point;
      int twin = findOrAdd(path[at], path[at + 1], path[at + 2], path[at + 3], weight);
      if (twin != 0) {
        point = follow(twin, path, point, to, weight);
      }
    }
  }

  /** Adds to an edge's twin and to those next to it that match too. Returns the last edge added. */
  private int follow(int twin, double[] path, int first, int to, int weight) {
    int step = Integer.signum(twin);
    int edge = Math.abs(twin);
    for (int point = first; ; point++) {
      weights[edge] += step * weight;
      edge += step;
      if (point + 1 == to
          || weights[edge] == END
          || !isAt(step > 0 ? edge + 1 : edge, path[2 * point + 4], path[2 * point + 5])) {
        return point;
      }
    }
  }

  /** Frees the table and the edges that have cancelled. Nothing can be added afterwards. */
  void compact() {
    int kept = 1;
    for (int point = 1; point < size; point++) {
      if (remains(point) || weights[kept - 1] != END) {
        xy[2 * kept] = xy[2 * point];
        xy[2 * kept + 1] = xy[2 * point + 1];
        weights[kept++] = remains(point) ? weights[point] : END;
      }
    }
    size = kept;
    xy = Arrays.copyOf(xy, 2 * size);
    weights = Arrays.copyOf(weights, size);
    table = new HashIndex(0);
  }

  /** The number of edges that have not cancelled. */
  int count() {
    int count = 0;
    for (int edge = 0; edge < size; edge++) {
      count += remains(edge) ? 1 : 0;
    }
    return count;
  }

  void addTo(EdgeSums other) {
    for (int from = 0, to; from < size; from = to) {
      to = from + 1;
      while (to < size && weights[to] == weights[from]) {
        to++;
      }
      if (remains(from)) {
        other.addPath(xy, from, to, weights[from]);
      }
    }
  }

  /** Adds the edges in an order that lets them join up into chains. */
  void addTo(Chains chains, int group) {
    for (int edge = 0; edge < size; edge++) {
      addIf(edge, true, chains, group);
    }
    for (int edge = size - 1; edge >= 0; edge--) {
      addIf(edge, false, chains, group);
    }
  }

  private void addIf(int edge, boolean runsRight, Chains chains, int group) {
    int at = 2 * edge;
    if (remains(edge)
        && runsRight == Point.compare(xy[at], xy[at + 1], xy[at + 2], xy[at + 3]) < 0) {
      chains.addEdge(xy[at], xy[at + 1], xy[at + 2], xy[at + 3], weights[edge], group);
    }
  }

  private boolean remains(int edge) {
    return weights[edge] != 0 && weights[edge] != END;
  }

  /** Returns the equal edge, negated if it runs the other way, or 0 after adding this as new. */
  private int findOrAdd(double ax, double ay, double bx, double by, int weight) {
    int hash = (int) (Point.hash(ax, ay) + Point.hash(bx, by));
    int slot = table.first(hash);
    for (; table.number(slot) != HashIndex.FREE; slot = table.next(hash, slot)) {
      int edge = table.number(slot);
      if (isAt(edge, bx, by) && isAt(edge + 1, ax, ay)) {
        return -edge;
      }
      if (isAt(edge, ax, ay) && isAt(edge + 1, bx, by)) {
        return edge;
      }
    }
    if (size == 1 || !isAt(size - 1, ax, ay)) {
      addPoint(ax, ay);
    }
    table.put(slot, hash, size - 1);
    weights[size - 1] = weight;
    addPoint(bx, by);
    return 0;
  }

  private void addPoint(double x, double y) {
    if (size == weights.length) {
      weights = Arrays.copyOf(weights, size + size / 2);
      xy = Arrays.copyOf(xy, 2 * weights.length);
    }
    xy[2 * size] = x;
    xy[2 * size + 1] = y;
    weights[size++] = END;
  }

  private boolean isAt(int point, double x, double y) {
    return xy[2 * point] == x && xy[2 * point + 1] == y;
  }
}
