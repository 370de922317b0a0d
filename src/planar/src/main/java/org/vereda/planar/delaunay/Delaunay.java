package org.vereda.planar.delaunay;

import static org.vereda.planar.delaunay.Mesh.GHOST;

import java.util.Arrays;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.predicates.Predicates;

/**
 * Triangulates by Bowyer and Watson's insertion: each new vertex removes the triangles that it
 * conflicts with, and is joined to the rim of that cavity.
 *
 * <p>Vertices go in by random rounds of growing size, each along a Hilbert curve. The randomness
 * keeps the expected number of changes linear for any input, and the curve keeps the walks short.
 */
public final class Delaunay {
  private static final int ROUNDS = 16;

  private final Mesh mesh;
  private final double[] radius;
  private final IntList cavity = new IntList();

  /** The half-edges that face the cavity from outside. */
  private final IntList rim = new IntList();

  /** For each triangle, 1 + the vertex whose cavity it last fell into. */
  private final int[] claims;

  /** At 1 + each rim vertex, the half-edge that reaches it from the new vertex. */
  private final int[] spokes;

  private int recent;

  private Delaunay(double[] x, double[] y, double[] radius) {
    this.radius = radius;
    mesh = new Mesh(x.length);
    for (int i = 0; i < x.length; i++) {
      mesh.addVertex(x[i], y[i]);
    }
    claims = new int[2 * x.length];
    spokes = new int[x.length + 1];
  }

  /**
   * The Delaunay triangulation, in which vertex i is point i. Of equal points only the first is in
   * any triangle. If all the points lie on one line there are no triangles.
   */
  public static Mesh of(double[] x, double[] y, Progress progress) {
    return ofCircles(x, y, new double[x.length], SpatialOrder.of(x, y), progress);
  }

  /**
   * The same for circles, each weighted by its squared radius. A circle with no power cell is in no
   * triangle. One whose cell has shrunk to a point or a segment may or may not be.
   *
   * @param spatialOrder the circles in an order such as {@link SpatialOrder} gives
   */
  public static Mesh ofCircles(
      double[] x, double[] y, double[] radius, int[] spatialOrder, Progress progress) {
    Delaunay delaunay = new Delaunay(x, y, radius);
    int[] order = insertionOrder(x, y, radius, spatialOrder);
    if (delaunay.start(order)) {
      for (int i = 0; i < order.length; i++) {
        if (i % 4096 == 0) {
          progress.report((double) i / order.length);
        }
        delaunay.insert(order[i]);
      }
    }
    return delaunay.mesh;
  }

  private static int[] insertionOrder(double[] x, double[] y, double[] radius, int[] spatialOrder) {
    byte[] rounds = new byte[x.length];
    int[] starts = new int[ROUNDS + 1];
    for (int i = 0; i < x.length; i++) {
      // Drawn from the circle itself, so that equal ones share a round and keep their order.
      long random = scramble(scramble(scramble(1, x[i]), y[i]), radius[i]);
      rounds[i] = (byte) Math.max(0, ROUNDS - 1 - Long.numberOfLeadingZeros(random) / 2);
      starts[rounds[i] + 1]++;
    }
    for (int round = 0; round < ROUNDS; round++) {
      starts[round + 1] += starts[round];
    }
    int[] order = new int[x.length];
    for (int vertex : spatialOrder) {
      order[starts[rounds[vertex]]++] = vertex;
    }
    return order;
  }

  private static long scramble(long seed, double value) {
    long bits = seed + Double.doubleToLongBits(value + 0.0);
    bits = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
    return (bits ^ (bits >>> 29)) * 0x9E3779B97F4A7C15L;
  }

  /** Lays the first triangle and its three ghosts, if some three points span one. */
  private boolean start(int[] order) {
    int second = 1;
    while (second < order.length
        && mesh.x(order[second]) == mesh.x(order[0])
        && mesh.y(order[second]) == mesh.y(order[0])) {
      second++;
    }
    for (int third = second + 1; third < order.length; third++) {
      int side = mesh.side(order[0], order[second], mesh.x(order[third]), mesh.y(order[third]));
      if (side != 0) {
        int first = mesh.addTriangle();
        mesh.setCorners(
            first, order[0], order[side > 0 ? second : third], order[side > 0 ? third : second]);
        for (int edge = 0; edge < 3; edge++) {
          rim.add(edge);
        }
        fill(GHOST);
        return true;
      }
    }
    return false;
  }

  private void insert(int vertex) {
    recent = mesh.locate(mesh.x(vertex), mesh.y(vertex), recent);
    if (conflicts(recent, vertex)) {
      dig(vertex);
      fill(vertex);
    }
  }

  private boolean conflicts(int triangle, int vertex) {
    double x = mesh.x(vertex);
    double y = mesh.y(vertex);
    boolean ghost = mesh.isGhost(triangle);
    int edge = ghost ? mesh.hullEdge(triangle) : 3 * triangle;
    int a = mesh.origin(edge);
    int b = mesh.destination(edge);
    if (ghost) {
      int side = mesh.side(a, b, x, y);
      // In line with the hull edge, the ghost shares the fate of the triangle across it.
      return side == 0 ? conflicts(Mesh.triangle(mesh.twin(edge)), vertex) : side > 0;
    }
    int c = mesh.apex(edge);
    return Predicates.power(
            mesh.x(a),
            mesh.y(a),
            radius[a],
            mesh.x(b),
            mesh.y(b),
            radius[b],
            mesh.x(c),
            mesh.y(c),
            radius[c],
            x,
            y,
            radius[vertex])
        > 0;
  }

  private void dig(int vertex) {
    cavity.clear();
    rim.clear();
    cavity.add(recent);
    claims[recent] = vertex + 1;
    for (int i = 0; i < cavity.size(); i++) {
      for (int edge = 3 * cavity.get(i), end = edge + 3; edge < end; edge++) {
        // A corner that is not on the rim is swallowed: its circle has lost its cell.
        mesh.detach(mesh.origin(edge));
        int twin = mesh.twin(edge);
        int neighbour = Mesh.triangle(twin);
        if (claims[neighbour] == vertex + 1) {
          continue;
        }
        if (conflicts(neighbour, vertex)) {
          claims[neighbour] = vertex + 1;
          cavity.add(neighbour);
        } else {
          rim.add(twin);
        }
      }
    }
  }

  private void fill(int vertex) {
    for (int i = 0; i < rim.size(); i++) {
      int outer = rim.get(i);
      int triangle = cavity.isEmpty() ? mesh.addTriangle() : cavity.removeLast();
      mesh.setCorners(triangle, mesh.destination(outer), mesh.origin(outer), vertex);
      mesh.link(3 * triangle, outer);
      spokes[mesh.destination(outer) + 1] = 3 * triangle + 2;
    }
    for (int i = 0; i < rim.size(); i++) {
      int outer = rim.get(i);
      mesh.link(mesh.twin(outer) + 1, spokes[mesh.origin(outer) + 1]);
    }
    if (!cavity.isEmpty()) {
      int[] spare = cavity.toArray();
      // Highest first, so that no spare triangle is ever the one that moves.
      Arrays.sort(spare);
      for (int i = spare.length - 1; i >= 0; i--) {
        mesh.removeTriangle(spare[i]);
      }
    }
    recent = vertex == GHOST ? 0 : Mesh.triangle(mesh.leaving(vertex));
  }
}
