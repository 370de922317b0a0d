package org.vereda.terrain.geodesic;

import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import org.vereda.Progress;
import org.vereda.terrain.geodesic.Sources.Seed;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** Starts the waves of the sites' points and segments. */
final class Seeding {
  private final Tin tin;
  private final Unfolding unfolding;
  private final Sources sources;
  private final WindowFront front;
  private final Wave wave = new Wave();
  private final Set<Seeded> seeded = new HashSet<>();

  private record Seeded(int site, Leg leg) {}

  Seeding(Unfolding unfolding, Sources sources, WindowFront front) {
    this.unfolding = unfolding;
    this.sources = sources;
    this.front = front;
    tin = unfolding.tin;
  }

  void seed(int site, double start, Footprint footprint, Progress progress) {
    // Vertices inside come first, so that they stop the waves that an outline sends inwards.
    Seed inside = sources.addSeed(site, start, Leg.at(Tin.NONE, 0, 0));
    for (int face : footprint.coveredFaces()) {
      sources.cover(face, inside);
      reachCorners(face, inside, vertex -> true);
    }
    for (Leg leg : footprint.legs()) {
      progress.report(0);
      reachCorners(leg.face(), inside, vertex -> footprint.covers(tin.x(vertex), tin.y(vertex)));
      seed(site, start, leg);
    }
  }

  private void reachCorners(int face, Seed inside, IntPredicate isInside) {
    for (int corner = 0; corner < 3 && unfolding.isOpen(face); corner++) {
      if (isInside.test(tin.corner(face, corner))) {
        front.relax(Tin.halfEdge(face, corner), inside.start(), inside.source(), 1, 0);
      }
    }
  }

  private void seed(int site, double start, Leg leg) {
    if (!unfolding.isOpen(leg.face()) || !seeded.add(new Seeded(site, leg))) {
      return;
    }
    Seed seed = sources.addSeed(site, start, leg);
    for (int corner = 0; corner < 3; corner++) {
      int edge = Tin.halfEdge(leg.face(), corner);
      Place from = unfolding.place(edge, leg.fromX(), leg.fromY());
      Place to = unfolding.place(edge, leg.toX(), leg.toY());
      Place nearest = from.towards(to, Place.ORIGIN.foot(from, to));
      front.relax(
          edge, start + nearest.distance(Place.ORIGIN), seed.source(), nearest.x(), nearest.y());
      if (leg.isPoint()) {
        front.leave(
            edge,
            wave.set(seed.source(), false, from.x(), from.y(), start),
            0,
            unfolding.length(edge));
        // From a point on an edge no ray crosses that edge, so the next face needs its own seed.
        if (tin.twin(edge) != Tin.NONE && leg.keepsTo(tin, edge, tin.blur())) {
          seed(site, start, leg.in(Tin.face(tin.twin(edge))));
        }
      } else {
        sweep(edge, seed, from, to);
      }
    }
    if (!leg.isPoint()) {
      seed(site, start, leg.part(0, 0));
      seed(site, start, leg.part(1, 1));
    }
  }

  /** Sends the rays at right angles to a segment through one side of its face. */
  private void sweep(int edge, Seed seed, Place from, Place to) {
    double scale = Math.signum(to.x() - from.x()) / from.distance(to);
    double backX = scale * (from.y() - to.y());
    double backY = scale * (to.x() - from.x());
    if (backY > 0) {
      wave.set(
          seed.source(), true, backX, backY, seed.start() + backX * from.x() + backY * from.y());
      double first = wave.crossing(from.x(), from.y());
      double second = wave.crossing(to.x(), to.y());
      front.leave(edge, wave, Math.min(first, second), Math.max(first, second));
    }
  }
}
