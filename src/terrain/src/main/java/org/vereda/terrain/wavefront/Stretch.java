package org.vereda.terrain.wavefront;

import org.vereda.terrain.cost.Gauge;

/**
 * The piece of edge between two neighbouring nodes, as a place to set out from.
 *
 * <p>Cost along it is a parabola through the two nodes' costs, bent to their trends. A straight
 * line would always lie above a spreading front, and that error adds up from face to face.
 */
final class Stretch {
  /** The share of a stretch over which a derivative is taken. */
  static final double NUDGE = 1e-4;

  /** A parabola that misses by this share of its change in slope is the wrong shape. */
  private static final double ODD = 0.01;

  private final Gauge gauge;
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

  /** Becomes the stretch from one place on a ring to the next or the previous one. */
  void set(Ring ring, Labels labels, int stretch, boolean backwards) {
    int from = backwards ? stretch + 1 : stretch;
    int to = backwards ? stretch : stretch + 1;
    x = ring.x(from);
    y = ring.y(from);
    dx = ring.x(to) - x;
    dy = ring.y(to) - y;
    int start = ring.node(from);
    int end = ring.node(to);
    startCost = labels.cost(start);
    gain = labels.cost(end) - startCost;
    int sense = backwards ? -ring.sense(stretch) : ring.sense(stretch);
    double bend = 0;
    if (labels.hasTrend(start)) {
      bend = gain - sense * labels.trend(start);
    }
    if (labels.hasTrend(end)) {
      double atEnd = sense * labels.trend(end) - gain;
      bend = labels.hasTrend(start) ? (bend + atEnd) / 2 : atEnd;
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

  /** The most that setting out from elsewhere on the stretch can save over its start. */
  double greatestSaving() {
    return gauge.cost(dx, dy) - gain + (sag > 0 ? sag / 4 : 0);
  }

  /** The share of the way along at which the last {@link #reach} set out. */
  double share() {
    return share;
  }

  /**
   * The least cost of reaching a position from inside the stretch, or infinity if that is no better
   * than from one of its ends or than the cost to beat.
   *
   * @param fromStart the cost of reaching the position from the start of the stretch
   */
  double reach(double toX, double toY, double fromStart, double toBeat) {
    double stepX = toX - x;
    double stepY = toY - y;
    double fall = (fromStart - total(NUDGE, stepX, stepY)) / NUDGE;
    // Cost is convex along the stretch, so it stays above its tangents.
    if (!(fall > 0 && fromStart - fall < toBeat)) {
      return Double.POSITIVE_INFINITY;
    }
    double fromEnd = total(1, stepX, stepY);
    double rise = (fromEnd - total(1 - NUDGE, stepX, stepY)) / NUDGE;
    double crease = (fromStart - fromEnd + rise) / (fall + rise);
    if (!(rise > 0 && fromStart - fall * crease < toBeat)) {
      return Double.POSITIVE_INFINITY;
    }
    // The bottom of a parabola with these tangents. If cost is more like a V, it is where they meet.
    share = fall / (fall + rise);
    double least = total(share, stepX, stepY);
    double foretold = fromStart - fall * share / 2;
    if (Math.abs(least - foretold) > ODD * (fall + rise) && crease > 0 && crease < 1) {
      double atCrease = total(crease, stepX, stepY);
      if (atCrease < least) {
        share = crease;
        return atCrease;
      }
    }
    return least;
  }

  private double total(double at, double stepX, double stepY) {
    return cost(at) + gauge.cost(stepX - at * dx, stepY - at * dy);
  }
}
