package org.vereda.terrain.path;

import java.util.Arrays;
import java.util.List;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;

/**
 * The cheapest path through the portals of a sleeve (Guerra Filho §3.2).
 *
 * <p>Cost is convex in the portals' shares and couples only neighbours, so a Newton step is one
 * tridiagonal solve. A logarithmic barrier that fades away keeps the shares inside their portals,
 * and with that keeps legs from shrinking to points, where cost has no derivative. Cost has other
 * creases too, so each portal takes as much of its step as pays, chosen by dynamic programming.
 */
final class SleeveOptimum {
  /** The barrier's first and last weight, as shares of the mean cost of a leg. */
  private static final double FIRST_WEIGHT = 1e-3;

  private static final double LAST_WEIGHT = 1e-7;
  private static final int MOST_STEPS_PER_WEIGHT = 8;

  /** The legs of a path on which one misplaced crossing could matter. */
  private static final int SHORT = 100;

  /** The shares of its Newton step that a portal may choose from. */
  private static final double[] STRIDES = {0, 0.04, 0.25, 1};

  /** Unevenly spaced, so that pairs of them offer many headings. */
  private static final double[] AROUND = {0, -1, -0.55, -0.3, -0.1, 0.15, 0.4, 0.7, 1};

  private final Leg[] segments;
  private final TraversalMode[] modes;
  private final FaceCost[] faceCosts;
  private final double[] shares;

  private final double[] gradient;
  private final double[] diagonal;

  /** The second derivative in the shares of portals i and i + 1. */
  private final double[] coupling;

  private final double[] steps;
  private double weight;

  private SleeveOptimum(Terrain terrain, Sleeve sleeve) {
    List<Portal> portals = sleeve.portals();
    segments = portals.stream().map(Portal::segment).toArray(Leg[]::new);
    modes = sleeve.modes().toArray(TraversalMode[]::new);
    faceCosts =
        Arrays.stream(modes).map(l -> new FaceCost(terrain).on(l.face())).toArray(FaceCost[]::new);
    shares = portals.stream().mapToDouble(Portal::share).toArray();
    gradient = new double[shares.length];
    diagonal = new double[shares.length];
    coupling = new double[shares.length];
    steps = new double[shares.length];
  }

  /** How far along each portal the cheapest path passes. */
  static double[] shares(Terrain terrain, Sleeve sleeve) {
    SleeveOptimum optimum = new SleeveOptimum(terrain, sleeve);
    optimum.followBarrier();
    // An end or a sliver close to a portal makes a crease too, but on a long path it hardly counts.
    if (terrain.model().isCreased() || sleeve.modes().size() < SHORT) {
      optimum.feelAlongCreases();
    }
    return optimum.shares;
  }

  private void followBarrier() {
    double meanCost = merit(0) / modes.length;
    Arrays.setAll(shares, portal -> Math.max(0.005, Math.min(shares[portal], 0.995)));
    double lastWeight = FIRST_WEIGHT * meanCost;
    for (double share = FIRST_WEIGHT; share > LAST_WEIGHT / 2; share /= 10) {
      weight = share * meanCost;
      // Wide differences see a crease coming; narrow ones find the exact optimum.
      double angle = Math.max(1e-4, Math.sqrt(share));
      for (int step = 0; step < MOST_STEPS_PER_WEIGHT; step++) {
        // The old weight's curvature makes the first step land on the new weight's optimum.
        differentiate(angle, lastWeight);
        lastWeight = weight;
        if (!(advance(solveForSteps()) > 0.2 * weight * modes.length)) {
          break;
        }
      }
    }
  }

  /** Newton's method stalls on a crease. Trying ever nearer places in each portal gets further. */
  private void feelAlongCreases() {
    weight = 0;
    double cost = merit(0);
    for (double reach = 0.3; reach > 1e-4; ) {
      Arrays.fill(steps, reach);
      double lower = takeBest(AROUND);
      reach *= cost - lower > 1e-3 * reach * cost ? 0.8 : 0.25;
      cost = lower;
    }
  }

  private void differentiate(double angle, double curvatureWeight) {
    for (int portal = 0; portal < shares.length; portal++) {
      double low = 1 / shares[portal];
      double high = 1 / (1 - shares[portal]);
      gradient[portal] = weight * (high - low);
      diagonal[portal] = curvatureWeight * (low * low + high * high);
    }
    for (int mode = 0; mode < modes.length; mode++) {
      differentiate(mode, angle);
    }
  }

  /** Cost grows in proportion along a leg, so only turning the leg needs differences. */
  private void differentiate(int mode, double angle) {
    Leg from = segments[mode];
    Leg to = segments[mode + 1];
    double dx = dx(mode, shares[mode], shares[mode + 1]);
    double dy = dy(mode, shares[mode], shares[mode + 1]);
    double lengthSquared = dx * dx + dy * dy;
    coupling[mode] = 0;
    if (lengthSquared == 0) {
      return;
    }
    double cost = modes[mode].cost(faceCosts[mode], dx, dy);
    double left = modes[mode].cost(faceCosts[mode], dx - angle * dy, dy + angle * dx);
    double right = modes[mode].cost(faceCosts[mode], dx + angle * dy, dy - angle * dx);
    double perTurn = (left - right) / (2 * angle);
    double curvature = Math.max((left + right - 2 * cost) / (angle * angle), 1e-3 * cost);
    // How each portal's share stretches the leg, and turns it.
    double stretchFrom = -(dx * from.dx() + dy * from.dy()) / lengthSquared;
    double turnFrom = -(dx * from.dy() - dy * from.dx()) / lengthSquared;
    double stretchTo = (dx * to.dx() + dy * to.dy()) / lengthSquared;
    double turnTo = (dx * to.dy() - dy * to.dx()) / lengthSquared;
    gradient[mode] += cost * stretchFrom + perTurn * turnFrom;
    gradient[mode + 1] += cost * stretchTo + perTurn * turnTo;
    diagonal[mode] += curvature * turnFrom * turnFrom;
    diagonal[mode + 1] += curvature * turnTo * turnTo;
    coupling[mode] = curvature * turnFrom * turnTo;
  }

  /** Finds the Newton step, short of the portals' ends, and returns the gain that it promises. */
  private double solveForSteps() {
    int last = shares.length - 1;
    steps[0] = -gradient[0];
    for (int portal = 1; portal <= last; portal++) {
      double factor = coupling[portal - 1] / diagonal[portal - 1];
      diagonal[portal] = Math.max(diagonal[portal] - factor * coupling[portal - 1], weight);
      steps[portal] = -gradient[portal] - factor * steps[portal - 1];
    }
    double promise = 0;
    for (int portal = last; portal >= 0; portal--) {
      double pull = portal == last ? 0 : coupling[portal] * steps[portal + 1];
      double step = (steps[portal] - pull) / diagonal[portal];
      steps[portal] = Math.max(-0.95 * shares[portal], Math.min(step, 0.95 * (1 - shares[portal])));
      promise -= gradient[portal] * steps[portal] / 2;
    }
    return promise;
  }

  /** Moves the shares, and returns the gain. */
  private double advance(double promise) {
    double before = merit(0);
    double gain = before - merit(1);
    if (gain > 0.4 * Math.abs(promise)) {
      Arrays.setAll(shares, portal -> share(portal, 1));
      return gain;
    }
    return before - takeBest(STRIDES);
  }

  private double takeBest(double[] strides) {
    int choices = strides.length;
    byte[] cameFrom = new byte[shares.length * choices];
    double[] best = new double[choices];
    double[] next = new double[choices];
    Arrays.setAll(best, choice -> barrier(share(0, strides[choice])));
    for (int mode = 0; mode < modes.length; mode++) {
      for (int choice = 0; choice < choices; choice++) {
        double to = share(mode + 1, strides[choice]);
        double least = Double.POSITIVE_INFINITY;
        for (int earlier = 0; earlier < choices; earlier++) {
          double total = best[earlier] + cost(mode, share(mode, strides[earlier]), to);
          if (total < least) {
            least = total;
            cameFrom[(mode + 1) * choices + choice] = (byte) earlier;
          }
        }
        next[choice] = least + barrier(to);
      }
      System.arraycopy(next, 0, best, 0, choices);
    }
    int choice = 0;
    for (int other = 1; other < choices; other++) {
      choice = best[other] < best[choice] ? other : choice;
    }
    double merit = best[choice];
    for (int portal = modes.length; portal >= 0; portal--) {
      shares[portal] = share(portal, strides[choice]);
      choice = cameFrom[portal * choices + choice];
    }
    return merit;
  }

  /** Cost plus barrier, once every portal has taken a share of its step. */
  private double merit(double stride) {
    double merit = barrier(share(0, stride));
    for (int mode = 0; mode < modes.length; mode++) {
      double to = share(mode + 1, stride);
      merit += cost(mode, share(mode, stride), to) + barrier(to);
    }
    return merit;
  }

  private double share(int portal, double stride) {
    double share = shares[portal] + stride * steps[portal];
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }

  private double barrier(double share) {
    return weight == 0 ? 0 : -weight * Math.log(4 * share * (1 - share));
  }

  private double cost(int mode, double from, double to) {
    return modes[mode].cost(faceCosts[mode], dx(mode, from, to), dy(mode, from, to));
  }

  // Differences first: a leg near a vertex may be far shorter than an ulp of its coordinates.
  private double dx(int mode, double from, double to) {
    return segments[mode + 1].fromX()
        - segments[mode].fromX()
        + (to * segments[mode + 1].dx() - from * segments[mode].dx());
  }

  private double dy(int mode, double from, double to) {
    return segments[mode + 1].fromY()
        - segments[mode].fromY()
        + (to * segments[mode + 1].dy() - from * segments[mode].dy());
  }
}
