package org.vereda.terrain.wavefront;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.CostFloor;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** One search over one set of nodes. It is spread once, and after that only read. */
@Internal
public final class Wavefront implements Field {
  /** How many typical edges the front advances between two meetings of its threads. */
  private static final int STRIDE = 6;

  private static final double NEGLECT = 0.002;

  /** A search for goals first allows paths this share above the floor, then ever more. */
  private static final double FIRST_HORIZON = 0.1;

  private static final double WIDENING = 1.6;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Terrain terrain;
  private final Nodes nodes;
  private final Labels labels;
  private final Seeds seeds;

  private final double edgeCost;

  /** The least that is still to pay from each node, where the search has a far end. */
  private IntToDoubleFunction rest = node -> 0;

  private double limit = Double.POSITIVE_INFINITY;

  public Wavefront(Terrain terrain, Nodes nodes, List<Source> sources) {
    this.terrain = terrain;
    this.nodes = nodes;
    labels = new Labels(nodes, sources.size());
    seeds = new Seeds(terrain.tin(), sources);
    edgeCost = typicalEdgeCost();
  }

  /** Spreads over every face that has a node within a cost. */
  public void spread(double maxCost, Progress progress) {
    drain(sow(progress), () -> maxCost, progress);
  }

  /**
   * Spreads as far as a path to any of some sites might run, as A* does, and no further.
   *
   * <p>The front keeps its order by cost, which interpolation needs. It is held within a horizon on
   * cost plus floor, and the horizon is widened until the sites are well inside.
   *
   * @param expected what the dearest site is thought to cost, or 0: the first horizon
   * @param leeway takes the cost of a site to the most that a path to it is still of interest at
   */
  public void spreadTo(
      List<Site> sites,
      CostFloor floor,
      double expected,
      DoubleUnaryOperator leeway,
      Progress progress) {
    Goals goals = new Goals(this, sites, floor);
    rest = goals::floorFrom;
    DoubleSupplier wanted = () -> leeway.applyAsDouble(goals.dearest());
    Tiles tiles = sow(progress);
    double least = tiles.leastWaiting(this::prospect);
    double margin = Math.max(Math.max(FIRST_HORIZON * least, expected - least), STRIDE * edgeCost);
    while (tiles.leastCost() < INFINITY) {
      double horizon = Math.max(least + margin, tiles.leastWaiting(this::prospect));
      drain(tiles, () -> Math.min(horizon, wanted.getAsDouble()), progress);
      if (wanted.getAsDouble() <= horizon) {
        break;
      }
      tiles.resume();
      margin = WIDENING * (horizon - least);
    }
  }

  private Tiles sow(Progress progress) {
    Tiles tiles = new Tiles(this);
    tiles.sow(seeds, progress);
    return tiles;
  }

  private void drain(Tiles tiles, DoubleSupplier currentLimit, Progress progress) {
    for (double least = tiles.leastCost(); least < INFINITY; least = tiles.leastCost()) {
      limit = currentLimit.getAsDouble();
      tiles.advance(least + STRIDE * edgeCost, progress);
    }
  }

  /**
   * Spreads only where this search's cost and that of the search from the far end, on the same
   * nodes, add up to a limit or less. Returns the faces there.
   */
  public BitSet spreadTowards(Wavefront farEnd, double mostInAll, Progress progress) {
    rest = farEnd.labels::cost;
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

  /** What it usually costs to go from one node to the next. */
  public double stepCost() {
    return edgeCost / nodes.density();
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

  /** Whether the face of a ring is worth sweeping, even from a node beyond the limit. */
  boolean matters(Ring ring) {
    if (seeds.liesIn(ring.face())) {
      return true;
    }
    for (int other = 0; other < ring.size(); other++) {
      if (isWithinLimit(ring.node(other))) {
        return true;
      }
    }
    return false;
  }

  boolean isWithinLimit(int node) {
    return labels.cost(node) < INFINITY && prospect(node) <= limit;
  }

  /** The least that a whole path through a node can cost. */
  private double prospect(int node) {
    return labels.cost(node) + rest.applyAsDouble(node);
  }

  private double typicalEdgeCost() {
    Tin tin = terrain.tin();
    Gauge gauge = new Gauge(terrain);
    double[] finite =
        Arrays.stream(tin.sampleFaces(255))
            .mapToObj(face -> Leg.of(tin, Tin.halfEdge(face, face % 3)))
            .mapToDouble(edge -> (gauge.cost(edge) + gauge.cost(edge.reversed())) / 2)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return finite.length == 0 ? 0 : finite[finite.length / 2];
  }
}
