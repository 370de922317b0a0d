package org.vereda.terrain.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.vereda.Progress;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Site;

/**
 * Pulls a path taut. It finds the optimum along the path's edge sequence, moves the sequence to the
 * other side of each vertex that the path is caught on, and repeats while that pays.
 */
final class PathOptimiser {
  /** A path this near the end of a portal, as a share of it, is caught on the vertex there. */
  private static final double CAUGHT = 1e-4;

  /** Differences in cost below this share are rounding. */
  private static final double NOISE = 1e-11;

  private static final int MOST_ROUNDS = 200;

  /** A path of so many legs takes a noticeable time for each round. */
  private static final double LONG_PATH = 3000;

  private final Terrain terrain;
  private final Tin tin;
  private final FaceCost faceCost;
  private final Site origin;
  private final Site destination;
  private final Map<Integer, Boolean> passOnLeft = new HashMap<>();

  PathOptimiser(Terrain terrain, Site origin, Site destination) {
    this.terrain = terrain;
    this.tin = terrain.tin();
    this.faceCost = new FaceCost(terrain);
    this.origin = origin;
    this.destination = destination;
  }

  /** The taut form of a trail, to well within a tolerance. It never costs more. */
  List<Leg> tighten(List<Leg> trail, double tolerance, Progress progress) {
    List<Leg> moving = trail.stream().filter(leg -> !leg.isPoint()).toList();
    if (moving.isEmpty()) {
      return trail.subList(0, 1);
    }
    // Rounds on a short path take no time, so they go on for ever smaller gains.
    double worthwhile = tolerance / 50 * Math.min(1, Math.pow(moving.size() / LONG_PATH, 2));
    List<Leg> best = straightened(moving);
    List<Leg> path = best;
    int idle = 0;
    for (int round = 0; round < MOST_ROUNDS && idle < 2; round++) {
      progress.report(round / (round + 5.0));
      path = optimum(new Sleeve(terrain, path, origin, destination, passOnLeft));
      if (path.isEmpty()) {
        break;
      }
      double gain = 1 - faceCost.cost(path) / faceCost.cost(best);
      boolean paid = gain > Math.max(worthwhile, 100 * NOISE);
      path = paid ? straightened(path) : path;
      best = gain > NOISE ? path : best;
      idle = paid ? 0 : idle + 1;
    }
    return best;
  }

  private List<Leg> optimum(Sleeve sleeve) {
    double[] shares = SleeveOptimum.shares(terrain, sleeve);
    List<Leg> legs = new ArrayList<>();
    double x = 0;
    double y = 0;
    for (int i = 0; i < shares.length; i++) {
      Portal portal = sleeve.portals().get(i);
      double share = shares[i] < CAUGHT ? 0 : shares[i] > 1 - CAUGHT ? 1 : shares[i];
      double nextX = portal.segment().x(share);
      double nextY = portal.segment().y(share);
      if (i > 0) {
        Leg leg = new Leg(sleeve.modes().get(i - 1).face(), x, y, nextX, nextY);
        if (leg.length() <= tin.blur()) {
          continue;
        }
        legs.add(leg);
      }
      x = nextX;
      y = nextY;
      if (i > 0) {
        noteSide(sleeve.modes().get(i - 1), portal, share);
      }
    }
    return legs;
  }

  /** Has the next sleeve pass a vertex that the path is caught on, on its other side. */
  private void noteSide(TraversalMode before, Portal portal, double share) {
    if (portal.halfEdge() == Tin.NONE || before.isRoad() || (share > 0 && share < 1)) {
      return;
    }
    int corner =
        Sleeve.cornerAt(tin, before.face(), portal.segment().x(share), portal.segment().y(share));
    if (corner != Tin.NONE) {
      // Leaving a face by the side that starts at a corner, one has that corner on the right.
      passOnLeft.put(
          tin.origin(corner), portal.halfEdge() == corner || tin.twin(portal.halfEdge()) == corner);
    }
  }

  /**
   * Replaces parts of a path by straight map lines where that costs no more. On even ground this
   * does at once what moving over one vertex at a time would take many rounds to do.
   */
  private List<Leg> straightened(List<Leg> path) {
    List<Leg> result = new ArrayList<>();
    straighten(path, result);
    return result;
  }

  private void straighten(List<Leg> part, List<Leg> result) {
    if (part.size() < 4) {
      result.addAll(part);
      return;
    }
    Leg first = part.get(0);
    Leg last = part.get(part.size() - 1);
    Leg chord = new Leg(first.face(), first.fromX(), first.fromY(), last.toX(), last.toY());
    Drape line = new Drape(tin, tin.blur(), chord.face(), chord.fromX(), chord.fromY());
    if (line.drawTo(chord.toX(), chord.toY())
        && line.reaches(last.face())
        && faceCost.cost(line.legs()) <= faceCost.cost(part) * (1 + NOISE)) {
      result.addAll(line.legs());
    } else {
      int bend = widestBend(part, chord);
      straighten(part.subList(0, bend), result);
      straighten(part.subList(bend, part.size()), result);
    }
  }

  /** The leg that starts furthest from a chord, short of the ends so that splitting stays quick. */
  private static int widestBend(List<Leg> part, Leg chord) {
    int margin = 1 + part.size() / 16;
    return IntStream.rangeClosed(margin, part.size() - margin)
        .boxed()
        .max(
            Comparator.comparingDouble(
                i -> chord.distance(part.get(i).fromX(), part.get(i).fromY())))
        .orElseThrow();
  }
}
