package org.vereda.terrain.accuracy;

import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.vereda.terrain.Formula;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;

/** What a step costs, from {@link Formula} alone: in switchbacks too, and either way or both. */
final class Price {
  final Formula formula;
  final Direction direction;

  /** In degrees, or 90 for no limit. */
  final double maxSlope;

  private final double limit;
  private final double[] critical = new double[2];

  Price(Formula formula, Direction direction, double maxSlope) {
    this.formula = formula;
    this.direction = direction;
    this.maxSlope = maxSlope;
    limit = maxSlope < 90 ? Math.tan(Math.toRadians(maxSlope)) : Double.POSITIVE_INFINITY;
    boolean walks = Set.of(Formula.HIKING, Formula.NAISMITH, Formula.ENERGY).contains(formula);
    for (int up = 0; up < 2; up++) {
      int sense = 2 * up - 1;
      critical[up] = limit;
      for (double gradient = 0.1;
          walks && gradient < Math.min(limit, 0.4);
          gradient += 1e-4 - 1e-12) {
        if (straight(1 / (gradient + 1e-4), sense, 1, 0) > straight(1 / gradient, sense, 1, 0)) {
          critical[up] = gradient;
          break;
        }
      }
    }
  }

  CostModel model() {
    return formula.model.withMaxSlope(maxSlope);
  }

  /** Any such cost can be walked. */
  double onGround(double run, double rise, double friction, double slope) {
    double gradient = critical[rise > 0 ? 1 : 0];
    double cost = straight(Math.max(run, Math.abs(rise) / gradient), rise, friction, slope);
    return gradient < limit && Math.abs(rise) > gradient * run && Math.abs(rise) <= limit * run
        ? Math.min(cost, straight(run, rise, friction, slope))
        : cost;
  }

  double onRoad(double run, double rise, double friction) {
    if (Math.abs(rise) > limit * run) {
      return Double.POSITIVE_INFINITY;
    }
    return formula == Formula.FORCE
        ? eitherWay(up -> Formula.G * Math.abs(friction * run + up), rise)
        : straight(run, rise, friction, 0);
  }

  /** No path costs less, on ground with no friction below this one. */
  double floor(double distance, double rise, double friction) {
    if (formula == Formula.LENGTH) {
      return eitherWay(
          up ->
              friction
                  * Math.max(
                      Math.hypot(distance, up), Math.abs(up) / Math.sin(Math.toRadians(maxSlope))),
          rise);
    }
    // Cost is convex in run and rise, and grows with the run once switchbacks have been allowed
    // for.
    boolean convex = formula == Formula.HIKING || formula == Formula.WORK;
    return convex ? onGround(distance, rise, friction, 0) : 0;
  }

  private double straight(double run, double rise, double friction, double slope) {
    return eitherWay(up -> formula.step(run, up, friction, slope), rise);
  }

  private double eitherWay(DoubleUnaryOperator cost, double rise) {
    return (direction == Direction.TO ? 0 : cost.applyAsDouble(rise))
        + (direction == Direction.FROM ? 0 : cost.applyAsDouble(-rise));
  }

  @Override
  public String toString() {
    return formula + " " + direction + (maxSlope < 90 ? " maxSlope " + maxSlope : "");
  }
}
