package org.vereda.terrain.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Heuristic;
import org.vereda.terrain.wavefront.SiteShape;

/** Steers a front towards some sites, as A* does, and stops it once they are well behind it. */
final class GoalBound implements Bound {
  /** With the whole of the heuristic, all blocks on a straight way would be due at once. */
  private static final double STEERING = 0.8;

  private final List<SiteShape> sites;
  private final int wanted;
  private final Heuristic floor;
  private final DoubleBinaryOperator ofInterest;
  private final double maxCost;
  private final double[] costs;
  private final Map<Long, List<Integer>> byBlock = new HashMap<>();

  // The box round the sites, and the heights within it, where any path into them ends.
  private final Envelope box = new Envelope();
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private double limit;
  private double roundTrip;
  private boolean reached;

  /**
   * @param wanted how many of the sites, the cheapest, must be reached
   * @param ofInterest takes the cost of a site, and the {@link #roundTrip}, to the most that a path
   *     to it is of interest at
   * @param maxCost the limit until all the sites have been reached
   */
  GoalBound(
      List<SiteShape> sites,
      int wanted,
      Blocks blocks,
      CostModel model,
      DoubleBinaryOperator ofInterest,
      double maxCost) {
    this.sites = sites;
    this.wanted = wanted;
    this.ofInterest = ofInterest;
    this.maxCost = maxCost;
    Lattice lattice = blocks.lattice();
    floor =
        new Heuristic(
            model,
            blocks.sampler().leastFriction(),
            blocks.sampler().scale(),
            lattice.cells().extent());
    costs = new double[sites.size()];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    limit = maxCost;
    for (int site = 0; site < costs.length; site++) {
      Envelope own = sites.get(site).geometry().getEnvelopeInternal();
      box.expandToInclude(own);
      for (long id : lattice.blocks(sites.get(site))) {
        byBlock.computeIfAbsent(id, key -> new ArrayList<>(1)).add(site);
        for (double height :
            blocks
                .sampler()
                .sample(lattice, lattice.window(id).intersection(lattice.covering(own)))
                .heights()) {
          lowest = height < lowest ? height : lowest;
          highest = height > highest ? height : highest;
        }
      }
    }
  }

  /** What the front has found a site to cost, or infinity. */
  double cost(int site) {
    return costs[site];
  }

  /** The most that it costs to cross a square on the level and back, on the way to the sites. */
  double roundTrip() {
    return roundTrip;
  }

  @Override
  public double limit() {
    return limit;
  }

  @Override
  public IntToDoubleFunction rest(long id, Block block) {
    return node -> floorFrom(block, node);
  }

  @Override
  public double guide(Block block, int node) {
    return STEERING * floorFrom(block, node);
  }

  @Override
  public void lowered(long id, Front front) {
    // The limit may not rise, so later ground does not count.
    if (!reached && front.model.model().isCreased()) {
      roundTrip = Math.max(roundTrip, 2 * front.blocks.get(id).costliestCrossing(front.model));
    }
    List<Integer> here = byBlock.get(id);
    if (here != null) {
      TiledBlock block = TiledField.of(front, sites.get(0), maxCost, 0, 0).block(id);
      here.forEach(
          site -> costs[site] = Math.min(costs[site], block.cheapestOn(sites.get(site)).cost()));
      double costliest = Arrays.stream(costs).sorted().skip(wanted - 1).findFirst().orElseThrow();
      reached = costliest < Double.POSITIVE_INFINITY;
      limit = Math.min(ofInterest.applyAsDouble(costliest, roundTrip), maxCost);
    }
  }

  private double floorFrom(Block block, int node) {
    double x = block.x(node);
    double y = block.y(node);
    double z = block.z(node);
    double dx = Math.max(box.getMinX() - x, 0) + Math.min(box.getMaxX() - x, 0);
    double dy = Math.max(box.getMinY() - y, 0) + Math.min(box.getMaxY() - y, 0);
    return Double.isNaN(z)
        ? 0
        : Math.min(floor.between(dx, dy, lowest - z), floor.between(dx, dy, highest - z));
  }
}
