package org.vereda.terrain.cost;

import java.util.function.DoubleUnaryOperator;

/**
 * The formula of one cost model, for one kilogram. A step is given by its rise and the square of
 * its horizontal run, in metres: most formulas never need the run itself.
 */
@FunctionalInterface
interface CostFunction {
  /** Standard gravity, in m/s². */
  double G = 9.80665;

  /** Guerra Filho §3.1: the whole force that holds speed and heading, times the distance. */
  CostFunction FORCE =
      new CostFunction() {
        @Override
        public double cost(double runSquared, double rise, double friction, double cosSlope) {
          // g·√((sin²α + μ²cos²α)·l² + 2μ·cosα·dz·l), where μ·cosα is the drag.
          double drag = friction * cosSlope;
          double lengthSquared = runSquared + rise * rise;
          double square =
              (1 - cosSlope * cosSlope + drag * drag) * lengthSquared
                  + 2 * drag * rise * Math.sqrt(lengthSquared);
          return G * Math.sqrt(Math.abs(square));
        }

        @Override
        public double onRoad(double runSquared, double rise, double friction) {
          return G * Math.abs(friction * Math.sqrt(runSquared) + rise);
        }
      };

  /** Rowe and Ross: only pushing costs. */
  CostFunction WORK =
      (runSquared, rise, friction, cosSlope) -> {
        double push = friction * Math.sqrt(runSquared) + rise;
        return push > 0 ? G * push : 0;
      };

  CostFunction LENGTH =
      (runSquared, rise, friction, cosSlope) -> friction * Math.sqrt(runSquared + rise * rise);

  /** The friction is seconds for each horizontal metre. */
  CostFunction DRIVING = (runSquared, rise, friction, cosSlope) -> friction * Math.sqrt(runSquared);

  /** The cost of a straight step on a face whose slope has the given cosine. */
  double cost(double runSquared, double rise, double friction, double cosSlope);

  /** The cost of a step along a road, which is level from side to side. */
  default double onRoad(double runSquared, double rise, double friction) {
    return cost(runSquared, rise, friction, 1);
  }

  /** The steepest gradients for which the formula holds. */
  default Gradients domain() {
    return Gradients.ANY;
  }

  /** The law that charges each horizontal metre by its gradient, times the friction. */
  static CostFunction ofPace(DoubleUnaryOperator pace) {
    return (runSquared, rise, friction, cosSlope) -> {
      double run = Math.sqrt(runSquared);
      return run == 0 ? 0 : friction * run * pace.applyAsDouble(rise / run);
    };
  }
}
