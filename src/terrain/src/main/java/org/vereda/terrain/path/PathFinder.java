package org.vereda.terrain.path;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.Heuristic;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.ExactField;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.SteinerPoints;

/** Finds cheapest paths on one terrain. Build it once and ask it often, from any thread. */
public final class PathFinder {
  /** The usual tolerance for paths. */
  public static final double DEFAULT_TOLERANCE = 0.001;

  private final Terrain terrain;
  private final double tolerance;
  private final double firstDensity;

  private final Heuristic floor;
  private final Refinement refinement;

  public PathFinder(Terrain terrain) {
    this(terrain, DEFAULT_TOLERANCE);
  }

  /** A finder whose paths aim to cost at most a share more than the cheapest. 0 is exact. */
  public PathFinder(Terrain terrain, double tolerance) {
    this(terrain, tolerance, Calibration.FIRST_PATH_DENSITY);
  }

  /** A finder for ground that has been narrowed down already, and so starts with denser nodes. */
  @Internal
  public PathFinder(Terrain terrain, double tolerance, double firstDensity) {
    this.firstDensity = Math.max(firstDensity, Calibration.FIRST_PATH_DENSITY);
    if (tolerance == 0) {
      ExactField.check(terrain);
    } else if (!(tolerance > 0 && tolerance < 1)) {
      throw new BadInputException(
          "tolerance: " + tolerance + " is out of range. Give a share such as 0.001.");
    }
    this.terrain = terrain;
    this.tolerance = tolerance;
    refinement = new Refinement(terrain, tolerance);
    floor = new Heuristic(terrain);
  }

  /** About how many bytes a finder takes while it searches from one origin, beside its terrain. */
  @Internal
  public static long bytes(Tin tin) {
    return bytes(tin, 1);
  }

  /** The same when several threads refine its paths. */
  @Internal
  public static long bytes(Tin tin, int threads) {
    // A front from the origin, and one from a destination on each thread.
    return (long)
            (SteinerPoints.bytes(tin.faceCount(), Calibration.FIRST_PATH_DENSITY)
                * (1 + 0.6 * threads))
        + (16 << 20);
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
    List<Site> ends = Stream.concat(Stream.of(origin), destinations.stream()).toList();
    SearchCorridor whole =
        new SearchCorridor(
            terrain, floor, SteinerPoints.of(terrain.tin(), firstDensity, ends), origin, tolerance);
    double shared = 0.5 / Math.sqrt(destinations.size() + 1);

    whole.search(destinations, 0, maxCost, progress.part(0, shared));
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

  private Optional<Route> route(
      SearchCorridor whole, Site origin, Site destination, Progress progress) {
    return origin
        .sharedPlace(destination)
        .map(place -> new Refinement.Result(List.of(place), 0))
        .or(
            () ->
                whole.estimate(destination).map(first -> refinement.path(origin, first, progress)))
        .map(
            found ->
                Route.of(terrain, found.legs(), tolerance / 4, progress.part(1, 1))
                    .withShortfall(found.shortfall()));
  }
}
