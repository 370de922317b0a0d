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
  /** With nodes at the vertices alone, two routes of equal cost may seem this far apart. */
  private static final double DOUBT = Double.parseDouble(System.getProperty("doubt", "0.03"));

  /** And so many more steps from node to node, which matters on short paths. */
  private static final double DOUBTFUL_STEPS = Double.parseDouble(System.getProperty("steps", "1.5"));

  /** Steps of a front that take about a millisecond: no search is made coarser than this allows. */
  static final double FREE_STEPS = Double.parseDouble(System.getProperty("freesteps", "2e5"));

  private final Terrain terrain;
  private final CostFloor floor;
  private final Nodes nodes;
  private final Site origin;
  private final Wavefront front;

  /** The whole terrain's number for each face. Empty if this is the whole terrain. */
  private final int[] wholeFaces;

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

  /** Spreads the front until it is well past every destination, or past a cost. */
  void search(List<Site> destinations, double maxCost, Progress progress) {
    front.spreadTo(
        destinations, floor, maxCost, cost -> cost * (1 + doubt()) + DOUBTFUL_STEPS * front.stepCost(), progress);
  }

  /** The cheapest way that ever denser searches find, as legs of the whole terrain. */
  Optional<List<Leg>> trailTo(Site destination, double finalDensity, Progress progress) {
    List<Leg> trail = front.probe().trailTo(destination);
    if (trail.isEmpty()) {
      return Optional.empty();
    }
    if (nodes.density() >= finalDensity) {
      return Optional.of(trail.stream().map(leg -> leg.in(wholeFace(leg.face()))).toList());
    }
    int[] kept = nearlyBest(destination, trail, progress.part(0, 0.1));
    Terrain narrower = terrain.select(kept);
    Site start = origin.select(kept);
    Site end = destination.select(kept);
    double density =
        Math.min(
            finalDensity,
            Math.max(2 * nodes.density(), Nodes.affordableDensity(narrower.tin(), FREE_STEPS)));
    if (Boolean.getBoolean("trace")) System.out.printf("   d=%.1f faces %d t=%.3f%n", density, kept.length, System.nanoTime() / 1e9 % 100);
    Nodes denser = new Nodes(narrower.tin(), density, List.of(start, end));
    Band next = new Band(narrower, floor, denser, start, Arrays.stream(kept).map(this::wholeFace).toArray());
    next.search(List.of(end), Double.POSITIVE_INFINITY, progress.part(0.1, 0.35));
    return next.trailTo(end, finalDensity, progress.part(0.35, 1));
  }

  private int[] nearlyBest(Site destination, List<Leg> trail, Progress progress) {
    double best = front.probe().costOf(destination);
    double steps = trail.stream().mapToDouble(Leg::length).sum() / nodes.spacing();
    double limit = best * (1 + doubt() + DOUBTFUL_STEPS / Math.max(steps, 1));
    BitSet faces =
        new Wavefront(terrain.travelling(Direction.TO), nodes, List.of(new Source(destination)))
            .spreadTowards(front, limit, progress);
    // The trail may cross a large face whose nodes are all far from it.
    trail.forEach(leg -> faces.set(leg.face()));
    return faces.stream().toArray();
  }

  private double doubt() {
    return DOUBT / Math.pow(nodes.density(), Double.parseDouble(System.getProperty("power", "1.5")));
  }

  private int wholeFace(int face) {
    return wholeFaces.length == 0 ? face : wholeFaces[face];
  }
}
