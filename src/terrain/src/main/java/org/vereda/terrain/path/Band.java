package org.vereda.terrain.path;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.vereda.Progress;
import org.vereda.terrain.cost.CostFloor;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.wavefront.Nodes;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;
import org.vereda.terrain.wavefront.Wavefront;

/**
 * The ground on which the cheapest path may yet run, with a wavefront over it from the origin.
 *
 * <p>A second front from the destination tells where the two costs add up to nearly the least. The
 * rest is dropped, and what is left is searched again with denser nodes.
 */
final class Band {
  /** With nodes at the vertices alone, two routes of equal cost may seem this share apart. */
  private static final double DOUBT = 0.03;

  /** And so many more steps from node to node, which matters on short paths. */
  private static final double DOUBTFUL_STEPS = 1.5;

  private final Terrain terrain;
  private final CostFloor floor;
  private final Nodes nodes;
  private final Site origin;
  private final Wavefront front;

  /** The whole terrain's number for each face. Empty if this is the whole terrain. */
  private final int[] wholeFaces;

  /** A band, with the destination as placed on it, and the best way there that its front found. */
  record Estimate(Band band, Site destination, List<Leg> trail, double cost) {
    double density() {
      return band.nodes.density();
    }

    /** How many steps from node to node the way takes. */
    double steps() {
      return Math.max(trail.stream().mapToDouble(Leg::length).sum() / band.nodes.spacing(), 1);
    }

    /** The way, as legs of the whole terrain. */
    List<Leg> wholeTrail() {
      return trail.stream().map(leg -> leg.in(band.wholeFace(leg.face()))).toList();
    }

    /** The estimate from denser nodes, on the ground that this one leaves in doubt. */
    Estimate refined(double density, Progress progress) {
      int[] kept = band.nearlyBest(this, progress.part(0, 0.3));
      Terrain narrower = band.terrain.select(kept);
      Site start = band.origin.select(kept);
      Site end = destination.select(kept);
      Band next =
          new Band(
              narrower,
              band.floor,
              new Nodes(narrower.tin(), density, List.of(start, end)),
              start,
              Arrays.stream(kept).map(band::wholeFace).toArray());
      next.search(List.of(end), cost, Double.POSITIVE_INFINITY, progress.part(0.3, 1));
      return next.estimate(end).orElseThrow();
    }
  }

  Band(Terrain terrain, CostFloor floor, Nodes nodes, Site origin) {
    this(terrain, floor, nodes, origin, new int[0]);
  }

  private Band(Terrain terrain, CostFloor floor, Nodes nodes, Site origin, int[] wholeFaces) {
    this.terrain = terrain;
    this.floor = floor;
    this.nodes = nodes;
    this.origin = origin;
    this.wholeFaces = wholeFaces;
    front = new Wavefront(terrain, nodes, List.of(new Source(origin)));
  }

  /** Spreads the front until it is well past every destination, or past the most cost allowed. */
  void search(List<Site> destinations, double expected, double maxCost, Progress progress) {
    front.spreadTo(
        destinations,
        floor,
        expected,
        cost -> Math.min(cost, maxCost) * (1 + doubt()) + DOUBTFUL_STEPS * front.stepCost(),
        progress);
  }

  Optional<Estimate> estimate(Site destination) {
    Probe probe = front.probe();
    double cost = probe.costOf(destination);
    return cost == Double.POSITIVE_INFINITY
        ? Optional.empty()
        : Optional.of(new Estimate(this, destination, probe.trail(), cost));
  }

  private int[] nearlyBest(Estimate best, Progress progress) {
    double limit = best.cost() * (1 + doubt() + DOUBTFUL_STEPS / best.steps());
    List<Source> far = List.of(new Source(best.destination()));
    BitSet faces =
        new Wavefront(terrain.travelling(Direction.TO), nodes, far)
            .spreadTowards(front, limit, progress);
    // The trail may cross a large face whose nodes are all far from it.
    best.trail().forEach(leg -> faces.set(leg.face()));
    return faces.stream().toArray();
  }

  /** Errors fall with the square of the density where cost is smooth, and slower at creases. */
  private double doubt() {
    return terrain.model().isCreased()
        ? 2 * DOUBT / Math.pow(nodes.density(), 1.3)
        : DOUBT / Math.pow(nodes.density(), 1.8);
  }

  private int wholeFace(int face) {
    return wholeFaces.length == 0 ? face : wholeFaces[face];
  }
}
