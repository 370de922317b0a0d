package org.vereda.planar.curves;

import java.util.function.DoubleUnaryOperator;

/** Finds where a continuous function is zero, by Ridders' method. */
final class Root {
  private Root() {}

  /** A root between two arguments; without a change of sign, the one whose value is nearer zero. */
  static double between(double a, double b, DoubleUnaryOperator function) {
    double atA = function.applyAsDouble(a);
    double atB = function.applyAsDouble(b);
    double step = Double.POSITIVE_INFINITY;
    // Each round at least halves the bracket, and in the end doubles the digits that are right.
    for (int round = 0; round < 52 && atA * atB < 0 && step > 1e-11 * Math.abs(b); round++) {
      double middle = (a + b) / 2;
      double atMiddle = function.applyAsDouble(middle);
      double pull = Math.signum(atA) * atMiddle / Math.sqrt(atMiddle * atMiddle - atA * atB);
      double guess = middle + (middle - a) * pull;
      double atGuess = function.applyAsDouble(guess);
      if (atMiddle * atGuess < 0) {
        a = middle;
        atA = atMiddle;
      } else if (atB * atGuess < 0) {
        a = b;
        atA = atB;
      }
      step = Math.abs(guess - b);
      b = guess;
      atB = atGuess;
    }
    return Math.abs(atA) < Math.abs(atB) ? a : b;
  }
}
