package org.vereda.planar.overlay;

import static org.vereda.planar.predicates.Predicates.orientation;

import java.util.Arrays;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Crossing;
import org.vereda.planar.noding.Point;
import org.vereda.planar.noding.SnapNoder.PointConsumer;

/**
 * Rings, cut into chains that run from left to right and either rise or fall all the way.
 *
 * <p>Of two points with the same x, the lower counts as being to the left, as if the plane were
 * sheared ever so slightly. So no edge is vertical, and each has a side above and a side below. A
 * chain's weight is the winding number above it less that below: 1 if its ring ran to the right.
 * The chains of one {@link RingGroup} stand together, and those of operand a come first.
 */
final class Chains {
  private double[] xy;
  private int vertices;
  private final IntList firsts;
  private final IntList weights;
  private final IntList groups;

  Chains(int expectedVertices) {
    xy = new double[2 * expectedVertices];
    firsts = new IntList(expectedVertices / 8);
    weights = new IntList(expectedVertices / 8);
    groups = new IntList(expectedVertices / 8);
  }

  int size() {
    return firsts.size();
  }

  int vertexCount() {
    return vertices;
  }

  /** The leftmost vertex. Those of a chain are numbered in a row. */
  int first(int chain) {
    return firsts.get(chain);
  }

  int last(int chain) {
    return (chain + 1 < size() ? firsts.get(chain + 1) : vertices) - 1;
  }

  int weight(int chain) {
    return weights.get(chain);
  }

  int group(int chain) {
    return groups.get(chain);
  }

  double x(int vertex) {
    return xy[2 * vertex];
  }

  double y(int vertex) {
    return xy[2 * vertex + 1];
  }

  /** The x for axis 0, and the y for axis 1. */
  double coordinate(int vertex, int axis) {
    return xy[2 * vertex + axis];
  }

  /** Negative if the first vertex is left of the second, and 0 if they coincide. */
  int compare(int vertex, int other) {
    return Point.compare(x(vertex), y(vertex), x(other), y(other));
  }

  /** Whether a vertex is right of a point. */
  boolean isRightOf(int vertex, double x, double y) {
    return x(vertex) > x || (x(vertex) == x && y(vertex) > y);
  }

  /** Of the edges between two vertices, the one that spans a point, named by its left vertex. */
  int edgeAt(int from, int to, double x, double y) {
    while (to - from > 1) {
      int middle = (from + to) >>> 1;
      if (isRightOf(middle, x, y)) {
        to = middle;
      } else {
        from = middle;
      }
    }
    return from;
  }

  /** Returns 1 if a point is above the edge that spans it, -1 if below, and 0 if on it. */
  int side(int edge, double x, double y) {
    return orientation(x(edge), y(edge), x(edge + 1), y(edge + 1), x, y);
  }

  /** As for one edge, but for the section of chain between two vertices. */
  int side(int from, int to, double x, double y) {
    if (y > y(from) && y > y(to)) {
      return 1;
    }
    return y < y(from) && y < y(to) ? -1 : side(edgeAt(from, to, x, y), x, y);
  }

  /** Has the crossing of two edges estimated. */
  void estimate(Crossing crossing, int edge, int other) {
    crossing.estimate(
        x(edge), y(edge), x(edge + 1), y(edge + 1), x(other), y(other), x(other + 1), y(other + 1));
  }

  /** Whether two sections of chain have some y in common. */
  boolean mayMeet(int from, int to, int otherFrom, int otherTo) {
    boolean falls = y(to) < y(from);
    double bottom = y(falls ? to : from);
    double top = y(falls ? from : to);
    return (y(otherFrom) >= bottom || y(otherTo) >= bottom)
        && (y(otherFrom) <= top || y(otherTo) <= top);
  }

  /** Starts a chain, whose vertices are added next. */
  private void begin(int weight, int group) {
    firsts.add(vertices);
    weights.add(weight);
    groups.add(group);
  }

  private void makeRoom(int more) {
    if (2 * (vertices + more) > xy.length) {
      xy = Arrays.copyOf(xy, 2 * (vertices + vertices / 2 + more + 8));
    }
  }

  private void addVertex(double x, double y) {
    makeRoom(1);
    xy[2 * vertices] = x;
    xy[2 * vertices++ + 1] = y;
  }

  /** Adds a directed edge: to the last chain if it goes on from there, or else as a new one. */
  void addEdge(double ax, double ay, double bx, double by, int weight, int group) {
    if (Point.compare(ax, ay, bx, by) > 0) {
      addEdge(/* ax= */ bx, /* ay= */ by, /* bx= */ ax, /* by= */ ay, -weight, group);
      return;
    }
    int chain = size() - 1;
    int end = vertices - 1;
    if (chain < 0
        || x(end) != ax
        || y(end) != ay
        || weight(chain) != weight
        || group(chain) != group
        || (ay < y(end - 1)) != (by < ay)) {
      begin(weight, group);
      addVertex(ax, ay);
    }
    addVertex(bx, by);
  }

  void addAll(Chains source) {
    if (xy.length < 2 * (vertices + source.vertices)) {
      xy = Arrays.copyOf(xy, 2 * (vertices + Math.max(vertices / 8, source.vertices)));
    }
    System.arraycopy(source.xy, 0, xy, 2 * vertices, 2 * source.vertices);
    for (int chain = 0; chain < source.size(); chain++) {
      firsts.add(vertices + source.first(chain));
      weights.add(source.weight(chain));
      groups.add(source.group(chain));
    }
    vertices += source.vertices;
  }

  void forEachVertex(PointConsumer action) {
    for (int vertex = 0; vertex < vertices; vertex++) {
      action.accept(x(vertex), y(vertex));
    }
  }

  void addChain(Chains source, int chain) {
    begin(source.weight(chain), source.group(chain));
    for (int vertex = source.first(chain), last = source.last(chain); vertex <= last; vertex++) {
      addVertex(source.x(vertex), source.y(vertex));
    }
  }

  /** Adds a closed ring of so many points, in which no point follows itself. */
  void addRing(double[] ring, int points, int group) {
    for (int from = 0, to; from < points - 1; from = to) {
      int heading = heading(ring, from);
      to = from + 1;
      while (to < points - 1 && heading(ring, to) == heading) {
        to++;
      }
      int step = heading > 0 ? 1 : -1;
      begin(step, group);
      makeRoom(to - from + 1);
      for (int left = to - from, at = step > 0 ? from : to; left >= 0; left--, at += step) {
        xy[2 * vertices] = ring[2 * at];
        xy[2 * vertices++ + 1] = ring[2 * at + 1];
      }
    }
  }

  /** Positive if an edge runs to the right. Of size 2 if it falls from left to right, else 1. */
  private static int heading(double[] ring, int edge) {
    double dx = ring[2 * edge + 2] - ring[2 * edge];
    double dy = ring[2 * edge + 3] - ring[2 * edge + 1];
    if (dx > 0 || (dx == 0 && dy > 0)) {
      return dy < 0 ? 2 : 1;
    }
    return dy > 0 ? -2 : -1;
  }

  void addTo(EdgeSums sums, int chain, int weight) {
    sums.addPath(xy, first(chain), last(chain), weight);
  }
}
