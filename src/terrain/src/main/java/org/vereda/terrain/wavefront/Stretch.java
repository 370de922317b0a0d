package org.vereda.terrain.wavefront;

import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.GoldenSection;

/**
 * The piece of edge between two neighbouring nodes, as a place to set out from.
 *
 * <p>Cost along it is a parabola through the two nodes' costs, bent to their trends. A straight
 * line would always lie above a spreading front, and that error adds up from face to face.
 */
final class Stretch {
  /** Nearer than this share of its length, cost to a point is too sharp a V for one parabola. */
  private static final double CLOSE = 0.4;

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
    double lengthSquared = dx * dx + dy * dy;
    double foot = stepX * dx + stepY * dy;
    if (Math.abs(stepX * dy - stepY * dx) < CLOSE * lengthSquared
        && Math.abs(foot - lengthSquared / 2) < lengthSquared) {
      return reachClose(stepX, stepY, foot / lengthSquared);
    }
    double fromMiddle = total(0.5, stepX, stepY);
    double fromEnd = total(1, stepX, stepY);
    double curvature = 2 * (fromStart + fromEnd - 2 * fromMiddle);
    double fall = fromStart - fromEnd;
    if (!(Math.abs(fall) < curvature)) {
      return Double.POSITIVE_INFINITY;
    }
    share = 0.5 + fall / (2 * curvature);
    if (fromStart - curvature * share * share > toBeat + curvature / 16) {
      return Double.POSITIVE_INFINITY;
    }
    return total(share, stepX, stepY);
  }

  private double reachClose(double stepX, double stepY, double foot) {
    share = GoldenSection.argMin(at -> total(at, stepX, stepY), 0, 1, 0.004);
    double least = total(share, stepX, stepY);
    double fromFoot = foot > 0 && foot < 1 ? total(foot, stepX, stepY) : least;
    if (fromFoot < least) {
      share = foot;
      return fromFoot;
    }
    return least;
  }

  private double total(double at, double stepX, double stepY) {
    return cost(at) + gauge.cost(stepX - at * dx, stepY - at * dy);
  }
}
