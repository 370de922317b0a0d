package org.vereda.terrain.path;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vereda.Progress;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Site;

/**
 * Pulls a path taut. It finds the optimum along the path's edge sequence, moves the sequence to the
 * other side of each vertex that the path is caught on, and repeats while that pays.
 */
final class Tightener {
  /** A path this near the end of a gate, as a share of it, is caught on the vertex there. */
  private static final double CAUGHT = 1e-4;

  /** Differences in cost below this share are rounding. */
  private static final double NOISE = 1e-11;

  private static final int MOST_ROUNDS = 200;

  private final Terrain terrain;
  private final Tin tin;
  private final Gauge gauge;
  private final Site origin;
  private final Site destination;
  private final Map<Integer, Boolean> passOnLeft = new HashMap<>();

  Tightener(Terrain terrain, Site origin, Site destination) {
    this.terrain = terrain;
    this.tin = terrain.tin();
    this.gauge = new Gauge(terrain);
    this.origin = origin;
    this.destination = destination;
  }

  /**
   * The taut form of a trail. It never costs more.
   *
   * @param worthwhile the relative gain below which a round is the last
   */
  List<Leg> tighten(List<Leg> trail, double worthwhile, Progress progress) {
    List<Leg> moving = trail.stream().filter(leg -> !leg.isPoint()).toList();
    if (moving.isEmpty()) {
      return trail.subList(0, 1);
    }
    List<Leg> best = straightened(moving, 0);
    List<Leg> path = best;
    int idle = 0;
    for (int round = 0; round < MOST_ROUNDS && idle < 2; round++) {
      progress.report(round / (round + 5.0));
      path = optimum(new Strip(terrain, path, origin, destination, passOnLeft));
      if (path.isEmpty()) {
        break;
      }
      double gain = 1 - gauge.cost(path) / gauge.cost(best);
      if (gain > worthwhile) {
        path = straightened(path, round + 1);
      }
      best = gain > NOISE ? path : best;
      idle = gain > worthwhile ? 0 : idle + 1;
    }
    return best;
  }

  private List<Leg> optimum(Strip strip) {
    double[] shares = StripOptimum.shares(terrain, strip);
    List<Leg> legs = new ArrayList<>();
    double x = 0;
    double y = 0;
    for (int i = 0; i < shares.length; i++) {
      Gate gate = strip.gates().get(i);
      double share = shares[i] < CAUGHT ? 0 : shares[i] > 1 - CAUGHT ? 1 : shares[i];
      double nextX = gate.segment().x(share);
      double nextY = gate.segment().y(share);
      if (i > 0) {
        Leg leg = new Leg(strip.lanes().get(i - 1).face(), x, y, nextX, nextY);
        if (leg.length() <= tin.blur()) {
          continue;
        }
        legs.add(leg);
      }
      x = nextX;
      y = nextY;
      if (i > 0) {
        noteSide(strip.lanes().get(i - 1), gate, share);
      }
    }
    return legs;
  }

  /** Has the next strip pass a vertex that the path is caught on, on its other side. */
  private void noteSide(Lane before, Gate gate, double share) {
    if (gate.halfEdge() == Tin.NONE || before.isRoad() || (share > 0 && share < 1)) {
      return;
    }
    int corner =
        Strip.cornerAt(tin, before.face(), gate.segment().x(share), gate.segment().y(share));
    if (corner != Tin.NONE) {
      // Leaving a face by the side that starts at a corner, one has that corner on the right.
      passOnLeft.put(
          tin.origin(corner), gate.halfEdge() == corner || tin.twin(gate.halfEdge()) == corner);
    }
  }

  /**
   * Replaces parts of a path by straight map lines where that costs no more. On even ground this
   * does at once what moving over one vertex at a time would take many rounds to do.
   *
   * @param variant varies where the path is split, so that no bend is always at a split
   */
  private List<Leg> straightened(List<Leg> path, int variant) {
    List<Leg> result = new ArrayList<>();
    straighten(path, 0.35 + 0.3 * (variant * 0.618 % 1), result);
    return result;
  }

  private void straighten(List<Leg> part, double split, List<Leg> result) {
    if (part.size() < 8) {
      result.addAll(part);
      return;
    }
    Leg first = part.get(0);
    Leg last = part.get(part.size() - 1);
    Drape line = new Drape(tin, tin.blur(), first.face(), first.fromX(), first.fromY());
    if (line.drawTo(last.toX(), last.toY())
        && line.reaches(last.face())
        && gauge.cost(line.legs()) <= gauge.cost(part) * (1 + NOISE)) {
      result.addAll(line.legs());
    } else {
      int middle = (int) (split * part.size());
      straighten(part.subList(0, middle), split, result);
      straighten(part.subList(middle, part.size()), split, result);
    }
  }
}
