package org.vereda.planar.delaunay;

import static org.vereda.planar.delaunay.Mesh.GHOST;
import static org.vereda.planar.delaunay.Mesh.NONE;

import java.util.Arrays;
import org.vereda.Progress;
import org.vereda.planar.collect.HalfEdges;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.predicates.Discs;

/**
 * Inserts without walking, after Clarkson and Shor. Each vertex waits in the list of one triangle
 * that it conflicts with, and looks for another when that one is removed.
 *
 * <p>The search stays among removed triangles that the vertex conflicts with. Under random rounds
 * there are an expected O(n log n) such conflicts in all, wherever the vertices lie.
 */
final class ConflictLists {
  private final Insertion insertion;
  private final Discs discs;
  private final Mesh mesh;

  /** For each vertex the triangle that it waits in, or NONE if it conflicts with none. */
  private final int[] homes;

  private final int[] firstOfTriangle;
  private final int[] nextOfVertex;

  /** Pairs of a vertex and a half-edge of the boundary, across which its new home will be built. */
  private final IntList moving = new IntList();

  /** The triangles of one search, each marked with the number of that search. */
  private final IntList searched = new IntList();

  private final long[] marks;
  private long searches;

  private ConflictLists(Discs discs) {
    this.discs = discs;
    insertion = new Insertion(discs);
    mesh = insertion.mesh;
    homes = new int[discs.size()];
    nextOfVertex = new int[discs.size()];
    firstOfTriangle = new int[mesh.triangleCapacity()];
    marks = new long[mesh.triangleCapacity()];
    Arrays.fill(homes, NONE);
    Arrays.fill(firstOfTriangle, NONE);
  }

  static Mesh triangulate(Discs discs, int[] order, Progress progress) {
    ConflictLists lists = new ConflictLists(discs);
    if (lists.insertion.start(order)) {
      for (int vertex : order) {
        lists.enlist(vertex);
      }
      for (int i = 0; i < order.length; i++) {
        // Insertion i moves about n / i vertices, so the early ones report more often.
        if (i % (1 + i / 256) == 0) {
          progress.report(Math.log1p(i) / Math.log1p(order.length));
        }
        lists.insert(order[i]);
      }
    }
    return lists.insertion.finish();
  }

  /** Finds a vertex its first home, in the first triangle or its ghosts. */
  private void enlist(int vertex) {
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      if (insertion.conflicts(triangle, vertex)) {
        add(vertex, triangle);
        return;
      }
    }
    insertion.offerCornersAsHeirs(0, vertex);
  }

  private void add(int vertex, int triangle) {
    homes[vertex] = triangle;
    nextOfVertex[vertex] = firstOfTriangle[triangle];
    firstOfTriangle[triangle] = vertex;
  }

  private void insert(int newcomer) {
    if (homes[newcomer] == NONE) {
      return;
    }
    insertion.dig(homes[newcomer], newcomer);
    for (int i = 0; i < insertion.cavity.size(); i++) {
      int triangle = insertion.cavity.get(i);
      while (firstOfTriangle[triangle] != NONE) {
        int vertex = firstOfTriangle[triangle];
        firstOfTriangle[triangle] = nextOfVertex[vertex];
        if (vertex != newcomer && !rehouse(vertex, newcomer)) {
          leaveOut(vertex, newcomer);
        }
      }
    }
    insertion.fill(newcomer);
    while (!moving.isEmpty()) {
      int outer = moving.removeLast();
      add(moving.removeLast(), HalfEdges.triangle(mesh.twin(outer)));
    }
  }

  /**
   * Returns whether a vertex of the cavity will still conflict with anything. A new triangle can
   * conflict with it only if one of the two old ones along its boundary edge does.
   */
  private boolean rehouse(int vertex, int newcomer) {
    searched.clear();
    searched.add(homes[vertex]);
    marks[homes[vertex]] = ++searches;
    for (int i = 0; i < searched.size(); i++) {
      for (int edge = 3 * searched.get(i), end = edge + 3; edge < end; edge++) {
        int neighbour = HalfEdges.triangle(mesh.twin(edge));
        if (insertion.isInCavity(neighbour, newcomer)) {
          if (marks[neighbour] != searches && insertion.conflicts(neighbour, vertex)) {
            marks[neighbour] = searches;
            searched.add(neighbour);
          }
        } else if (willConflict(mesh.origin(edge), mesh.destination(edge), newcomer, vertex)) {
          moving.add(vertex);
          moving.add(mesh.twin(edge));
          return true;
        } else if (insertion.conflicts(neighbour, vertex)) {
          add(vertex, neighbour);
          return true;
        }
      }
    }
    return false;
  }

  /** A ghost in line with the vertex is passed over, since the triangle across it will do. */
  private boolean willConflict(int a, int b, int newcomer, int vertex) {
    if (a == GHOST) {
      return discs.orientation(b, newcomer, vertex) > 0;
    }
    if (b == GHOST) {
      return discs.orientation(newcomer, a, vertex) > 0;
    }
    return discs.power(a, b, newcomer, vertex) > 0;
  }

  /** The newcomer and the corners of one of the searched triangles have taken all of its cell. */
  private void leaveOut(int vertex, int newcomer) {
    homes[vertex] = NONE;
    insertion.offerHeir(vertex, newcomer);
    for (int i = 0; i < searched.size(); i++) {
      insertion.offerCornersAsHeirs(searched.get(i), vertex);
    }
  }
}
