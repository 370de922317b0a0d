package org.vereda.terrain.wavefront;

import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Step;

/**
 * The piece of edge between two neighbouring nodes, as a place to set out from.
 *
 * <p>Cost along it is a parabola through the two nodes' costs, bent to their derivatives. A
 * straight line would always lie above a spreading front, and that error adds up from face to face.
 * The bend is measured twice and the lesser counts, as in a minmod limiter: where the two disagree
 * there is a crease, which a parabola would undercut.
 */
final class EdgeInterval {
  /** A search ends when it cannot gain this share of the step's cost. */
  private static final double PRECISION = 3e-4;

  private static final int MOST_TRIES = 6;

  /** A hump below this share of the cost is noise. */
  private static final double RIDGE = 0.004;

  private final FaceCost faceCost;
  private final Step step = new Step();
  private final Step best = new Step();
  private final Step fromLow = new Step();
  private final Step fromHigh = new Step();
  private double x;
  private double y;
  private double dx;
  private double dy;
  private double startCost;
  private double gain;

  /** Cost is startCost + gain·t - curvature·t·(1 - t). */
  private double curvature;

  private double share;

  EdgeInterval(FaceCost faceCost) {
    this.faceCost = faceCost;
  }

  /** Becomes the interval from one place on a ring to the next or the previous, for a source. */
  void set(FaceNodes ring, Labels labels, int interval, boolean backwards, int source) {
    int from = backwards ? interval + 1 : interval;
    int to = backwards ? interval : interval + 1;
    x = ring.x(from);
    y = ring.y(from);
    dx = ring.x(to) - x;
    dy = ring.y(to) - y;
    int start = ring.node(from);
    int end = ring.node(to);
    startCost = labels.cost(start, source);
    gain = labels.cost(end, source) - startCost;
    double bend = bend(ring, labels, interval, source);
    // Staying above the lower end rules out a loop that lowers itself for ever. A ridge is a tent,
    // twice as high as the parabola with the same slopes.
    double most = faceCost.allowsBends() ? Math.abs(gain) : 0;
    curvature = bend < 0 ? 2 * bend : bend < most ? bend : most;
  }

  private static double bend(FaceNodes ring, Labels labels, int interval, int source) {
    int first = ring.node(interval);
    int last = ring.node(interval + 1);
    double span = ring.span(interval);
    double rise = labels.cost(last, source) - labels.cost(first, source);
    if (labels.hasDerivative(first, source)) {
      double derivative = labels.derivative(first);
      double own = rise - span * derivative;
      if (labels.hasDerivative(last, source)) {
        return Math.min(own, span * labels.derivative(last) - rise);
      }
      double before = ring.span(interval - 1);
      double fall = labels.cost(ring.node(interval - 1), source) - labels.cost(first, source);
      return limited(own, (fall + before * derivative) * span * span / (before * before));
    } else if (labels.hasDerivative(last, source)) {
      double derivative = labels.derivative(last);
      double after = ring.span(interval + 1);
      double onward = labels.cost(ring.node(interval + 2), source) - labels.cost(last, source);
      return limited(
          span * derivative - rise, (onward - after * derivative) * span * span / (after * after));
    }
    return 0;
  }

  /** A ridge beside this interval is no ridge in it. */
  private static double limited(double own, double beside) {
    return own < beside || own < 0 ? own : beside > 0 ? beside : 0;
  }

  /** Whether two fronts meet in it, so that cost along it cannot be interpolated. */
  boolean isRidge() {
    return curvature < -RIDGE * Math.abs(startCost);
  }

  double x(double at) {
    return x + at * dx;
  }

  double y(double at) {
    return y + at * dy;
  }

  double cost(double at) {
    return startCost + at * (gain - curvature * (1 - at));
  }

  /** The share of the way along at which the last {@link #reach} set out. */
  double share() {
    return share;
  }

  /** The step that the last {@link #reach} took. */
  Step step() {
    return best;
  }

  /** The most that setting out from further along can save, if steps cost what a tangent says. */
  double mostGain(Step tangent) {
    double saved = tangent.derivative(dx, dy) - gain + (curvature > 0 ? curvature : 0);
    return saved > 0 ? saved : 0;
  }

  /** Whether setting out from further along might beat a cost: it stays above its tangent. */
  boolean mayBeat(Step fromStart, double toBeat) {
    double fall = fall(fromStart);
    return fall > 0 && startCost + fromStart.cost() - fall < toBeat;
  }

  /**
   * The least cost of getting to where a step from the start ends, by setting out from inside the
   * interval. Infinity if that is no better than from its far end, or than the cost to beat.
   */
  double reach(Step fromStart, double toBeat) {
    double atStart = startCost + fromStart.cost();
    double fall = fall(fromStart);
    double atEnd = total(1, fromStart);
    double rise = gain + curvature - step.derivative(dx, dy);
    double crease = (atStart - atEnd + rise) / (fall + rise);
    if (!(rise > 0 && atStart - fall * crease < toBeat)) {
      return Double.POSITIVE_INFINITY;
    }
    fromLow.copy(fromStart);
    fromHigh.copy(step);
    double low = 0;
    double high = 1;
    double least = Double.POSITIVE_INFINITY;
    double at = bottom(fall, rise, atEnd - atStart);
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      double total = total(at, fromStart);
      if (total < least) {
        least = total;
        share = at;
        best.copy(step);
      }
      double slope = gain - curvature * (1 - 2 * at) - step.derivative(dx, dy);
      if (slope > 0) {
        high = at;
        atEnd = total;
        rise = slope;
        fromHigh.copy(step);
      } else {
        low = at;
        atStart = total;
        fall = -slope;
        fromLow.copy(step);
      }
      // Where the two tangents meet: at a crease that is the lowest point, and nothing is lower.
      double meet = (rise * (high - low) - (atEnd - atStart)) / (rise + fall);
      if (!(meet > 0
          && meet < high - low
          && atStart - fall * meet + PRECISION * best.cost() < Math.min(least, toBeat))) {
        break;
      }
      at = low + meet;
    }
    // At a crease the two gradients differ, and the truth is the mix that levels the total.
    best.mixGradients(fromLow, fromHigh, fall / (fall + rise));
    return least;
  }

  /**
   * Where on 0 to 1 the cubic is lowest that starts with a fall, ends with a rise, and changes so.
   */
  private static double bottom(double fall, double rise, double change) {
    double skew = rise - fall - 3 * change;
    double root = Math.sqrt(skew * skew + fall * rise);
    return 1 - (rise + root - skew) / (rise + fall + 2 * root);
  }

  /** How fast the total falls as the point of departure leaves the start. */
  private double fall(Step fromStart) {
    return fromStart.derivative(dx, dy) - gain + curvature;
  }

  private double total(double at, Step fromStart) {
    return cost(at)
        + step.price(faceCost, fromStart.dx() - at * dx, fromStart.dy() - at * dy).cost();
  }
}
