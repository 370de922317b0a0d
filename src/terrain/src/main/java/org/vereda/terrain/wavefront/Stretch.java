package org.vereda.terrain.wavefront;

import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.Step;

/**
 * The piece of edge between two neighbouring nodes, as a place to set out from.
 *
 * <p>Cost along it is a parabola through the two nodes' costs, bent to their trends. A straight
 * line would always lie above a spreading front, and that error adds up from face to face.
 */
final class Stretch {
  /**
   * The best point is taken as found where the slope is this share of its change from end to end.
   */
  private static final double FLAT = 0.02;

  private static final int MOST_TRIES = 3;

  private final Gauge gauge;
  private final Step step = new Step();
  private double x;
  private double y;
  private double dx;
  private double dy;
  private double startCost;
  private double gain;

  /** Cost is startCost + gain·t - sag·t·(1 - t). */
  private double sag;

  private double share;

  Stretch(Gauge gauge) {
    this.gauge = gauge;
  }

  /** Becomes the stretch from one place on a ring to the next or the previous, for a source. */
  void set(Ring ring, Labels labels, int stretch, boolean backwards, int source) {
    int from = backwards ? stretch + 1 : stretch;
    int to = backwards ? stretch : stretch + 1;
    x = ring.x(from);
    y = ring.y(from);
    dx = ring.x(to) - x;
    dy = ring.y(to) - y;
    int start = ring.node(from);
    int end = ring.node(to);
    startCost = labels.cost(start, source);
    gain = labels.cost(end, source) - startCost;
    int sense = backwards ? -ring.sense(stretch) : ring.sense(stretch);
    double bend = 0;
    if (labels.hasTrend(start, source)) {
      bend = gain - sense * labels.trend(start);
    }
    if (labels.hasTrend(end, source)) {
      double atEnd = sense * labels.trend(end) - gain;
      bend = labels.hasTrend(start, source) ? agreed(bend, atEnd) : atEnd;
    }
    // Staying between the two costs rules out a loop that lowers itself for ever.
    double most = Math.abs(gain);
    sag = bend > most ? most : bend < -most ? -most : bend;
  }

  double x(double at) {
    return x + at * dx;
  }

  double y(double at) {
    return y + at * dy;
  }

  double cost(double at) {
    return startCost + at * (gain - sag * (1 - at));
  }

  /** The share of the way along at which the last {@link #reach} set out. */
  double share() {
    return share;
  }

  /** The step that the last {@link #reach} took. */
  Step step() {
    return step;
  }

  /** Whether setting out from further along might beat a cost: it stays above its tangent. */
  boolean mayBeat(Step fromStart, double toBeat) {
    double fall = fall(fromStart);
    return fall > 0 && startCost + fromStart.cost() - fall < toBeat;
  }

  /**
   * The least cost of getting to where a step from the start ends, by setting out from inside the
   * stretch. Infinity if that is no better than from its far end, or than the cost to beat.
   */
  double reach(Step fromStart, double toBeat) {
    double atStart = startCost + fromStart.cost();
    double fall = fall(fromStart);
    double atEnd = total(1, fromStart);
    double rise = gain + sag - step.growth(dx, dy);
    double crease = (atStart - atEnd + rise) / (fall + rise);
    if (!(rise > 0 && atStart - fall * crease < toBeat)) {
      return Double.POSITIVE_INFINITY;
    }
    double flat = FLAT * (fall + rise);
    double low = 0;
    double high = 1;
    for (int tries = 1; ; tries++) {
      double width = high - low;
      double least =
          total(low + width * bottom(fall * width, rise * width, atEnd - atStart), fromStart);
      double slope = gain - sag * (1 - 2 * share) - step.growth(dx, dy);
      if (tries == MOST_TRIES || !(Math.abs(slope) > flat)) {
        return least;
      } else if (slope > 0) {
        high = share;
        atEnd = least;
        rise = slope;
      } else {
        low = share;
        atStart = least;
        fall = -slope;
      }
    }
  }

  /**
   * Where on 0 to 1 the cubic is lowest that starts with a fall, ends with a rise, and changes so.
   */
  private static double bottom(double fall, double rise, double change) {
    double skew = rise - fall - 3 * change;
    double root = Math.sqrt(skew * skew + fall * rise);
    return 1 - (rise + root - skew) / (rise + fall + 2 * root);
  }

  /** Ends that disagree have a crease between them, which their mean bend would undercut. */
  private static double agreed(double one, double other) {
    double less = one < other ? one : other;
    return less >= 0 && one + other > 3 * less ? less : (one + other) / 2;
  }

  /** How fast the total falls as the point of departure leaves the start. */
  private double fall(Step fromStart) {
    return fromStart.growth(dx, dy) - gain + sag;
  }

  private double total(double at, Step fromStart) {
    share = at;
    return cost(at) + step.price(gauge, fromStart.dx() - at * dx, fromStart.dy() - at * dy).cost();
  }
}
