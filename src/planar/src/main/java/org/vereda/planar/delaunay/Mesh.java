package org.vereda.planar.delaunay;

import java.util.Arrays;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.predicates.Predicates;

/**
 * A triangulation of the convex hull of some points, open to change. Not for several threads.
 *
 * <p>Triangles run anticlockwise, and half-edge 3t + i leaves corner i of triangle t. Beyond each
 * hull edge lies a ghost triangle whose third corner is {@link #GHOST}, so every half-edge has a
 * twin and every vertex a full fan.
 */
public final class Mesh {
  /** The vertex at infinity. */
  public static final int GHOST = -1;

  /** No half-edge. */
  public static final int NONE = -1;

  private final DoubleList coordinates;
  private final IntList leaving;
  private int[] origins;
  private int[] twins;
  private int triangleCount;
  private int coin = 1;

  Mesh(int vertexCapacity) {
    coordinates = new DoubleList(2 * vertexCapacity);
    leaving = new IntList(vertexCapacity);
    origins = new int[6 * vertexCapacity];
    twins = new int[6 * vertexCapacity];
  }

  public static int triangle(int edge) {
    return edge / 3;
  }

  public static int next(int edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
  }

  public static int previous(int edge) {
    return edge % 3 == 0 ? edge + 2 : edge - 1;
  }

  public int vertexCount() {
    return leaving.size();
  }

  /** Counts the ghosts too. */
  public int triangleCount() {
    return triangleCount;
  }

  public double x(int vertex) {
    return coordinates.get(2 * vertex);
  }

  public double y(int vertex) {
    return coordinates.get(2 * vertex + 1);
  }

  public int origin(int edge) {
    return origins[edge];
  }

  public int destination(int edge) {
    return origins[next(edge)];
  }

  /** The corner that faces a half-edge in its own triangle. */
  public int apex(int edge) {
    return origins[previous(edge)];
  }

  public int twin(int edge) {
    return twins[edge];
  }

  /** Some half-edge that leaves the vertex, or {@link #NONE} if no triangle has it. */
  public int leaving(int vertex) {
    return leaving.get(vertex);
  }

  /** The next half-edge anticlockwise out of the same vertex. */
  public int turn(int edge) {
    return twins[previous(edge)];
  }

  public boolean isGhost(int triangle) {
    return (origins[3 * triangle] | origins[3 * triangle + 1] | origins[3 * triangle + 2]) < 0;
  }

  /** The one half-edge of a ghost triangle that joins two real vertices. */
  public int hullEdge(int ghostTriangle) {
    int edge = 3 * ghostTriangle;
    return origins[edge] == GHOST ? edge + 1 : origins[edge + 1] == GHOST ? edge + 2 : edge;
  }

  /** Returns 1 if a point lies left of the line from one vertex to another, -1 if right, else 0. */
  public int side(int from, int to, double x, double y) {
    return Predicates.orientation(x(from), y(from), x(to), y(to), x, y);
  }

  /**
   * Walks from one triangle to one that holds the point, perhaps on its border. For a point outside
   * the hull that is a ghost whose hull edge has the point strictly on the outer side.
   */
  public int locate(double x, double y, int start) {
    int edge = isGhost(start) ? twins[hullEdge(start)] : 3 * start;
    if (side(origins[edge], destination(edge), x, y) < 0) {
      edge = twins[edge];
    }
    while (apex(edge) != GHOST) {
      // A fixed choice of exit can go round for ever where the mesh is not Delaunay.
      coin = coin * 1664525 + 1013904223;
      int exit = coin < 0 ? next(edge) : previous(edge);
      if (side(origins[exit], destination(exit), x, y) >= 0) {
        exit = coin < 0 ? previous(edge) : next(edge);
        if (side(origins[exit], destination(exit), x, y) >= 0) {
          break;
        }
      }
      edge = twins[exit];
    }
    return triangle(edge);
  }

  /** Adds a vertex that no triangle has yet. */
  public int addVertex(double x, double y) {
    coordinates.add(x);
    coordinates.add(y);
    leaving.add(NONE);
    return leaving.size() - 1;
  }

  /** Adds a triangle, whose corners and twins are still to be set. */
  int addTriangle() {
    if (3 * triangleCount == origins.length) {
      origins = Arrays.copyOf(origins, 6 * triangleCount + 12);
      twins = Arrays.copyOf(twins, origins.length);
    }
    return triangleCount++;
  }

  void setCorners(int triangle, int a, int b, int c) {
    setOrigin(3 * triangle, a);
    setOrigin(3 * triangle + 1, b);
    setOrigin(3 * triangle + 2, c);
  }

  private void setOrigin(int edge, int vertex) {
    origins[edge] = vertex;
    if (vertex != GHOST) {
      leaving.set(vertex, edge);
    }
  }

  void link(int edge, int twin) {
    twins[edge] = twin;
    twins[twin] = edge;
  }

  /** Takes a vertex out of the mesh, until a triangle is given it as a corner again. */
  void detach(int vertex) {
    if (vertex != GHOST) {
      leaving.set(vertex, NONE);
    }
  }

  /** Drops a triangle that no other is linked to. The last triangle takes its number. */
  void removeTriangle(int triangle) {
    int last = --triangleCount;
    for (int i = 0; i < 3 && triangle != last; i++) {
      setOrigin(3 * triangle + i, origins[3 * last + i]);
      link(3 * triangle + i, twins[3 * last + i]);
    }
  }
}
