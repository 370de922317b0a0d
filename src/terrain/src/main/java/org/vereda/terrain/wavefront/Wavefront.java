package org.vereda.terrain.wavefront;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** One search over one set of nodes. It is spread once, and after that only read. */
@Internal
public final class Wavefront implements Field {
  /** How many typical edges the front advances between two meetings of its threads. */
  private static final int STRIDE = Integer.getInteger("stride", 3);

  private static final double NEGLECT = Double.parseDouble(System.getProperty("neglect", "0.002"));

  private final Terrain terrain;
  private final Nodes nodes;
  private final Labels labels;
  private final Seeds seeds;

  /** The search from the far end, if this one is only to cover the band between the two. */
  private @Nullable Labels rest;

  private double limit = Double.POSITIVE_INFINITY;

  public Wavefront(Terrain terrain, Nodes nodes, List<Source> sources) {
    this.terrain = terrain;
    this.nodes = nodes;
    labels = new Labels(nodes, sources.size());
    seeds = new Seeds(terrain.tin(), sources);
  }

  /** Spreads over every face that has a node within a cost. */
  public void spread(double maxCost, Progress progress) {
    spread(() -> maxCost, progress);
  }

  /** Spreads to a margin, as a factor, beyond the dearest of some sites, or beyond a cost. */
  public void spreadTo(List<Site> goals, double maxCost, double margin, Progress progress) {
    Probe probe = probe();
    Deque<Site> unreached = new ArrayDeque<>(goals);
    double[] dearest = {0};
    spread(
        () -> {
          while (!unreached.isEmpty() && hasReached(unreached.peek())) {
            double cost = probe.costOf(unreached.peek());
            if (cost == Double.POSITIVE_INFINITY) {
              break;
            }
            dearest[0] = Math.max(dearest[0], cost);
            unreached.remove();
          }
          return margin * (unreached.isEmpty() ? Math.min(dearest[0], maxCost) : maxCost);
        },
        progress);
  }

  /** Whether any face of a site has a label at its first corner: a cheap hint to look closer. */
  private boolean hasReached(Site site) {
    return IntStream.concat(
            site.legs().stream().mapToInt(Leg::face), Arrays.stream(site.coveredFaces()))
        .anyMatch(face -> labels.cost(terrain.tin().corner(face, 0)) < Double.POSITIVE_INFINITY);
  }

  private void spread(DoubleSupplier currentLimit, Progress progress) {
    Stripes stripes = new Stripes(this);
    stripes.sow(seeds);
    double stride = STRIDE * typicalEdgeCost();
    for (double least = stripes.leastCost();
        least < Double.POSITIVE_INFINITY;
        least = stripes.leastCost()) {
      limit = currentLimit.getAsDouble();
      stripes.advance(least + stride, progress);
    }
  }

  /**
   * Spreads only where this search's cost and that of the search from the far end, on the same
   * nodes, add up to a limit or less. Returns the faces there.
   */
  public BitSet spreadTowards(Wavefront farEnd, double mostInAll, Progress progress) {
    rest = farEnd.labels;
    spread(mostInAll, progress);
    BitSet band = new BitSet();
    Tin tin = terrain.tin();
    for (int node = 0; node < nodes.count(); node++) {
      if (!isWithinLimit(node)) {
        continue;
      }
      int first = nodes.isVertex(node) ? tin.leaving(node) : nodes.owner(node);
      int halfEdge = first;
      do {
        band.set(Tin.face(halfEdge));
        halfEdge = nodes.isVertex(node) ? tin.nextAround(halfEdge) : tin.twin(halfEdge);
      } while (halfEdge != first && halfEdge != Tin.NONE);
    }
    return band;
  }

  /** A reader of the costs between the nodes, for one thread. */
  @Override
  public Probe probe() {
    return new NodeProbe(this);
  }

  @Override
  public double vertexCost(int vertex) {
    return labels.cost(vertex);
  }

  @Override
  public int vertexSource(int vertex) {
    return labels.source(vertex);
  }

  @Override
  public Terrain terrain() {
    return terrain;
  }

  Nodes nodes() {
    return nodes;
  }

  Labels labels() {
    return labels;
  }

  Seeds seeds() {
    return seeds;
  }

  /** A gain below this share of a trip to the next node and back does not reopen a node. */
  double neglect() {
    return NEGLECT;
  }

  /** Whether the face of a ring is worth sweeping from one of its places. */
  boolean matters(Ring ring, int place) {
    if (isWithinLimit(ring.node(place)) || seeds.liesIn(ring.face())) {
      return true;
    }
    for (int other = 0; other < ring.size(); other++) {
      if (isWithinLimit(ring.node(other))) {
        return true;
      }
    }
    return false;
  }

  private boolean isWithinLimit(int node) {
    double cost = labels.cost(node);
    if (cost == Double.POSITIVE_INFINITY) {
      return false;
    }
    return (rest == null ? cost : cost + rest.cost(node)) <= limit;
  }

  private double typicalEdgeCost() {
    Tin tin = terrain.tin();
    Gauge gauge = new Gauge(terrain);
    double[] costs = new double[Math.min(tin.faceCount(), 255)];
    for (int i = 0; i < costs.length; i++) {
      Leg edge =
          Leg.of(tin, Tin.halfEdge((int) ((long) i * tin.faceCount() / costs.length), i % 3));
      costs[i] = (gauge.cost(edge) + gauge.cost(edge.reversed())) / 2;
    }
    double[] finite = Arrays.stream(costs).filter(Double::isFinite).sorted().toArray();
    return finite.length == 0 ? 0 : finite[finite.length / 2];
  }
}
