package org.vereda.terrain.path;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vereda.Progress;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Heuristic;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;
import org.vereda.terrain.wavefront.SteinerPoints;
import org.vereda.terrain.wavefront.Wavefront;

/**
 * The ground on which the cheapest path may yet run, with a wavefront over it from the origin.
 *
 * <p>A second front from the destination tells where the two costs add up to nearly the least. The
 * rest is dropped, and what is left is searched again with denser nodes.
 */
final class SearchCorridor {

  private final Terrain terrain;
  private final Heuristic floor;
  private final SteinerPoints nodes;
  private final Site origin;
  private final double tolerance;
  private final Wavefront front;

  /** The most that it costs to cross a face on the level and back. */
  private final double roundTrip;

  /** The whole terrain's number for each face. Empty if this is the whole terrain. */
  private final int[] wholeFaces;

  /**
   * A corridor, with the destination as placed on it, and the best way there that its front found.
   */
  record Estimate(SearchCorridor corridor, Site destination, List<Leg> trail, double cost) {
    double density() {
      return corridor.nodes.density();
    }

    /**
     * Over how many edges the way's errors average out. Where most of the cost lies in a few faces,
     * the others do not count.
     */
    double edges() {
      FaceCost faceCost = new FaceCost(corridor.terrain);
      double edge = corridor.nodes.spacing() * density();
      double sum = 0;
      double squares = 0;
      for (Leg leg : trail) {
        double cost = faceCost.cost(leg);
        sum += cost;
        squares += leg.isPoint() ? 0 : cost * cost * Math.max(1, edge / leg.length());
      }
      return squares > 0 ? Math.max(sum * sum / squares, 1) : 1;
    }

    /** The work of the search that gave this estimate, or 0 if that was on the whole terrain. */
    double work() {
      return corridor.wholeFaces.length == 0 ? 0 : corridor.nodes.work();
    }

    /** An error of a share of a cheap edge counts for less, so that edge needs fewer nodes. */
    private IntToDoubleFunction weights(Terrain ground) {
      FaceCost faceCost = new FaceCost(corridor.terrain);
      double length = trail.stream().mapToDouble(Leg::length).sum();
      double byCost =
          trail.stream()
                  .filter(leg -> !leg.isPoint())
                  .mapToDouble(leg -> Math.pow(faceCost.cost(leg), 2) / leg.length())
                  .sum()
              / cost;
      double usual = Math.sqrt(byCost * cost / length);
      Tin tin = ground.tin();
      FaceCost own = new FaceCost(ground);
      double[] rates = new double[tin.faceCount()];
      Arrays.setAll(
          rates,
          face ->
              own.on(face).isBarrier()
                  ? 0
                  : Math.max(own.cost(1, 0) + own.cost(-1, 0), own.cost(0, 1) + own.cost(0, -1)));
      return edge -> {
        double rate =
            Math.max(
                rates[Tin.face(edge)],
                tin.twin(edge) == Tin.NONE ? 0 : rates[Tin.face(tin.twin(edge))]);
        return rate < usual ? Math.sqrt(rate / usual) : 1;
      };
    }

    /** The way, as legs of the whole terrain. */
    List<Leg> wholeTrail() {
      return trail.stream().map(leg -> leg.in(corridor.wholeFace(leg.face()))).toList();
    }

    /** The estimate from denser nodes, on the ground that this one leaves in doubt. */
    Estimate refined(double density, Progress progress) {
      double errorMargin = corridor.errorMargin(this);
      Estimate finer = refined(corridor, cost * (1 + errorMargin), density, progress);
      if (finer.cost <= cost * (1 + errorMargin)) {
        return finer;
      }
      // This estimate was too low, so routes that cost less than the finer one may have been
      // dropped.
      double limit = finer.cost * (1 + errorMargin);
      SearchCorridor further =
          new SearchCorridor(
              corridor.terrain,
              corridor.floor,
              corridor.nodes,
              corridor.origin,
              corridor.tolerance,
              corridor.wholeFaces);
      further.front.spreadTo(
          List.of(destination),
          corridor.floor,
          limit,
          any -> limit * (1 + errorMargin),
          progress.part(1, 1));
      return refined(further, limit, density, progress.part(1, 1));
    }

    private Estimate refined(
        SearchCorridor searched, double limit, double density, Progress progress) {
      int[] kept = searched.nearlyBest(this, limit, progress.part(0, 0.3));
      Terrain narrower = corridor.terrain.select(kept);
      Site start = corridor.origin.select(kept);
      Site end = destination.select(kept);
      SearchCorridor next =
          new SearchCorridor(
              narrower,
              corridor.floor,
              SteinerPoints.of(narrower.tin(), density, weights(narrower), List.of(start, end)),
              start,
              corridor.tolerance,
              Arrays.stream(kept).map(corridor::wholeFace).toArray());
      next.search(List.of(end), cost, Double.POSITIVE_INFINITY, progress.part(0.3, 1));
      return next.estimate(end).orElseThrow();
    }
  }

  SearchCorridor(
      Terrain terrain, Heuristic floor, SteinerPoints nodes, Site origin, double tolerance) {
    this(terrain, floor, nodes, origin, tolerance, new int[0]);
  }

  private SearchCorridor(
      Terrain terrain,
      Heuristic floor,
      SteinerPoints nodes,
      Site origin,
      double tolerance,
      int[] wholeFaces) {
    this.tolerance = tolerance;
    this.terrain = terrain;
    this.floor = floor;
    this.nodes = nodes;
    this.origin = origin;
    this.wholeFaces = wholeFaces;
    front = new Wavefront(terrain, nodes, List.of(new Source(origin)));
    FaceCost faceCost = new FaceCost(terrain);
    Tin tin = terrain.tin();
    roundTrip =
        IntStream.range(0, terrain.model().isCreased() ? tin.faceCount() : 0)
            .mapToDouble(face -> 2 * faceCost.on(face).levelCost(tin.length(Tin.halfEdge(face, 0))))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
  }

  /** Spreads the front until it is well past every destination, or past the most cost allowed. */
  void search(List<Site> destinations, double expected, double maxCost, Progress progress) {
    front.spreadTo(
        destinations,
        floor,
        expected,
        cost ->
            Math.min(cost, maxCost)
                * (1 + Math.max(2 * errorMargin(), rivalMargin(Math.min(cost, maxCost)))),
        progress);
  }

  Optional<Estimate> estimate(Site destination) {
    Probe probe = front.probe();
    double cost = probe.costOf(destination);
    return cost == Double.POSITIVE_INFINITY
        ? Optional.empty()
        : Optional.of(new Estimate(this, destination, probe.trail(), cost));
  }

  private int[] nearlyBest(Estimate best, double limit, Progress progress) {
    List<Source> far = List.of(new Source(best.destination()));
    BitSet faces =
        new Wavefront(terrain.travelling(Direction.TO), nodes, far)
            .spreadTowards(front, limit, progress);
    // The trail may cross a large face whose nodes are all far from it.
    best.trail().forEach(leg -> faces.set(leg.face()));
    return faces.stream().toArray();
  }

  /** The same for routes like one that has been found. */
  private double errorMargin(Estimate like) {
    FaceCost faceCost = new FaceCost(terrain);
    double costliest =
        like.trail().stream()
            .mapToDouble(leg -> faceCost.on(leg.face()).isBarrier() ? 0 : faceCost.roundTrip())
            .max()
            .orElse(0);
    return Math.max(
        Math.max(errorMargin() * (1 + 1 / Math.sqrt(like.edges())), rivalMargin(like.cost())),
        Calibration.faceError(terrain.model(), nodes.density(), costliest, like.cost()));
  }

  /** The share by which two routes of equal cost may seem apart. A tight tolerance keeps more. */
  private double errorMargin() {
    return Calibration.caution(tolerance)
        * Calibration.routeError(terrain.model(), nodes.density());
  }

  private double rivalMargin(double cost) {
    return Calibration.rivalError(terrain.model(), nodes.density(), roundTrip, cost);
  }

  private int wholeFace(int face) {
    return wholeFaces.length == 0 ? face : wholeFaces[face];
  }
}
