package org.vereda.terrain.cost;

import java.util.function.DoubleUnaryOperator;

/** A gradient, as a positive number, for going up, for going down, and for doing both. */
record Gradients(double up, double down, double bothWays) {
  static final Gradients ANY =
      new Gradients(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Where a metre of height first comes cheapest at a pace. */
  static Gradients critical(DoubleUnaryOperator pace) {
    return new Gradients(
        WalkingCosts.criticalGradient(pace),
        WalkingCosts.criticalGradient(s -> pace.applyAsDouble(-s)),
        WalkingCosts.criticalGradient(s -> pace.applyAsDouble(s) + pace.applyAsDouble(-s)));
  }

  Gradients atMost(double most) {
    return new Gradients(Math.min(up, most), Math.min(down, most), Math.min(bothWays, most));
  }

  /** For a step that rises as it is searched, whichever way it is travelled. */
  double climb(Direction direction) {
    return direction == Direction.BOTH_WAYS ? bothWays : direction == Direction.FROM ? up : down;
  }

  double descent(Direction direction) {
    return direction == Direction.BOTH_WAYS ? bothWays : direction == Direction.FROM ? down : up;
  }
}
