package org.vereda.terrain.geodesic;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.planar.collect.DoubleList;
import org.vereda.terrain.geodesic.Sources.Seed;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** Reads distances and paths off the windows. It changes nothing, so any threads may share it. */
final class Backtrack {

  private static final int ALL_SIDES = 0b111;

  private final Tin tin;
  private final Unfolding unfolding;
  private final Sources sources;
  private final Windows windows;

  Backtrack(Unfolding unfolding, Sources sources, Windows windows) {
    this.unfolding = unfolding;
    this.sources = sources;
    this.windows = windows;
    tin = unfolding.tin;
  }

  /** A step back ends on an edge, at a vertex, or with neither on a seed. */
  record Step(double distance, int source, Leg leg, int edge, int vertex) {
    boolean isReached() {
      return distance < Double.POSITIVE_INFINITY;
    }
  }

  /** The first step back from a position. Ties within a site go to a seed, and then to a vertex. */
  Step step(int face, double x, double y) {
    return step(face, x, y, ALL_SIDES, Integer.MAX_VALUE);
  }

  /**
   * @param sides a bit for each side of the face that the path may come in by
   * @param ceiling it may come from vertices of a lower rank than this
   */
  private Step step(int face, double x, double y, int sides, int ceiling) {
    Step best = new Step(Double.POSITIVE_INFINITY, -1, Leg.at(face, x, y), Tin.NONE, Tin.NONE);
    if (!unfolding.isOpen(face)) {
      return best;
    }
    Seed cover = sources.coverAt(face, x, y);
    if (cover != null) {
      best = new Step(cover.start(), cover.source(), best.leg, Tin.NONE, Tin.NONE);
    }
    Place[] places = new Place[3];
    for (int corner = 0; corner < 3; corner++) {
      places[corner] = unfolding.place(Tin.halfEdge(face, corner), x, y);
    }
    for (Seed seed : sources.seedsIn(face)) {
      best = fromSeed(seed, places[0], best);
    }
    for (int corner = 0; corner < 3; corner++) {
      int vertex = tin.corner(face, corner);
      double distance = sources.distance(vertex) + places[corner].distance(Place.ORIGIN);
      if (sources.rank(vertex) < ceiling
          && sources.beats(distance, vertex, best.distance, best.source)) {
        best = toVertex(distance, vertex, vertex, best.leg);
      }
    }
    for (int corner = 0; corner < 3; corner++) {
      if ((sides >> corner & 1) != 0) {
        best = throughWindows(Tin.halfEdge(face, corner), places[corner], ceiling, best);
      }
    }
    return best;
  }

  private Step fromSeed(Seed seed, Place place, Step best) {
    Leg leg = seed.leg();
    Place from = unfolding.place(Tin.halfEdge(leg.face(), 0), leg.fromX(), leg.fromY());
    Place to = unfolding.place(Tin.halfEdge(leg.face(), 0), leg.toX(), leg.toY());
    double share = place.foot(from, to);
    double distance = seed.start() + place.distance(from.towards(to, share));
    return sources.beats(distance, seed.source(), best.distance, best.source)
        ? new Step(
            distance,
            seed.source(),
            redirect(best.leg, leg.x(share), leg.y(share)),
            Tin.NONE,
            Tin.NONE)
        : best;
  }

  private Step throughWindows(int edge, Place place, int ceiling, Step best) {
    double[] rows = windows.on(edge);
    Wave wave = new Wave();
    double least = Double.POSITIVE_INFINITY;
    double share = 0;
    int source = -1;
    for (int at = 0; at < rows.length; at += Windows.ROW) {
      double crossing = windows.read(rows, at, wave).crossing(place.x(), place.y());
      double position = Wave.clamp(crossing, Windows.from(rows, at), Windows.to(rows, at));
      double distance = wave.via(position, place.x(), place.y());
      if (sources.beats(distance, wave.source, least, source)) {
        least = distance;
        share = position / unfolding.length(edge);
        source = wave.source;
      }
    }
    if (!sources.beats(least, source, best.distance, best.source)) {
      return best;
    }
    int end = share < 0.5 ? tin.origin(edge) : tin.target(edge);
    if (Math.min(share, 1 - share) < Windows.GRAZE && sources.rank(end) < ceiling) {
      return toVertex(least, source, end, best.leg);
    }
    Leg side = Leg.of(tin, edge);
    return new Step(
        least, source, redirect(best.leg, side.x(share), side.y(share)), edge, Tin.NONE);
  }

  private Step toVertex(double distance, int source, int vertex, Leg start) {
    return new Step(
        distance, source, redirect(start, tin.x(vertex), tin.y(vertex)), Tin.NONE, vertex);
  }

  private static Leg redirect(Leg leg, double toX, double toY) {
    return new Leg(leg.face(), leg.fromX(), leg.fromY(), toX, toY);
  }

  /** The path that begins with a step, to its site or until it has so many legs of some length. */
  List<Leg> follow(Step first, int mostLegs) {
    List<Leg> legs = new ArrayList<>();
    int ceiling = Integer.MAX_VALUE;
    Step step = first;
    // A shortest path is in a face just once, and may touch it again only at a corner.
    for (long steps = 0; step.isReached() && steps < 4L * tin.faceCount() + 8; steps++) {
      if (!step.leg.isPoint()) {
        legs.add(step.leg);
      }
      if (legs.size() >= mostLegs || (step.edge == Tin.NONE && step.vertex == Tin.NONE)) {
        return legs.isEmpty() ? List.of(step.leg) : legs;
      }
      int entry = step.vertex != Tin.NONE ? sources.backEdge(step.vertex) : tin.twin(step.edge);
      int sides =
          step.vertex != Tin.NONE
              ? 1 << Tin.cornerOf(Tin.next(entry))
              : ALL_SIDES ^ (1 << Tin.cornerOf(entry));
      ceiling = step.vertex != Tin.NONE ? sources.rank(step.vertex) : ceiling;
      step = step(Tin.face(entry), step.leg.toX(), step.leg.toY(), sides, ceiling);
    }
    throw new IllegalStateException("The way back from " + first.leg + " reaches no site.");
  }

  /** The first step back from wherever a leg is nearest to the sites. */
  Step nearest(Leg leg) {
    DoubleList shares = leg.isPoint() ? new DoubleList(0) : turningPoints(leg);
    Step best = step(leg.face(), leg.fromX(), leg.fromY());
    for (int i = 0; i < shares.size(); i++) {
      Step step = step(leg.face(), leg.x(shares.get(i)), leg.y(shares.get(i)));
      best = step.distance < best.distance ? step : best;
    }
    return best;
  }

  /** Besides its start, the shares of a leg where the distance may be least. */
  private DoubleList turningPoints(Leg leg) {
    DoubleList shares = new DoubleList();
    shares.add(1);
    Wave wave = new Wave();
    for (int corner = 0; corner < 3; corner++) {
      int edge = Tin.halfEdge(leg.face(), corner);
      Place from = unfolding.place(edge, leg.fromX(), leg.fromY());
      Place to = unfolding.place(edge, leg.toX(), leg.toY());
      shares.add(Place.ORIGIN.foot(from, to));
      double[] rows = windows.on(edge);
      double slack = 1e-6 * unfolding.length(edge);
      for (int at = 0; at < rows.length; at += Windows.ROW) {
        windows.read(rows, at, wave);
        double share = new Place(wave.x, wave.y).foot(from, to);
        Place foot = from.towards(to, share);
        double crossing = wave.crossing(foot.x(), foot.y());
        if (!wave.straight
            && crossing > Windows.from(rows, at) - slack
            && crossing < Windows.to(rows, at) + slack) {
          shares.add(share);
        }
      }
    }
    LineSegment flat = flatten(leg);
    for (Seed seed : sources.seedsIn(leg.face())) {
      Coordinate nearest = flat.closestPoints(flatten(seed.leg()))[0];
      shares.add(flat.getLength() > 0 ? flat.segmentFraction(nearest) : 0);
    }
    return shares;
  }

  private LineSegment flatten(Leg leg) {
    Place from = unfolding.place(Tin.halfEdge(leg.face(), 0), leg.fromX(), leg.fromY());
    Place to = unfolding.place(Tin.halfEdge(leg.face(), 0), leg.toX(), leg.toY());
    return new LineSegment(from.x(), from.y(), to.x(), to.y());
  }
}
