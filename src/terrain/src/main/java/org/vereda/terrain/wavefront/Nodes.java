package org.vereda.terrain.wavefront;

import java.util.Arrays;
import java.util.List;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * The places at which a wavefront is sampled: the vertices, under their own numbers, and after them
 * evenly spaced points inside the edges. Of two twins the lower owns the points.
 */
@Internal
public final class Nodes {
  /** A long edge is cut into at most this many times the stretches of a typical one. */
  private static final int LONG_EDGE = 16;

  /** The front is sharply curved around a point, so edges this many steps from one get more. */
  private static final int NEAR = 6;

  private static final int VERY_NEAR = 2;

  /** Past this many stretches to an edge, more are not worth their cost in a face. */
  private static final int DENSE = 32;

  private final Tin tin;
  private final double density;
  private final double spacing;

  /** Each half-edge owns the nodes from its entry up to the next one. */
  private final int[] firsts;

  private final int[] owners;
  private final int largestRing;
  private final double longestEdge;

  /**
   * Cuts a typical edge into so many stretches, others in proportion to their length.
   *
   * @param sites where the front will start or end
   */
  public Nodes(Tin tin, double density, List<Site> sites) {
    this.tin = tin;
    this.density = density;
    spacing = typicalLength(tin) / density;
    byte[] nearness = nearness(tin, sites);
    firsts = new int[tin.halfEdgeCount() + 1];
    long count = tin.vertexCount();
    int most = 1;
    double longest = 0;
    for (int halfEdge = 0; halfEdge < tin.halfEdgeCount(); halfEdge++) {
      firsts[halfEdge] = (int) count;
      if (owns(halfEdge)) {
        int from = tin.origin(halfEdge);
        int to = tin.target(halfEdge);
        double length = tin.length(halfEdge);
        int stretches = stretches(length, Math.max(nearness[from], nearness[to]));
        count += stretches - 1;
        most = Math.max(most, stretches);
        longest = length > longest ? length : longest;
      }
    }
    if (count > Integer.MAX_VALUE - 8) {
      throw new BadInputException(
          "tolerance: it takes " + count + " points on this terrain. Loosen it, or crop.");
    }
    firsts[tin.halfEdgeCount()] = (int) count;
    largestRing = 3 * most;
    longestEdge = longest;
    owners = new int[(int) count - tin.vertexCount()];
    for (int halfEdge = 0, at = 0; at < owners.length; halfEdge++) {
      for (int left = inside(halfEdge); left > 0; left--) {
        owners[at++] = halfEdge;
      }
    }
  }

  /** The density at which a front takes about so many steps from node to node. */
  public static double affordableDensity(Tin tin, double steps) {
    return Math.sqrt(steps / tin.faceCount()) / 3;
  }

  public double density() {
    return density;
  }

  /** The usual distance between neighbouring nodes, on the map. */
  public double spacing() {
    return spacing;
  }

  Tin tin() {
    return tin;
  }

  int count() {
    return tin.vertexCount() + owners.length;
  }

  boolean isVertex(int node) {
    return node < tin.vertexCount();
  }

  boolean owns(int halfEdge) {
    int twin = tin.twin(halfEdge);
    return twin == Tin.NONE || halfEdge < twin;
  }

  /** The half-edge that owns a node which is no vertex. */
  int owner(int node) {
    return owners[node - tin.vertexCount()];
  }

  /** How far along its owner a node lies, as a share. */
  double share(int node) {
    return (node - first(owner(node)) + 1.0) / (inside(owner(node)) + 1);
  }

  int first(int owner) {
    return firsts[owner];
  }

  /** How many nodes a half-edge owns. */
  int inside(int owner) {
    return firsts[owner + 1] - firsts[owner];
  }

  /** No face has more nodes around it. */
  int largestRing() {
    return largestRing;
  }

  double longestEdge() {
    return longestEdge;
  }

  private int stretches(double length, int nearness) {
    double wanted = length / spacing;
    wanted = wanted < density / 2 ? density / 2 : wanted;
    wanted = wanted > LONG_EDGE * density ? LONG_EDGE * density : wanted;
    if (nearness > 0) {
      int factor = nearness > NEAR - VERY_NEAR ? 4 : 2;
      wanted = Math.max(wanted, Math.min(factor * wanted, DENSE));
    }
    // Rounds up, forgiving the last digits of edges that are meant to be equal.
    return (int) (wanted + 0.99);
  }

  /** The length that nine edges in ten do not exceed: on a grid, the diagonal. */
  private static double typicalLength(Tin tin) {
    int[] faces = tin.sampleFaces(1024);
    double[] lengths = new double[3 * faces.length];
    Arrays.setAll(lengths, i -> tin.length(Tin.halfEdge(faces[i / 3], i % 3)));
    Arrays.sort(lengths);
    return lengths[lengths.length * 9 / 10];
  }

  /** For each vertex, {@link #NEAR} less the number of edges from there to a point site's face. */
  private static byte[] nearness(Tin tin, List<Site> sites) {
    byte[] nearness = new byte[tin.vertexCount()];
    IntList reached = new IntList();
    for (Site site : sites) {
      for (Leg leg : site.legs()) {
        for (int corner = 0; corner < 3 && leg.isPoint(); corner++) {
          int vertex = tin.corner(leg.face(), corner);
          if (nearness[vertex] == 0) {
            nearness[vertex] = NEAR;
            reached.add(vertex);
          }
        }
      }
    }
    // With sites everywhere this would multiply the whole job, so it stops at a share of the mesh.
    int most = Math.min(tin.vertexCount(), 20_000 + tin.vertexCount() / 20);
    if (reached.size() > most) {
      return new byte[tin.vertexCount()];
    }
    for (int i = 0; i < reached.size() && reached.size() < most; i++) {
      int vertex = reached.get(i);
      int halfEdge = tin.leaving(vertex);
      do {
        int neighbour = tin.target(halfEdge);
        if (nearness[neighbour] == 0 && nearness[vertex] > 1) {
          nearness[neighbour] = (byte) (nearness[vertex] - 1);
          reached.add(neighbour);
        }
        halfEdge = tin.nextAround(halfEdge);
      } while (halfEdge != tin.leaving(vertex));
    }
    return nearness;
  }
}
