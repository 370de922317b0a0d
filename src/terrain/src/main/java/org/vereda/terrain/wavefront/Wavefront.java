package org.vereda.terrain.wavefront;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Heuristic;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** One search over one set of nodes. Once it has been spread, any thread may read it. */
@Internal
public final class Wavefront implements Field {

  /** A search for goals first allows paths this share above the floor, then ever more. */
  private static final double FIRST_HORIZON = 0.1;

  private static final double WIDENING = 1.6;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Terrain terrain;
  private final SteinerPoints nodes;
  private final Labels labels;
  private final Seeds seeds;
  private final Grain grain;

  private double edgeCost = Double.NaN;

  /** The least that is still to pay from each node, where the search has a far end. */
  private IntToDoubleFunction rest = node -> 0;

  private double limit = Double.POSITIVE_INFINITY;

  public Wavefront(Terrain terrain, SteinerPoints nodes, List<Source> sources) {
    this(terrain, nodes, sources, Grain.COARSE);
  }

  Wavefront(Terrain terrain, SteinerPoints nodes, List<Source> sources, Grain grain) {
    this.grain = grain;
    this.terrain = terrain;
    this.nodes = nodes;
    labels = new Labels(nodes, sources.size());
    seeds = new Seeds(terrain.tin(), sources);
  }

  /** Spreads over every face that has a node within a cost. */
  public void spread(double maxCost, Progress progress) {
    drain(seed(progress), () -> maxCost, progress);
  }

  /**
   * Spreads as far as a path to any of some sites might run, as A* does, and no further.
   *
   * <p>The front keeps its order by cost, which interpolation needs. It is held within a horizon on
   * cost plus floor, and the horizon is widened until the sites are well inside.
   *
   * @param expected what the costliest site is thought to cost, or 0: the first horizon
   * @param ofInterest takes the cost of a site to the most that a path to it is still of interest
   *     at
   */
  public void spreadTo(
      List<Site> sites,
      Heuristic floor,
      double expected,
      DoubleUnaryOperator ofInterest,
      Progress progress) {
    Goals goals = new Goals(this, sites, floor);
    rest = goals::floorFrom;
    DoubleSupplier wanted = () -> ofInterest.applyAsDouble(goals.costliest());
    TileQueues tiles = seed(progress);
    double least = tiles.leastWaiting(this::totalCost);
    double margin =
        Math.max(Math.max(FIRST_HORIZON * least, expected - least), grain.stride * edgeCost());
    while (tiles.leastCost() < INFINITY) {
      double horizon = Math.max(least + margin, tiles.leastWaiting(this::totalCost));
      drain(tiles, () -> Math.min(horizon, wanted.getAsDouble()), progress);
      if (wanted.getAsDouble() <= horizon) {
        break;
      }
      tiles.resume();
      margin = WIDENING * (horizon - least);
    }
  }

  /** Gives a node a cost from outside the mesh, and a derivative along its owner, or NaN. */
  public void label(int node, double cost, double derivative) {
    labels.set(node, cost, 0, derivative);
  }

  /** The cost at any node, or infinity. */
  public double cost(int node) {
    return labels.cost(node);
  }

  /** The derivative of cost by the share along a Steiner point's owner, or NaN. */
  public double derivative(int node) {
    return labels.derivative(node);
  }

  /** Spreads over the whole mesh from some nodes that have just been given a lower cost. */
  public void spreadFrom(IntList lowered, Progress progress) {
    TileQueues tiles = new TileQueues(this);
    tiles.resumeFrom(lowered);
    drain(tiles, () -> INFINITY, progress);
  }

  private TileQueues seed(Progress progress) {
    TileQueues tiles = new TileQueues(this);
    tiles.seed(seeds, progress);
    return tiles;
  }

  private void drain(TileQueues tiles, DoubleSupplier currentLimit, Progress progress) {
    for (double least = tiles.leastCost(); least < INFINITY; least = tiles.leastCost()) {
      limit = currentLimit.getAsDouble();
      tiles.advance(least + grain.stride * edgeCost(), progress);
    }
  }

  /**
   * Spreads only where this search's cost and that of the search from the far end, on the same
   * nodes, add up to a limit or less. Returns the faces there.
   */
  public BitSet spreadTowards(Wavefront farEnd, double mostInAll, Progress progress) {
    rest = farEnd.labels::cost;
    spread(mostInAll, progress);
    BitSet touched = new BitSet();
    for (int node = 0; node < nodes.count(); node++) {
      if (labels.cost(node) < INFINITY) {
        nodes.forEachFace(node, touched::set);
      }
    }
    FaceNodes ring = new FaceNodes(nodes);
    FaceCost faceCost = new FaceCost(terrain);
    BitSet band = new BitSet();
    for (int face = touched.nextSetBit(0); face >= 0; face = touched.nextSetBit(face + 1)) {
      ring.load(face);
      band.set(face, matters(ring, faceCost));
    }
    return band;
  }

  /** A reader of the costs between the nodes, for one thread. */
  @Override
  public NodeProbe probe() {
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

  SteinerPoints nodes() {
    return nodes;
  }

  Grain grain() {
    return grain;
  }

  Labels labels() {
    return labels;
  }

  Seeds seeds() {
    return seeds;
  }

  /**
   * Whether a path within the limit may cross the face of a ring. Where it crosses an edge, a
   * detour to the nearer node and back costs at most half the round trip between two nodes.
   */
  boolean matters(FaceNodes ring, FaceCost faceCost) {
    if (seeds.liesIn(ring.face())) {
      return true;
    }
    double before = totalCost(ring.node(0));
    for (int place = 0; place < ring.size(); place++) {
      double after = totalCost(ring.node(place + 1));
      double excess = Math.min(before, after) - limit;
      if (excess <= 0 || (excess < INFINITY && excess <= roundTrip(ring, place, faceCost) / 2)) {
        return true;
      }
      before = after;
    }
    return false;
  }

  private static double roundTrip(FaceNodes ring, int interval, FaceCost faceCost) {
    double dx = ring.x(interval + 1) - ring.x(interval);
    double dy = ring.y(interval + 1) - ring.y(interval);
    return faceCost.on(ring.face()).isBarrier()
        ? 0
        : faceCost.cost(dx, dy) + faceCost.cost(-dx, -dy);
  }

  boolean isWithinLimit(int node) {
    return labels.cost(node) < INFINITY && totalCost(node) <= limit;
  }

  /** The least that a whole path through a node can cost. */
  private double totalCost(int node) {
    return labels.cost(node) < INFINITY ? labels.cost(node) + rest.applyAsDouble(node) : INFINITY;
  }

  private double edgeCost() {
    if (Double.isNaN(edgeCost)) {
      edgeCost = typicalEdgeCost();
    }
    return edgeCost;
  }

  private double typicalEdgeCost() {
    Tin tin = terrain.tin();
    FaceCost faceCost = new FaceCost(terrain);
    double[] finite =
        Arrays.stream(tin.sampleFaces(Math.min(255, 1 + tin.faceCount() / 16)))
            .mapToObj(face -> Leg.of(tin, Tin.halfEdge(face, face % 3)))
            .mapToDouble(edge -> (faceCost.cost(edge) + faceCost.cost(edge.reversed())) / 2)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return finite.length == 0 ? 0 : finite[finite.length / 2];
  }
}
