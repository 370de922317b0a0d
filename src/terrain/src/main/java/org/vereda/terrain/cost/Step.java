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

  /** Becomes a step over the face that a FaceCost is on. */
  public Step price(FaceCost faceCost, double stepX, double stepY) {
    dx = stepX;
    dy = stepY;
    if (!faceCost.priceByForce(this)) {
      priceByTurning(faceCost);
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
  public double derivative(double alongX, double alongY) {
    return perX * alongX + perY * alongY;
  }

  /** Becomes a copy of another step. */
  public void copy(Step other) {
    dx = other.dx;
    dy = other.dy;
    set(other.cost, other.perX, other.perY);
  }

  /** Takes as its gradient that of one step, moved a share of the way to that of another. */
  public void mixGradients(Step one, Step other, double share) {
    set(
        cost,
        one.perX + share * (other.perX - one.perX),
        one.perY + share * (other.perY - one.perY));
  }

  void set(double newCost, double newPerX, double newPerY) {
    cost = newCost;
    perX = newPerX;
    perY = newPerY;
  }

  /** Cost grows in proportion along a step, so one turn gives the whole gradient. */
  private void priceByTurning(FaceCost faceCost) {
    double ahead = faceCost.cost(dx, dy);
    double perTurn = (faceCost.cost(dx - TURN * dy, dy + TURN * dx) - ahead) * (1 / TURN);
    double scale = 1 / (dx * dx + dy * dy + Double.MIN_NORMAL);
    set(ahead, (ahead * dx - perTurn * dy) * scale, (ahead * dy + perTurn * dx) * scale);
  }
}
