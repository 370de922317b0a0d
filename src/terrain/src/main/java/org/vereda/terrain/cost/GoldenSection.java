package org.vereda.terrain.cost;

import java.util.function.DoubleUnaryOperator;
import org.vereda.Internal;

/** Finds the lowest point of a function that falls and then rises. It needs no derivative. */
@Internal
public final class GoldenSection {
  private static final double SHRINK = (Math.sqrt(5) - 1) / 2;

  private GoldenSection() {}

  /** The best argument that was tried, once the minimum is known to within a precision. */
  public static double argMin(DoubleUnaryOperator f, double low, double high, double precision) {
    double left = high - SHRINK * (high - low);
    double right = low + SHRINK * (high - low);
    double atLeft = f.applyAsDouble(left);
    double atRight = f.applyAsDouble(right);
    while (high - low > precision) {
      if (atLeft <= atRight) {
        high = right;
        right = left;
        atRight = atLeft;
        left = high - SHRINK * (high - low);
        atLeft = f.applyAsDouble(left);
      } else {
        low = left;
        left = right;
        atLeft = atRight;
        right = low + SHRINK * (high - low);
        atRight = f.applyAsDouble(right);
      }
    }
    return atLeft <= atRight ? left : right;
  }
}
