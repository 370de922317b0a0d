package org.vereda.terrain.wavefront;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * The places at which a wavefront is sampled: the vertices, under their own numbers, and after them
 * Steiner points inside the edges. Of two twins the lower owns the points.
 *
 * <p>They are evenly spaced, except near a focus: a point where the front starts or ends. A front
 * is curved by the inverse of its distance from there, so the spacing shrinks with that distance.
 */
@Internal
public final class SteinerPoints {
  /** A long edge is cut into at most this many times the intervals of a typical one. */
  private static final int LONG_EDGE = 16;

  /**
   * A shorter edge, as a share of a square, gets no point. Any other must have one: across a
   * narrow, costly strip its two ends say nothing of its middle.
   */
  private static final double SHORTEST = 1e-4;

  private final Tin tin;
  private final double density;
  private final double spacing;

  /** Each half-edge owns the nodes from its entry up to the next one. */
  private final int[] firsts;

  private final int[] owners;

  /** How far along its owner each Steiner point lies. */
  private final float[] shares;

  private final int largestRing;
  private final double longestEdge;

  /**
   * Cuts a typical edge into so many intervals, others in proportion to their length.
   *
   * @param sites where the front will start or end
   */
  public static SteinerPoints of(Tin tin, double density, List<Site> sites) {
    return of(tin, density, halfEdge -> 1, sites);
  }

  /**
   * The same, with fewer on some edges.
   *
   * @param weight the share of the density that an edge needs, the same for twins
   */
  public static SteinerPoints of(
      Tin tin, double density, IntToDoubleFunction weight, List<Site> sites) {
    double spacing = typicalLength(tin) / density;
    IntUnaryOperator intervals =
        halfEdge -> {
          double full =
              Math.max(density / 2, Math.min(tin.length(halfEdge) / spacing, LONG_EDGE * density));
          return roundUp(Math.max(2, full * weight.applyAsDouble(halfEdge)));
        };
    return new SteinerPoints(tin, density, spacing, intervals, sites);
  }

  /**
   * For a mesh on a lattice of rectangles: a whole side or diagonal gets one point, in its middle.
   * So meshes that share a side, and the grid kernel, have the same nodes on it.
   */
  public static SteinerPoints onLattice(Tin tin, double width, double height, List<Site> sites) {
    IntUnaryOperator intervals =
        halfEdge -> {
          Leg edge = Leg.of(tin, halfEdge);
          return Math.max(Math.abs(edge.dx()) / width, Math.abs(edge.dy()) / height) > SHORTEST
              ? 2
              : 1;
        };
    return new SteinerPoints(tin, 2, Math.hypot(width, height) / 2, intervals, sites);
  }

  private SteinerPoints(
      Tin tin, double density, double spacing, IntUnaryOperator intervals, List<Site> sites) {
    this.tin = tin;
    this.density = density;
    this.spacing = spacing;
    Map<Integer, float[]> graded = Grading.near(sites, tin, density, spacing, intervals);
    BitSet isGraded = new BitSet();
    graded.keySet().forEach(isGraded::set);
    firsts = new int[tin.halfEdgeCount() + 1];
    long count = tin.vertexCount();
    int most = 1;
    double longest = 0;
    for (int halfEdge = 0; halfEdge < tin.halfEdgeCount(); halfEdge++) {
      firsts[halfEdge] = (int) count;
      if (owns(halfEdge)) {
        int inside =
            isGraded.get(halfEdge)
                ? requireNonNull(graded.get(halfEdge)).length
                : intervals.applyAsInt(halfEdge) - 1;
        count += inside;
        most = Math.max(most, inside + 1);
        longest = Math.max(longest, tin.length(halfEdge));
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
    shares = new float[owners.length];
    for (int halfEdge = 0, at = 0; at < owners.length; halfEdge++) {
      float[] own = isGraded.get(halfEdge) ? graded.get(halfEdge) : null;
      for (int i = 0, inside = inside(halfEdge); i < inside; i++, at++) {
        owners[at] = halfEdge;
        shares[at] = own == null ? (i + 1f) / (inside + 1) : own[i];
      }
    }
  }

  /** About how many bytes the nodes of a mesh take, with the labels and the queue of one front. */
  public static long bytes(long faces, double density) {
    return (long) (faces * (12 + 0.5 * 16 + 1.5 * (Math.ceil(density) - 1) * 28));
  }

  public double density() {
    return density;
  }

  /** About how many steps from node to node a front takes over all of them. */
  public double work() {
    double perFace = 2.0 * owners.length / tin.faceCount() + 3;
    return perFace * perFace * tin.faceCount();
  }

  /** The usual distance between neighbouring nodes, on the map. */
  public double spacing() {
    return spacing;
  }

  public Tin tin() {
    return tin;
  }

  public int count() {
    return tin.vertexCount() + owners.length;
  }

  public boolean isVertex(int node) {
    return node < tin.vertexCount();
  }

  /** The Steiner point of an edge that has exactly one. */
  public int middle(int halfEdge) {
    return first(owns(halfEdge) ? halfEdge : tin.twin(halfEdge));
  }

  /** The half-edge that owns a node which is no vertex. */
  public int owner(int node) {
    return owners[node - tin.vertexCount()];
  }

  public double x(int node) {
    return isVertex(node) ? tin.x(node) : Leg.of(tin, owner(node)).x(share(node));
  }

  public double y(int node) {
    return isVertex(node) ? tin.y(node) : Leg.of(tin, owner(node)).y(share(node));
  }

  public double z(int node) {
    if (isVertex(node)) {
      return tin.z(node);
    }
    double from = tin.z(tin.origin(owner(node)));
    return from + share(node) * (tin.z(tin.target(owner(node))) - from);
  }

  /** Visits the faces that a node lies on. */
  public void forEachFace(int node, IntConsumer visitor) {
    int first = isVertex(node) ? tin.leaving(node) : owner(node);
    for (int halfEdge = first; halfEdge != Tin.NONE; ) {
      visitor.accept(Tin.face(halfEdge));
      halfEdge = isVertex(node) ? tin.nextAround(halfEdge) : tin.twin(halfEdge);
      halfEdge = halfEdge == first ? Tin.NONE : halfEdge;
    }
  }

  boolean owns(int halfEdge) {
    int twin = tin.twin(halfEdge);
    return twin == Tin.NONE || halfEdge < twin;
  }

  /** How far along its owner a node lies, as a share. */
  double share(int node) {
    return shares[node - tin.vertexCount()];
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

  /** Forgives the last digits of edges that are meant to be equal. */
  private static int roundUp(double intervals) {
    return (int) (intervals + 0.99);
  }

  /** The length that nine edges in ten do not exceed: on a grid, the diagonal. */
  private static double typicalLength(Tin tin) {
    int[] faces = tin.sampleFaces(1024);
    double[] lengths = new double[3 * faces.length];
    Arrays.setAll(lengths, i -> tin.length(Tin.halfEdge(faces[i / 3], i % 3)));
    Arrays.sort(lengths);
    return lengths[lengths.length * 9 / 10];
  }
}
