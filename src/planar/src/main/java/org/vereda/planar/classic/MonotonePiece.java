package org.vereda.planar.classic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.vereda.planar.curves.Plane;

/** A polygon with one lower and one upper side, built from left to right. */
final class MonotonePiece<P> {
  /** The way that each side turns at a convex corner. */
  static final int LOWER = 1;

  static final int UPPER = -1;

  /** The first and the last are on both sides, whichever they name. */
  private record Vertex<P>(P point, int side) {}

  private final List<Vertex<P>> vertices = new ArrayList<>(4);

  MonotonePiece(P start) {
    add(start, LOWER);
  }

  MonotonePiece<P> add(P point, int side) {
    vertices.add(new Vertex<>(point, side));
    return this;
  }

  P last() {
    return vertices.get(vertices.size() - 1).point;
  }

  int lastSide() {
    return vertices.get(vertices.size() - 1).side;
  }

  /** Not so for the piece between two edges that overlap. */
  boolean hasArea() {
    return vertices.size() > 2;
  }

  /** The vertices, anticlockwise. */
  List<P> ring() {
    Deque<P> ring = new ArrayDeque<>();
    for (Vertex<P> vertex : vertices) {
      if (vertex.side == LOWER) {
        ring.addLast(vertex.point);
      } else {
        ring.addFirst(vertex.point);
      }
    }
    return List.copyOf(ring);
  }

  /**
   * Anticlockwise triangles, in O(n) (Garey, Johnson, Preparata and Tarjan). The stack holds the
   * vertices that still lack a triangle on their right: a chain with no convex corner.
   */
  List<List<P>> triangles(Plane<P> plane) {
    List<List<P>> triangles = new ArrayList<>();
    Deque<Vertex<P>> stack = new ArrayDeque<>(List.of(vertices.get(1), vertices.get(0)));
    for (int i = 2; i < vertices.size(); i++) {
      P point = vertices.get(i).point;
      Vertex<P> previous = stack.pop();
      int side = previous.side;
      boolean seesAll = vertices.get(i).side != side || i == vertices.size() - 1;
      Vertex<P> near = previous;
      while (!stack.isEmpty()
          && (seesAll || plane.orientation(stack.element().point, near.point, point) == side)) {
        Vertex<P> far = stack.pop();
        triangles.add(
            side == LOWER
                ? List.of(far.point, near.point, point)
                : List.of(near.point, far.point, point));
        near = far;
      }
      stack.push(seesAll ? previous : near);
      stack.push(vertices.get(i));
    }
    return triangles;
  }
}
