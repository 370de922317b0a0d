package org.vereda.terrain.cost;

import java.util.function.DoubleUnaryOperator;

/** The walking models, as the cost of one horizontal metre at a gradient (uphill is positive). */
final class WalkingCosts {
  /** Langmuir's descent turns from a help to a hindrance here, at 12 degrees. */
  private static final double STEEP_DESCENT = -0.2125;

  /** Minetti's treadmill went no steeper than this. */
  private static final double MEASURED = 0.45;

  private WalkingCosts() {}

  /** Seconds, at Tobler's 6·exp(-3.5·|s + 0.05|) km/h. */
  static double tobler(double gradient) {
    return 0.6 * Math.exp(3.5 * Math.abs(gradient + 0.05));
  }

  /** Seconds, after Naismith and Langmuir, with the coefficients of GRASS r.walk. */
  static double naismith(double gradient) {
    double perMetreUp = gradient >= 0 ? 6 : gradient >= STEEP_DESCENT ? 1.9998 : -1.9998;
    return 0.72 + perMetreUp * gradient;
  }

  /**
   * Joules a kilogram. Minetti measured along the slope. Above his range cost follows the tangent.
   * Below it the tangent would fall to nothing, so cost stays in proportion to the gradient.
   */
  static double minetti(double gradient) {
    double s = gradient > MEASURED ? MEASURED : Math.max(gradient, -MEASURED);
    double cost = ((((280.5 * s - 58.7) * s - 76.8) * s + 51.9) * s + 19.6) * s + 2.5;
    double derivative =
        s < 0 ? cost / s : (((5 * 280.5 * s - 4 * 58.7) * s - 3 * 76.8) * s + 2 * 51.9) * s + 19.6;
    return (cost + derivative * (gradient - s)) * Math.sqrt(1 + gradient * gradient);
  }

  /**
   * The gradient at which a metre of height first comes cheapest, or infinity if steeper is always
   * better. Steeper ground is best taken in switchbacks at this gradient.
   *
   * @param pace the cost of a horizontal metre at a positive gradient
   */
  static double criticalGradient(DoubleUnaryOperator pace) {
    DoubleUnaryOperator perHeight = gradient -> pace.applyAsDouble(gradient) / gradient;
    double step = 1.02;
    for (double gradient = 0.005; gradient < 20; gradient *= step) {
      if (perHeight.applyAsDouble(gradient * step) > perHeight.applyAsDouble(gradient)) {
        return GoldenSection.argMin(perHeight, gradient / step, gradient * step, 1e-9);
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
