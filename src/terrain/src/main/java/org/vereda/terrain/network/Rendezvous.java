package org.vereda.terrain.network;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;
import org.vereda.terrain.cost.GoldenSection;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Nodes;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;
import org.vereda.terrain.wavefront.Wavefront;

/**
 * Finds where two parties should meet: the place at which the dearer of their journeys is cheapest.
 *
 * <p>A dense front from each picks the place, and true paths to it tell how far each front is off.
 * If that leaves the costs unequal, the fronts are scaled to match and asked again.
 */
final class Rendezvous {
  /** The stretches to an edge that bring a place's cost within 0.1% of the best place's. */
  private static final double DENSITY = 5;

  private static final double FREE_STEPS = 1e6;
  private static final int MOST_TRIES = 4;

  /** The inside of a face is searched only for so many, picked by the cost on their edges. */
  private static final int SEARCHED_FACES = 6;

  /** Two routes to one place. */
  record Meeting(Route first, Route second) {
    double cost() {
      return Math.max(first.cost(), second.cost());
    }
  }

  private record Place(Leg at, double cost) {}

  private final Terrain terrain;
  private final List<Site> parties;
  private final double tolerance;
  private final Probe[] probes = new Probe[2];
  private final double[] scales = {1, 1};

  /**
   * @param limit a cost that neither party need exceed
   */
  Rendezvous(
      Terrain terrain, List<Site> parties, double limit, double tolerance, Progress progress) {
    this.terrain = terrain;
    this.parties = parties;
    this.tolerance = tolerance;
    double needed = DENSITY * Math.sqrt(PathFinder.DEFAULT_TOLERANCE / Math.max(tolerance, 1e-4));
    double free = Math.min(Nodes.affordableDensity(terrain.tin(), FREE_STEPS), 64);
    Nodes nodes = new Nodes(terrain.tin(), Math.max(1, Math.max(needed, free)), parties);
    for (int party = 0; party < 2; party++) {
      Wavefront front = new Wavefront(terrain, nodes, List.of(new Source(parties.get(party))));
      front.spread(limit, progress.part(party / 2.0, (party + 1) / 2.0));
      probes[party] = front.probe();
    }
  }

  /** The best meeting in some faces, if both parties can get there. */
  Optional<Meeting> in(int[] faces, Progress progress) {
    PathFinder finder = new PathFinder(terrain, tolerance);
    Optional<Meeting> best = Optional.empty();
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Progress step = progress.part((double) tries / MOST_TRIES, (tries + 1.0) / MOST_TRIES);
      Leg at = bestPlace(faces, step).at();
      Optional<Meeting> found = meetAt(at, finder, step);
      if (found.isEmpty()) {
        break;
      }
      Meeting meeting = found.get();
      best = best.filter(known -> known.cost() <= meeting.cost()).or(() -> found);
      double gap = Math.abs(meeting.first().cost() - meeting.second().cost());
      if (gap <= Math.max(tolerance / 2, 1e-7) * meeting.cost()) {
        break;
      }
      rescale(0, at, meeting.first());
      rescale(1, at, meeting.second());
    }
    return best;
  }

  private Optional<Meeting> meetAt(Leg at, PathFinder finder, Progress progress) {
    return route(0, at, finder, progress)
        .flatMap(first -> route(1, at, finder, progress).map(second -> new Meeting(first, second)));
  }

  private Optional<Route> route(int party, Leg at, PathFinder finder, Progress progress) {
    Site start = parties.get(party);
    Coordinate point = offTheRim(at);
    return Site.find(terrain, start.geometry().getFactory().createPoint(point))
        .flatMap(
            end -> finder.cheapest(start, List.of(end), Double.POSITIVE_INFINITY, progress).get(0));
  }

  /** A place, kept a hair off any wall. Right on one, each party could stop on its own side. */
  private Coordinate offTheRim(Leg at) {
    Tin tin = terrain.tin();
    double x = IntStream.range(0, 3).mapToDouble(i -> tin.x(tin.corner(at.face(), i))).sum() / 3;
    double y = IntStream.range(0, 3).mapToDouble(i -> tin.y(tin.corner(at.face(), i))).sum() / 3;
    Leg inwards = new Leg(at.face(), at.fromX(), at.fromY(), x, y);
    boolean onBridge = terrain.friction().isBarrier(at.face());
    boolean onRim =
        IntStream.range(0, 3).anyMatch(i -> tin.twin(Tin.halfEdge(at.face(), i)) == Tin.NONE);
    double share = onBridge || !onRim ? 0 : Math.min(1, 1e-6 + 256 * tin.blur() / inwards.length());
    return new Coordinate(inwards.x(share), inwards.y(share));
  }

  private void rescale(int party, Leg at, Route truth) {
    double estimate = probes[party].at(at.face(), at.fromX(), at.fromY());
    scales[party] = estimate > 0 && truth.cost() > 0 ? truth.cost() / estimate : 1;
  }

  private Place bestPlace(int[] faces, Progress progress) {
    List<Place> onEdges =
        IntStream.of(faces)
            .mapToObj(face -> bestOnEdges(face, 0.02, progress))
            .sorted(Comparator.comparingDouble(Place::cost))
            .limit(SEARCHED_FACES)
            .toList();
    return onEdges.stream()
        .map(place -> place.at().face())
        .flatMap(face -> Stream.of(bestOnEdges(face, 1e-6, progress), bestInside(face)))
        .min(Comparator.comparingDouble(Place::cost))
        .orElseThrow();
  }

  private Place bestOnEdges(int face, double precision, Progress progress) {
    progress.report(0);
    return IntStream.range(0, 3)
        .mapToObj(corner -> bestOn(Leg.of(terrain.tin(), Tin.halfEdge(face, corner)), precision))
        .min(Comparator.comparingDouble(Place::cost))
        .orElseThrow();
  }

  /** Searches along lines from one side of a face to another, and then among those lines. */
  private Place bestInside(int face) {
    Leg left = Leg.of(terrain.tin(), Tin.halfEdge(face, 0));
    Leg right = Leg.of(terrain.tin(), Tin.halfEdge(face, 2)).reversed();
    return least(
        share ->
            bestOn(
                new Leg(face, left.x(share), left.y(share), right.x(share), right.y(share)), 1e-6),
        1e-4);
  }

  private Place bestOn(Leg line, double precision) {
    return least(share -> place(line.part(share, share)), precision);
  }

  private Place place(Leg at) {
    double first = scales[0] * probes[0].at(at.face(), at.fromX(), at.fromY());
    double second = scales[1] * probes[1].at(at.face(), at.fromX(), at.fromY());
    return new Place(at, Math.max(first, second));
  }

  private static Place least(DoubleFunction<Place> places, double precision) {
    return places.apply(GoldenSection.argMin(share -> places.apply(share).cost(), 0, 1, precision));
  }
}
