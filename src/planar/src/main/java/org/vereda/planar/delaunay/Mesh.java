package org.vereda.planar.delaunay;

import java.util.Arrays;
import org.vereda.planar.collect.HalfEdges;

/**
 * A triangulation of the convex hull of some points.
 *
 * <p>Half-edges are numbered as {@link HalfEdges} says. Beyond each hull edge lies a ghost triangle
 * whose third corner is {@link #GHOST}, so every half-edge has a twin and every vertex a full fan.
 */
public final class Mesh {
  /** The vertex at infinity. */
  public static final int GHOST = -1;

  /** No half-edge, or no vertex. */
  public static final int NONE = -1;

  private final int[] leaving;
  private final int[] heirs;
  private final int[] origins;
  private final int[] twins;
  private int triangleCount;

  Mesh(int vertexCount) {
    leaving = new int[vertexCount];
    Arrays.fill(leaving, NONE);
    heirs = leaving.clone();
    origins = new int[3 * triangleCapacity()];
    twins = new int[origins.length];
  }

  /** Counts the ghosts too. */
  public int triangleCount() {
    return triangleCount;
  }

  /** With the ghosts, n vertices make 2n - 2 triangles. */
  int triangleCapacity() {
    return 2 * leaving.length;
  }

  public int origin(int edge) {
    return origins[edge];
  }

  public int destination(int edge) {
    return origins[HalfEdges.next(edge)];
  }

  /** The corner that faces a half-edge in its own triangle. */
  public int apex(int edge) {
    return origins[HalfEdges.previous(edge)];
  }

  public int twin(int edge) {
    return twins[edge];
  }

  /** Some half-edge that leaves the vertex, or {@link #NONE} if no triangle has it. */
  public int leaving(int vertex) {
    return leaving[vertex];
  }

  /**
   * For a vertex that the triangles leave out, one with no more power at its centre: the first of
   * equal points, or a circle that covers that centre. From heir to heir leads into the mesh.
   */
  public int heir(int vertex) {
    return heirs[vertex];
  }

  void setHeir(int vertex, int heir) {
    heirs[vertex] = heir;
  }

  /** The next half-edge anticlockwise out of the same vertex. */
  public int turn(int edge) {
    return twins[HalfEdges.previous(edge)];
  }

  public boolean isGhost(int triangle) {
    return (origins[3 * triangle] | origins[3 * triangle + 1] | origins[3 * triangle + 2]) < 0;
  }

  /** The one half-edge of a ghost triangle that joins two real vertices. */
  public int hullEdge(int ghostTriangle) {
    int edge = 3 * ghostTriangle;
    return origins[edge] == GHOST ? edge + 1 : origins[edge + 1] == GHOST ? edge + 2 : edge;
  }

  /** Adds a triangle, whose corners and twins are still to be set. */
  int addTriangle() {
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
      leaving[vertex] = edge;
    }
  }

  void link(int edge, int twin) {
    twins[edge] = twin;
    twins[twin] = edge;
  }

  /** Takes a vertex out of the mesh, until a triangle is given it as a corner again. */
  void detach(int vertex) {
    leaving[vertex] = NONE;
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
