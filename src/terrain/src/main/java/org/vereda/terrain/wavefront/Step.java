package org.vereda.terrain.wavefront;

import org.vereda.terrain.cost.Gauge;

/** A straight step, its cost, and the gradient of that cost. One is reused for many steps. */
final class Step {
  /** The angle, in radians, over which the derivative is taken. */
  private static final double TURN = 1e-6;

  private double dx;
  private double dy;
  private double cost;
  private double perX;
  private double perY;

  /** Becomes a step. Cost grows in proportion along it, so one turn gives the whole gradient. */
  Step price(Gauge gauge, double stepX, double stepY) {
    dx = stepX;
    dy = stepY;
    cost = gauge.cost(dx, dy);
    double perTurn = (gauge.cost(dx - TURN * dy, dy + TURN * dx) - cost) * (1 / TURN);
    double scale = 1 / (dx * dx + dy * dy + Double.MIN_NORMAL);
    perX = (cost * dx - perTurn * dy) * scale;
    perY = (cost * dy + perTurn * dx) * scale;
    return this;
  }

  double dx() {
    return dx;
  }

  double dy() {
    return dy;
  }

  double cost() {
    return cost;
  }

  /** How fast the cost grows as the step's end moves along a vector. */
  double growth(double alongX, double alongY) {
    return perX * alongX + perY * alongY;
  }
}
