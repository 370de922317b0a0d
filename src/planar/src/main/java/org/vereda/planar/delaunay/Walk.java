package org.vereda.planar.delaunay;

import static org.vereda.planar.delaunay.Mesh.GHOST;

import java.util.Optional;
import org.vereda.Progress;
import org.vereda.planar.collect.HalfEdges;
import org.vereda.planar.predicates.Discs;

/** Inserts each vertex after going from triangle to triangle to its place, from the last one's. */
final class Walk {
  /** All the walks may cross this many times n log₂ n triangles: what conflict lists would cost. */
  private static final long BUDGET = 4;

  private final Discs discs;
  private final Insertion insertion;
  private final Mesh mesh;
  private int triangle;
  private long crossed;
  private int coin = 1;

  private Walk(Discs discs) {
    this.discs = discs;
    insertion = new Insertion(discs);
    mesh = insertion.mesh;
  }

  /** The mesh, unless the walks spend their budget. */
  static Optional<Mesh> triangulate(Discs discs, int[] order, Progress progress) {
    int logarithm = Integer.SIZE - Integer.numberOfLeadingZeros(order.length);
    Walk walk = new Walk(discs);
    if (walk.insertion.start(order)) {
      for (int i = 0; i < order.length; i++) {
        if (i % 1024 == 0) {
          progress.report((double) i / order.length);
        }
        if (walk.crossed > BUDGET * order.length * logarithm) {
          return Optional.empty();
        }
        walk.insert(order[i]);
      }
    }
    return Optional.of(walk.insertion.finish());
  }

  private void insert(int vertex) {
    goTo(vertex);
    if (insertion.conflicts(triangle, vertex)) {
      insertion.dig(triangle, vertex);
      insertion.fill(vertex);
      triangle = HalfEdges.triangle(mesh.leaving(vertex));
    } else {
      insertion.offerCornersAsHeirs(triangle, vertex);
    }
  }

  /**
   * Walks to a triangle that holds a vertex, perhaps on its border. For one outside the hull that
   * is a ghost whose hull edge has the vertex strictly on the outer side.
   */
  private void goTo(int vertex) {
    int edge = mesh.isGhost(triangle) ? mesh.twin(mesh.hullEdge(triangle)) : 3 * triangle;
    if (isBeyond(edge, vertex)) {
      edge = mesh.twin(edge);
    }
    for (; mesh.apex(edge) != GHOST; crossed++) {
      // Always trying the same exit first can lead a long way round.
      coin = coin * 1664525 + 1013904223;
      int exit = coin < 0 ? HalfEdges.next(edge) : HalfEdges.previous(edge);
      if (!isBeyond(exit, vertex)) {
        exit = coin < 0 ? HalfEdges.previous(edge) : HalfEdges.next(edge);
        if (!isBeyond(exit, vertex)) {
          break;
        }
      }
      edge = mesh.twin(exit);
    }
    triangle = HalfEdges.triangle(edge);
  }

  private boolean isBeyond(int edge, int vertex) {
    return discs.orientation(mesh.origin(edge), mesh.destination(edge), vertex) < 0;
  }
}
