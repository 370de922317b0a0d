package org.vereda.planar.delaunay;

import static org.vereda.planar.delaunay.Mesh.GHOST;
import static org.vereda.planar.delaunay.Mesh.NONE;

import java.util.Arrays;
import org.vereda.planar.collect.HalfEdges;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.predicates.Discs;

/**
 * Bowyer and Watson's insertion: a new vertex removes the triangles that it conflicts with, and is
 * joined to the boundary of that cavity. A triangle keeps its number until it is removed.
 */
final class Insertion {
  final Mesh mesh;

  /** The triangles that the last vertex removes. */
  final IntList cavity = new IntList();

  private final Discs discs;

  /** The half-edges that face the cavity from outside. */
  private final IntList boundary = new IntList();

  /** Removed triangles, whose numbers are free. */
  private final IntList spare = new IntList();

  /** For each triangle, 1 + the vertex whose cavity it last fell into. */
  private final int[] claims;

  /** At 1 + each boundary vertex, the half-edge that reaches it from the new vertex. */
  private final int[] spokes;

  Insertion(Discs discs) {
    this.discs = discs;
    mesh = new Mesh(discs.size());
    claims = new int[mesh.triangleCapacity()];
    spokes = new int[discs.size() + 1];
  }

  /** Lays the first triangle and its three ghosts, if some three points span one. */
  boolean start(int[] order) {
    int second = 1;
    while (second < order.length
        && discs.x(order[second]) == discs.x(order[0])
        && discs.y(order[second]) == discs.y(order[0])) {
      second++;
    }
    for (int third = second + 1; third < order.length; third++) {
      int side = discs.orientation(order[0], order[second], order[third]);
      if (side != 0) {
        int first = mesh.addTriangle();
        mesh.setCorners(
            first, order[0], order[side > 0 ? second : third], order[side > 0 ? third : second]);
        for (int edge = 0; edge < 3; edge++) {
          boundary.add(edge);
        }
        joinRimTo(GHOST);
        return true;
      }
    }
    return false;
  }

  /** Whether a triangle must give way to a vertex. Those that must are connected. */
  boolean conflicts(int triangle, int vertex) {
    if (!mesh.isGhost(triangle)) {
      int edge = 3 * triangle;
      return discs.power(mesh.origin(edge), mesh.origin(edge + 1), mesh.origin(edge + 2), vertex)
          > 0;
    }
    int edge = mesh.hullEdge(triangle);
    int side = discs.orientation(mesh.origin(edge), mesh.destination(edge), vertex);
    // In line with the hull edge, the ghost shares the fate of the triangle across it.
    return side == 0 ? conflicts(HalfEdges.triangle(mesh.twin(edge)), vertex) : side > 0;
  }

  /** Finds the cavity of a vertex, from one triangle that it conflicts with. */
  void dig(int first, int vertex) {
    cavity.clear();
    boundary.clear();
    cavity.add(first);
    claims[first] = vertex + 1;
    for (int i = 0; i < cavity.size(); i++) {
      for (int edge = 3 * cavity.get(i), end = edge + 3; edge < end; edge++) {
        int twin = mesh.twin(edge);
        int neighbour = HalfEdges.triangle(twin);
        if (isInCavity(neighbour, vertex)) {
          continue;
        }
        if (conflicts(neighbour, vertex)) {
          claims[neighbour] = vertex + 1;
          cavity.add(neighbour);
        } else {
          boundary.add(twin);
        }
      }
    }
    // A disc of k triangles has k + 2 edges, unless it has corners inside.
    if (boundary.size() < cavity.size() + 2) {
      swallowInnerCorners(vertex);
    }
  }

  boolean isInCavity(int triangle, int vertex) {
    return claims[triangle] == vertex + 1;
  }

  /**
   * The circles inside the cavity lose their cells. Filling it brings back those on its boundary.
   */
  private void swallowInnerCorners(int vertex) {
    for (int i = 0; i < cavity.size(); i++) {
      for (int edge = 3 * cavity.get(i), end = edge + 3; edge < end; edge++) {
        int corner = mesh.origin(edge);
        if (corner != GHOST) {
          mesh.detach(corner);
          offerHeir(corner, vertex);
          offerHeir(corner, mesh.destination(edge));
        }
      }
    }
  }

  /** Replaces the cavity by a fan of triangles about its vertex. */
  void fill(int vertex) {
    while (!cavity.isEmpty()) {
      spare.add(cavity.removeLast());
    }
    joinRimTo(vertex);
  }

  private void joinRimTo(int vertex) {
    for (int i = 0; i < boundary.size(); i++) {
      int outer = boundary.get(i);
      int triangle = spare.isEmpty() ? mesh.addTriangle() : spare.removeLast();
      mesh.setCorners(triangle, mesh.destination(outer), mesh.origin(outer), vertex);
      mesh.link(3 * triangle, outer);
      spokes[mesh.destination(outer) + 1] = 3 * triangle + 2;
    }
    for (int i = 0; i < boundary.size(); i++) {
      int outer = boundary.get(i);
      mesh.link(mesh.twin(outer) + 1, spokes[mesh.origin(outer) + 1]);
    }
  }

  void offerCornersAsHeirs(int triangle, int vertex) {
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      offerHeir(vertex, mesh.origin(edge));
    }
  }

  /** Among any circles that together leave a vertex no cell, one is fit to be its heir. */
  void offerHeir(int vertex, int other) {
    if (mesh.heir(vertex) == NONE
        && other != GHOST
        && other != vertex
        && !discs.keepsCentre(vertex, other)) {
      mesh.setHeir(vertex, other);
    }
  }

  /** The mesh, with no gaps in its numbering. */
  Mesh finish() {
    int[] gaps = spare.toArray();
    // Highest first, so that no spare triangle is ever the one that moves.
    Arrays.sort(gaps);
    for (int i = gaps.length - 1; i >= 0; i--) {
      mesh.removeTriangle(gaps[i]);
    }
    return mesh;
  }
}
