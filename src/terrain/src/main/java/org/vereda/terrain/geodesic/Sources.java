package org.vereda.terrain.geodesic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** What waves start from: the vertices, by their own numbers, and after them the seeds. */
final class Sources {
  /**
   * A point or a segment of a site within one face, and the distance that it starts with. A point
   * in no face stands for the inside of the site's polygons.
   */
  record Seed(int source, int site, double start, Leg leg) {}

  /** The share of a distance that is rounding. To chase gains so small would never end. */
  static final double TIE = 1e-13;

  private final double[] distances;
  private final int[] sites;

  /** For each vertex, the half-edge out of it whose face its shortest path arrives through. */
  private final int[] backEdges;

  /** The way back along that path, anticlockwise from that half-edge. */
  private final double[] backAngles;

  /** The order in which vertices were settled. Unlike their distances, it has no ties. */
  private final int[] ranks;

  private final List<Seed> seeds = new ArrayList<>();
  private final Map<Integer, List<Seed>> seedsByFace = new HashMap<>();
  private final List<? extends Footprint> footprints;
  private final int faceCount;

  /**
   * For each face that lies wholly in a polygon, the best such site's inside. Empty if none does.
   */
  private @Nullable Seed[] covers = {};

  private int settledCount;

  Sources(Tin tin, List<? extends Footprint> footprints) {
    this.footprints = footprints;
    faceCount = tin.faceCount();
    int vertexCount = tin.vertexCount();
    distances = new double[vertexCount];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    sites = new int[vertexCount];
    backEdges = new int[vertexCount];
    Arrays.fill(backEdges, Tin.NONE);
    backAngles = new double[vertexCount];
    ranks = new int[vertexCount];
    Arrays.fill(ranks, vertexCount);
  }

  Seed addSeed(int site, double start, Leg leg) {
    Seed seed = new Seed(distances.length + seeds.size(), site, start, leg);
    seeds.add(seed);
    seedsByFace.computeIfAbsent(leg.face(), face -> new ArrayList<>()).add(seed);
    return seed;
  }

  void cover(int face, Seed inside) {
    if (covers.length == 0) {
      covers = new Seed[faceCount];
    }
    Seed present = covers[face];
    covers[face] = present == null || inside.start < present.start ? inside : present;
  }

  /** The best seed whose site has a position in a face inside one of its polygons. */
  @Nullable Seed coverAt(int face, double x, double y) {
    Seed best = covers.length == 0 ? null : covers[face];
    int asked = Tin.NONE;
    for (Seed seed : seedsIn(face)) {
      if (seed.site != asked
          && (best == null || beats(seed.start, seed.source, best.start, best.source))
          && footprints.get(seed.site).covers(x, y)) {
        best = seed;
      }
      asked = seed.site;
    }
    return best;
  }

  /**
   * The share of a distance by which one source must beat another. An earlier site has it to spare.
   */
  double handicap(int source, int other) {
    return site(source) < site(other) ? -TIE : TIE;
  }

  boolean beats(double distance, int source, double otherDistance, int other) {
    return distance + otherDistance == Double.POSITIVE_INFINITY
        ? distance < otherDistance
        : distance + handicap(source, other) * (otherDistance + Double.MIN_NORMAL) < otherDistance;
  }

  List<Seed> seedsIn(int face) {
    return seedsByFace.getOrDefault(face, List.of());
  }

  void reach(int vertex, double distance, int source, int backEdge, double backAngle) {
    distances[vertex] = distance;
    sites[vertex] = site(source);
    backEdges[vertex] = backEdge;
    backAngles[vertex] = backAngle;
  }

  void settle(int vertex) {
    ranks[vertex] = settledCount++;
  }

  boolean isSettled(int vertex) {
    return ranks[vertex] < ranks.length;
  }

  int rank(int vertex) {
    return ranks[vertex];
  }

  double settledShare() {
    return (double) settledCount / ranks.length;
  }

  double distance(int source) {
    return source < distances.length ? distances[source] : seed(source).start;
  }

  int site(int source) {
    return source < distances.length ? sites[source] : seed(source).site;
  }

  boolean isSegment(int source) {
    return source >= distances.length && !seed(source).leg.isPoint();
  }

  int backEdge(int vertex) {
    return backEdges[vertex];
  }

  double backAngle(int vertex) {
    return backAngles[vertex];
  }

  private Seed seed(int source) {
    return seeds.get(source - distances.length);
  }
}
