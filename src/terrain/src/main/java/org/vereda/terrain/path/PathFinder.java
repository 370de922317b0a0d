package org.vereda.terrain.path;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.CostFloor;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.ExactField;
import org.vereda.terrain.wavefront.Nodes;
import org.vereda.terrain.wavefront.Site;

/** Finds cheapest paths on one terrain. Build it once and ask it often, from any thread. */
public final class PathFinder {
  /** The usual tolerance for paths. */
  public static final double DEFAULT_TOLERANCE = 0.001;

  /** An estimate within this many tolerances of its taut path has found a good enough way. */
  private static final double TRUSTED_GAP = 6;

  /** Steps of a front that take some hundredths of a second: no first search is coarser. */
  private static final double FREE_STEPS = 1e6;

  private static final double DENSEST = 64;

  private final Terrain terrain;
  private final double tolerance;
  private final Nodes coarse;
  private final CostFloor floor;

  public PathFinder(Terrain terrain) {
    this(terrain, DEFAULT_TOLERANCE);
  }

  /** A finder whose paths aim to cost at most a share more than the cheapest. 0 is exact. */
  public PathFinder(Terrain terrain, double tolerance) {
    if (tolerance == 0) {
      ExactField.check(terrain);
    } else if (!(tolerance > 0 && tolerance < 1)) {
      throw new BadInputException(
          "tolerance: " + tolerance + " is out of range. Give a share such as 0.001.");
    }
    this.terrain = terrain;
    this.tolerance = tolerance;
    floor = new CostFloor(terrain);
    double free = Nodes.affordableDensity(terrain.tin(), FREE_STEPS);
    coarse = new Nodes(terrain.tin(), Math.max(1, Math.min(free, DENSEST)), List.of());
  }

  /** About how many bytes a finder takes while it searches from one origin, beside its terrain. */
  @Internal
  public static long bytes(Tin tin) {
    return 4L * tin.halfEdgeCount() + 60L * tin.vertexCount() + (16 << 20);
  }

  /**
   * The cheapest path between two geometries in map coordinates, if there is any path.
   *
   * @throws BadInputException if one of them is not on the terrain
   */
  public Optional<Route> cheapest(Geometry origin, Geometry destination) {
    return cheapest(Site.of(terrain, origin), Site.of(terrain, destination));
  }

  /** The cheapest path between two sites, if there is any path. */
  public Optional<Route> cheapest(Site origin, Site destination) {
    return cheapest(origin, List.of(destination), Double.POSITIVE_INFINITY, Progress.NONE).get(0);
  }

  /** The cheapest path to each destination in turn, if there is one within a cost. */
  public List<Optional<Route>> cheapest(
      Site origin, List<Site> destinations, double maxCost, Progress progress) {
    if (tolerance == 0) {
      return ExactRoutes.find(terrain, origin, destinations, maxCost, progress);
    }
    Band whole = new Band(terrain, floor, coarse, origin);
    double shared = 0.5 / Math.sqrt(destinations.size() + 1);
    // The coarse search overestimates, so it goes well past the limit.
    whole.search(destinations, 0, 1.3 * maxCost, progress.part(0, shared));
    Progress each = progress.part(shared, 1);
    DoubleAdder done = new DoubleAdder();
    return IntStream.range(0, destinations.size())
        .parallel()
        .mapToObj(
            i -> {
              Progress own = share -> each.report((done.sum() + share) / destinations.size());
              Optional<Route> route = route(whole, origin, destinations.get(i), own);
              done.add(1);
              return route.filter(found -> found.cost() <= maxCost);
            })
        .toList();
  }

  private Optional<Route> route(Band whole, Site origin, Site destination, Progress progress) {
    return origin
        .sharedPlace(destination)
        .map(List::of)
        .or(() -> whole.estimate(destination).map(first -> refine(first, origin, progress)))
        .map(legs -> Route.of(terrain, legs, tolerance / 4, progress.part(1, 1)));
  }

  /**
   * Doubles the density until it suits the path's length, and then for as long as the estimate and
   * the taut path differ by much: a front that is off by some share picks a way that is off by a
   * fraction of that.
   */
  private List<Leg> refine(Band.Estimate first, Site origin, Progress progress) {
    double density = density(first.steps() / first.density());
    Band.Estimate estimate = first;
    List<Leg> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (double done = 0; ; done += (1 - done) / 2) {
      Progress round = progress.part(done, (1 + done) / 2);
      if (estimate.density() >= density) {
        Tightener tightener = new Tightener(terrain, origin, first.destination());
        List<Leg> taut =
            tightener.tighten(estimate.wholeTrail(), tolerance, round.part(0, 0.3));
        double cost = new Gauge(terrain).cost(taut);
        if (cost < least) {
          best = taut;
          least = cost;
        }
        if (Math.abs(estimate.cost() - least) <= TRUSTED_GAP * tolerance * least
            || estimate.density() >= Math.min(4 * density, DENSEST)) {
          return best;
        }
      }
      double doubled = 2 * estimate.density();
      // Rather one step a little longer than two, the second of them short.
      boolean lastStep = estimate.density() < density && density < 1.5 * doubled;
      estimate = estimate.refined(lastStep ? density : doubled, round.part(0.3, 1));
    }
  }

  /** The density for a path that is so many edges long. On a long one errors average out. */
  private double density(double edges) {
    double usual = Math.max(2, Math.min(60 / Math.sqrt(edges), 10));
    double creased = terrain.model().isCreased() ? 2 : 1;
    return Math.min(creased * usual * Math.sqrt(DEFAULT_TOLERANCE / tolerance), DENSEST);
  }
}
