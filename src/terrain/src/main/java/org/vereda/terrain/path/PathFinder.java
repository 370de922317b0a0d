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
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.ExactField;
import org.vereda.terrain.wavefront.Nodes;
import org.vereda.terrain.wavefront.Site;

/** Finds cheapest paths on one terrain. Build it once and ask it often, from any thread. */
public final class PathFinder {
  /** The usual tolerance for paths. */
  public static final double DEFAULT_TOLERANCE = 0.001;

  /** Steps of a front that take some hundredths of a second: no first search is coarser. */
  private static final double FREE_STEPS = 1e6;

  private static final double DENSEST_FOR_FREE = 32;

  private final Terrain terrain;
  private final double tolerance;
  private final Nodes coarse;
  private final CostFloor floor;
  private final Refinement refinement;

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
    refinement = new Refinement(terrain, tolerance);
    floor = new CostFloor(terrain);
    double free = Nodes.affordableDensity(terrain.tin(), FREE_STEPS);
    coarse = new Nodes(terrain.tin(), Math.max(1, Math.min(free, DENSEST_FOR_FREE)), List.of());
  }

  /** About how many bytes a finder takes while it searches from one origin, beside its terrain. */
  @Internal
  public static long bytes(Tin tin) {
    return 4L * tin.halfEdgeCount() + 140L * tin.vertexCount() + (16 << 20);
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
        .or(
            () ->
                whole.estimate(destination).map(first -> refinement.path(origin, first, progress)))
        .map(legs -> Route.of(terrain, legs, tolerance / 4, progress.part(1, 1)));
  }
}
