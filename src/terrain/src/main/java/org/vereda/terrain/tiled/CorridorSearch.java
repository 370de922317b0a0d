package org.vereda.terrain.tiled;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.planar.tiles.Parallel;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.grid.GridModel;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.SiteShape;

/**
 * Finds paths over tiles. A front from the origin serves all destinations. One from each of those
 * marks the corridor in which the best path must run, and only that is meshed and refined.
 */
final class CorridorSearch {
  /** The most squares that one corridor may have. It is fixed, so the heap changes no path. */
  static final int LARGEST = 200_000;

  /** A square in the mesh, and in the fronts and the bands that refine a path on it. */
  static final int BYTES_PER_SQUARE = 450;

  /** The same where cost has creases, so that the first front has denser nodes. */
  private static final int BYTES_PER_CREASED_SQUARE = 620;

  /** So many corridors are found before any is refined. */
  private static final int BATCH = 16;

  /** The squares on each side of the front's own way, where the corridor would be too large. */
  private static final int NARROW = 2;

  private final Blocks blocks;
  private final CostModel model;
  private final GridModel backwards;
  private final SiteShape origin;
  private final double tolerance;
  private final double maxCost;
  private final LongConsumer claim;

  /** The least share above the front's estimate within which routes are kept. */
  private final double leastMargin;

  /**
   * @param estimate of the cost, by the front
   * @param errorMargin the share above it that was looked at
   * @param complete whether it holds every route that may be the best
   */
  private record Corridor(
      SiteShape destination,
      SquareSet squares,
      double estimate,
      double errorMargin,
      boolean complete) {}

  CorridorSearch(
      Blocks blocks,
      CostModel model,
      SiteShape origin,
      double tolerance,
      double maxCost,
      LongConsumer claim) {
    this(blocks, model, origin, tolerance, maxCost, claim, 0);
  }

  private CorridorSearch(
      Blocks blocks,
      CostModel model,
      SiteShape origin,
      double tolerance,
      double maxCost,
      LongConsumer claim,
      double leastMargin) {
    this.leastMargin = leastMargin;
    this.claim = claim;
    this.blocks = blocks;
    this.model = model;
    this.origin = origin;
    this.tolerance = tolerance;
    this.maxCost = maxCost;
    backwards = blocks.kernels().gridModel(model.travelling(Direction.TO));
  }

  List<Optional<Route>> to(List<SiteShape> destinations, Progress progress) {
    double longest = destinations.stream().mapToDouble(this::edges).max().orElse(1);
    double costliest = destinations.stream().mapToDouble(this::roundTrip).max().orElse(0);
    DoubleBinaryOperator ofInterest =
        (cost, anywhere) ->
            cost
                * (1
                    + Math.max(
                        2 * errorMargin(longest, costliest, cost),
                        Calibration.rivalError(model, 2, anywhere, cost)));
    GoalBound goals =
        new GoalBound(
            destinations,
            destinations.size(),
            blocks,
            model,
            ofInterest,
            maxCost * (1 + 2 * errorMargin(1, costliest, maxCost)));
    double shared = 1 / Math.sqrt(destinations.size() + 1);
    List<Optional<Route>> routes = new ArrayList<>();
    try (Front front =
        Front.from(
            origin, blocks, blocks.kernels().gridModel(model), goals, progress.part(0, shared))) {
      for (int first = 0; first < destinations.size(); first += BATCH) {
        double done = shared + (1 - shared) * first / destinations.size();
        Progress step =
            progress.part(
                done,
                shared
                    + (1 - shared)
                        * Math.min(first + BATCH, destinations.size())
                        / destinations.size());
        AtomicInteger refined = new AtomicInteger();
        List<Optional<Corridor>> batch =
            IntStream.range(first, Math.min(first + BATCH, destinations.size()))
                .parallel()
                .mapToObj(
                    i ->
                        corridor(
                            front,
                            destinations.get(i),
                            goals.cost(i),
                            goals.roundTrip(),
                            step.part(0, 0)))
                .toList();
        long largest =
            batch.stream()
                .flatMap(Optional::stream)
                .mapToLong(it -> it.squares.size())
                .max()
                .orElse(0);
        int threads = Math.min(batch.size(), Parallel.threads());
        boolean together = largest * threads <= LARGEST;
        int bytes = model.isCreased() ? BYTES_PER_CREASED_SQUARE : BYTES_PER_SQUARE;
        claim.accept(bytes * largest * (together ? threads : 1));
        routes.addAll(
            (together ? batch.parallelStream() : batch.stream())
                .map(
                    found ->
                        found
                            .flatMap(
                                corridor ->
                                    refine(
                                        front,
                                        corridor,
                                        step.part(
                                            (double) refined.get() / batch.size(),
                                            (double) refined.incrementAndGet() / batch.size())))
                            .filter(route -> route.cost() <= maxCost))
                .toList());
      }
    }
    return routes;
  }

  /**
   * @param anywhere the costliest round trip over a square that the front has met
   */
  private Optional<Corridor> corridor(
      Front front, SiteShape destination, double estimate, double anywhere, Progress progress) {
    double roundTrip = roundTrip(destination);
    if (estimate == Double.POSITIVE_INFINITY
        || estimate > maxCost * (1 + errorMargin(1, roundTrip, maxCost))) {
      return Optional.empty();
    }
    double errorMargin = errorMargin(edges(destination), roundTrip, estimate);
    double widest = Math.max(errorMargin, Calibration.rivalError(model, 2, anywhere, estimate));
    DetourBound band = new DetourBound(front, estimate * (1 + widest));
    try (Front back = Front.from(destination, blocks, backwards, band, progress)) {
      // The two fronts err apart, so the best sum is not quite either's estimate.
      for (double share = widest;
          share > tolerance / 4;
          share = share > errorMargin ? Math.max(share / 2, errorMargin) : share / 2) {
        SquareSet squares = band.squares(back, estimate * (1 + share));
        if (squares.size() <= (share > errorMargin ? LARGEST / 4 : LARGEST)) {
          return Optional.of(
              new Corridor(
                  destination,
                  squares,
                  estimate,
                  Math.max(share, errorMargin),
                  share >= errorMargin));
        }
      }
    }
    return Optional.of(alongTrail(front, destination, estimate));
  }

  private Corridor alongTrail(Front front, SiteShape destination, double estimate) {
    SquareSet squares = new SquareSet(blocks.lattice());
    for (Leg leg :
        TiledField.of(front, origin, Double.POSITIVE_INFINITY, tolerance, 0)
            .trailTo(destination)
            .orElseThrow()
            .legs()) {
      squares.add(
          new Coordinate(leg.fromX(), leg.fromY()), new Coordinate(leg.toX(), leg.toY()), 0);
    }
    int margin = (int) Math.max(NARROW, Math.min(LARGEST / 4 / squares.size(), 32));
    return new Corridor(
        destination, squares.grown(margin), estimate, Double.POSITIVE_INFINITY, false);
  }

  /**
   * There is none if the front only came to the far side of a wall that the destination lies along.
   */
  private Optional<Route> refine(Front front, Corridor corridor, Progress progress) {
    return search(corridor, progress)
        .or(() -> search(alongTrail(front, corridor.destination, corridor.estimate), progress))
        .map(route -> checked(route, corridor, progress));
  }

  private Route checked(Route route, Corridor corridor, Progress progress) {
    double excess = route.cost() / corridor.estimate - 1;
    if (leastMargin == 0 && excess > corridor.errorMargin && excess < Double.POSITIVE_INFINITY) {
      // The front ran low here, so routes that cost less than this one may have been left out.
      return new CorridorSearch(
              blocks,
              model,
              origin,
              tolerance,
              Double.POSITIVE_INFINITY,
              claim,
              excess + corridor.errorMargin)
          .to(List.of(corridor.destination), progress.part(1, 1))
          .get(0)
          .filter(other -> other.cost() < route.cost())
          .orElse(route);
    }
    // A route that was left out beats this one by no more than the front errs on this one.
    double error = Math.abs(corridor.estimate / route.cost() - 1);
    return !corridor.complete && error > tolerance && error < Double.POSITIVE_INFINITY
        ? route.withShortfall(error)
        : route;
  }

  private Optional<Route> search(Corridor corridor, Progress progress) {
    Terrain ground =
        new Mesher(blocks.sampler())
            .squares(corridor.squares, progress)
            .map(this::priced)
            .orElse(null);
    if (ground == null) {
      return Optional.empty();
    }
    double density =
        Math.min(4, Calibration.pathDensity(model, edges(corridor.destination), tolerance));
    PathFinder finder = new PathFinder(ground, tolerance, density);
    return Site.find(ground, origin)
        .flatMap(
            start ->
                Site.find(ground, corridor.destination)
                    .flatMap(
                        end ->
                            finder
                                .cheapest(start, List.of(end), Double.POSITIVE_INFINITY, progress)
                                .get(0)));
  }

  /** The fewest squares that a path to a destination crosses. */
  private double edges(SiteShape destination) {
    double distance =
        origin
            .geometry()
            .getEnvelopeInternal()
            .distance(destination.geometry().getEnvelopeInternal());
    return 1 + distance / Math.max(blocks.lattice().width(), blocks.lattice().height());
  }

  /**
   * The cost of the costliest side and back, among the faces at the points where a path may end.
   */
  private double roundTrip(SiteShape destination) {
    Lattice lattice = blocks.lattice();
    return Stream.of(origin, destination)
        .filter(end -> model.isCreased() && end.points().size() == 1)
        .map(end -> lattice.covering(new Envelope(end.points().get(0))))
        .filter(window -> !window.isEmpty())
        .flatMap(window -> new Mesher(blocks.sampler()).window(lattice, window).stream())
        .flatMapToDouble(
            mesh -> {
              FaceCost faceCost = new FaceCost(priced(mesh));
              return IntStream.range(0, mesh.tin().faceCount())
                  .mapToDouble(face -> faceCost.on(face).isBarrier() ? 0 : faceCost.roundTrip());
            })
        .max()
        .orElse(0);
  }

  private Terrain priced(CoveredTin mesh) {
    return Terrain.of(mesh.tin(), model, mesh.friction(), blocks.sampler().scale());
  }

  /** The share above a cost up to which a route may yet be the best. */
  private double errorMargin(double edges, double roundTrip, double cost) {
    return Math.max(
        Math.max(leastMargin, Calibration.corridorWidth(model, edges, tolerance)),
        Calibration.faceError(model, 2, roundTrip, cost));
  }
}
