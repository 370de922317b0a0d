package org.vereda.terrain.path;

import java.util.Arrays;
import java.util.List;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;

/**
 * The cheapest path through the gates of a strip (Guerra Filho §3.2).
 *
 * <p>Cost is convex in the gates' shares and couples only neighbours, so a Newton step is one
 * tridiagonal solve. A logarithmic barrier that fades away keeps the shares inside their gates, and
 * with that keeps legs from shrinking to points, where cost has no derivative. Cost has other
 * creases too, so each gate takes as much of its step as pays, chosen by dynamic programming.
 */
final class StripOptimum {
  /** The barrier's first and last weight, as shares of the mean cost of a leg. */
  private static final double FIRST_WEIGHT = 1e-3;

  private static final double LAST_WEIGHT = 1e-7;
  private static final int MOST_STEPS_PER_WEIGHT = 8;

  /** The legs of a path on which one misplaced crossing could matter. */
  private static final int SHORT = 100;

  /** The shares of its Newton step that a gate may choose from. */
  private static final double[] STRIDES = {0, 0.04, 0.25, 1};

  /** Unevenly spaced, so that pairs of them offer many headings. */
  private static final double[] AROUND = {0, -1, -0.55, -0.3, -0.1, 0.15, 0.4, 0.7, 1};

  private final Leg[] segments;
  private final Lane[] lanes;
  private final Gauge[] gauges;
  private final double[] shares;

  private final double[] gradient;
  private final double[] diagonal;

  /** The second derivative in the shares of gates i and i + 1. */
  private final double[] coupling;

  private final double[] steps;
  private double weight;

  private StripOptimum(Terrain terrain, Strip strip) {
    List<Gate> gates = strip.gates();
    segments = gates.stream().map(Gate::segment).toArray(Leg[]::new);
    lanes = strip.lanes().toArray(Lane[]::new);
    gauges = Arrays.stream(lanes).map(l -> new Gauge(terrain).on(l.face())).toArray(Gauge[]::new);
    shares = gates.stream().mapToDouble(Gate::share).toArray();
    gradient = new double[shares.length];
    diagonal = new double[shares.length];
    coupling = new double[shares.length];
    steps = new double[shares.length];
  }

  /** How far along each gate the cheapest path passes. */
  static double[] shares(Terrain terrain, Strip strip) {
    StripOptimum optimum = new StripOptimum(terrain, strip);
    optimum.followBarrier();
    // An end or a sliver close to a gate makes a crease too, but on a long path it hardly counts.
    if (terrain.model().isCreased() || strip.lanes().size() < SHORT) {
      optimum.feelAlongCreases();
    }
    return optimum.shares;
  }

  private void followBarrier() {
    double meanCost = merit(0) / lanes.length;
    Arrays.setAll(shares, gate -> Math.max(0.005, Math.min(shares[gate], 0.995)));
    double lastWeight = FIRST_WEIGHT * meanCost;
    for (double share = FIRST_WEIGHT; share > LAST_WEIGHT / 2; share /= 10) {
      weight = share * meanCost;
      // Wide differences see a crease coming; narrow ones find the exact optimum.
      double angle = Math.max(1e-4, Math.sqrt(share));
      for (int step = 0; step < MOST_STEPS_PER_WEIGHT; step++) {
        // The old weight's curvature makes the first step land on the new weight's optimum.
        differentiate(angle, lastWeight);
        lastWeight = weight;
        if (!(advance(solveForSteps()) > 0.2 * weight * lanes.length)) {
          break;
        }
      }
    }
  }

  /** Newton's method stalls on a crease. Trying ever nearer places in each gate gets further. */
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
    for (int gate = 0; gate < shares.length; gate++) {
      double low = 1 / shares[gate];
      double high = 1 / (1 - shares[gate]);
      gradient[gate] = weight * (high - low);
      diagonal[gate] = curvatureWeight * (low * low + high * high);
    }
    for (int lane = 0; lane < lanes.length; lane++) {
      differentiate(lane, angle);
    }
  }

  /** Cost grows in proportion along a leg, so only turning the leg needs differences. */
  private void differentiate(int lane, double angle) {
    Leg from = segments[lane];
    Leg to = segments[lane + 1];
    double dx = dx(lane, shares[lane], shares[lane + 1]);
    double dy = dy(lane, shares[lane], shares[lane + 1]);
    double lengthSquared = dx * dx + dy * dy;
    coupling[lane] = 0;
    if (lengthSquared == 0) {
      return;
    }
    double cost = lanes[lane].cost(gauges[lane], dx, dy);
    double left = lanes[lane].cost(gauges[lane], dx - angle * dy, dy + angle * dx);
    double right = lanes[lane].cost(gauges[lane], dx + angle * dy, dy - angle * dx);
    double perTurn = (left - right) / (2 * angle);
    double curvature = Math.max((left + right - 2 * cost) / (angle * angle), 1e-3 * cost);
    // How each gate's share stretches the leg, and turns it.
    double stretchFrom = -(dx * from.dx() + dy * from.dy()) / lengthSquared;
    double turnFrom = -(dx * from.dy() - dy * from.dx()) / lengthSquared;
    double stretchTo = (dx * to.dx() + dy * to.dy()) / lengthSquared;
    double turnTo = (dx * to.dy() - dy * to.dx()) / lengthSquared;
    gradient[lane] += cost * stretchFrom + perTurn * turnFrom;
    gradient[lane + 1] += cost * stretchTo + perTurn * turnTo;
    diagonal[lane] += curvature * turnFrom * turnFrom;
    diagonal[lane + 1] += curvature * turnTo * turnTo;
    coupling[lane] = curvature * turnFrom * turnTo;
  }

  /** Finds the Newton step, short of the gates' ends, and returns the gain that it promises. */
  private double solveForSteps() {
    int last = shares.length - 1;
    steps[0] = -gradient[0];
    for (int gate = 1; gate <= last; gate++) {
      double factor = coupling[gate - 1] / diagonal[gate - 1];
      diagonal[gate] = Math.max(diagonal[gate] - factor * coupling[gate - 1], weight);
      steps[gate] = -gradient[gate] - factor * steps[gate - 1];
    }
    double promise = 0;
    for (int gate = last; gate >= 0; gate--) {
      double pull = gate == last ? 0 : coupling[gate] * steps[gate + 1];
      double step = (steps[gate] - pull) / diagonal[gate];
      steps[gate] = Math.max(-0.95 * shares[gate], Math.min(step, 0.95 * (1 - shares[gate])));
      promise -= gradient[gate] * steps[gate] / 2;
    }
    return promise;
  }

  /** Moves the shares, and returns the gain. */
  private double advance(double promise) {
    double before = merit(0);
    double gain = before - merit(1);
    if (gain > 0.4 * Math.abs(promise)) {
      Arrays.setAll(shares, gate -> share(gate, 1));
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
    for (int lane = 0; lane < lanes.length; lane++) {
      for (int choice = 0; choice < choices; choice++) {
        double to = share(lane + 1, strides[choice]);
        double least = Double.POSITIVE_INFINITY;
        for (int earlier = 0; earlier < choices; earlier++) {
          double total = best[earlier] + cost(lane, share(lane, strides[earlier]), to);
          if (total < least) {
            least = total;
            cameFrom[(lane + 1) * choices + choice] = (byte) earlier;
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
    for (int gate = lanes.length; gate >= 0; gate--) {
      shares[gate] = share(gate, strides[choice]);
      choice = cameFrom[gate * choices + choice];
    }
    return merit;
  }

  /** Cost plus barrier, once every gate has taken a share of its step. */
  private double merit(double stride) {
    double merit = barrier(share(0, stride));
    for (int lane = 0; lane < lanes.length; lane++) {
      double to = share(lane + 1, stride);
      merit += cost(lane, share(lane, stride), to) + barrier(to);
    }
    return merit;
  }

  private double share(int gate, double stride) {
    double share = shares[gate] + stride * steps[gate];
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }

  private double barrier(double share) {
    return weight == 0 ? 0 : -weight * Math.log(4 * share * (1 - share));
  }

  private double cost(int lane, double from, double to) {
    return lanes[lane].cost(gauges[lane], dx(lane, from, to), dy(lane, from, to));
  }

  // Differences first: a leg near a vertex may be far shorter than an ulp of its coordinates.
  private double dx(int lane, double from, double to) {
    return segments[lane + 1].fromX()
        - segments[lane].fromX()
        + (to * segments[lane + 1].dx() - from * segments[lane].dx());
  }

  private double dy(int lane, double from, double to) {
    return segments[lane + 1].fromY()
        - segments[lane].fromY()
        + (to * segments[lane + 1].dy() - from * segments[lane].dy());
  }
}
