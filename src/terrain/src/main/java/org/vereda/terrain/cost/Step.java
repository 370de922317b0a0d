package org.vereda.terrain.cost;

import org.vereda.Internal;

/** A straight step, its cost, and the gradient of that cost. One is reused for many steps. */
@Internal
public final class Step {
  /** The angle, in radians, over which a derivative is taken. */
  private static final double TURN = 1e-6;

  private double dx;
  private double dy;
  private double cost;
  private double perX;
  private double perY;

  /** Becomes a step over the face that a gauge is on. */
  public Step price(Gauge gauge, double stepX, double stepY) {
    dx = stepX;
    dy = stepY;
    if (!gauge.priceByForce(this)) {
      priceByTurning(gauge);
    }
    return this;
  }

  public double dx() {
    return dx;
  }

  public double dy() {
    return dy;
  }

  public double cost() {
    return cost;
  }

  /** How fast the cost grows as the step's end moves along a vector. */
  public double growth(double alongX, double alongY) {
    return perX * alongX + perY * alongY;
  }

  void set(double newCost, double newPerX, double newPerY) {
    cost = newCost;
    perX = newPerX;
    perY = newPerY;
  }

  /** Cost grows in proportion along a step, so one turn gives the whole gradient. */
  private void priceByTurning(Gauge gauge) {
    double ahead = gauge.cost(dx, dy);
    double perTurn = (gauge.cost(dx - TURN * dy, dy + TURN * dx) - ahead) * (1 / TURN);
    double scale = 1 / (dx * dx + dy * dy + Double.MIN_NORMAL);
    set(ahead, (ahead * dx - perTurn * dy) * scale, (ahead * dy + perTurn * dx) * scale);
  }
}
