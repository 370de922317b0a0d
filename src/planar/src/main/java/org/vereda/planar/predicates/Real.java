package org.vereda.planar.predicates;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A number that remembers how it was made, for sign tests on constructed points such as crossings.
 *
 * <p>Each operation keeps a double and a bound on its error. Only when that cannot tell a sign is
 * the number worked out again, as a {@link Fraction}.
 */
public final class Real {
  /** Covers the rounding of the error bound itself. */
  private static final double MARGIN = 1 + 0x1p-48;

  /** Covers underflow. */
  private static final double FLOOR = 0x1p-900;

  private final double estimate;
  private final double error;
  private final Supplier<Fraction> recipe;
  private @Nullable Fraction exact;

  private Real(double estimate, double error, Supplier<Fraction> recipe) {
    this.estimate = estimate;
    this.error = error;
    this.recipe = recipe;
  }

  public static Real of(double value) {
    return new Real(value, 0, () -> Fraction.of(value));
  }

  /** The formula's value without its intermediate steps, which are made again if ever needed. */
  public static Real compact(Supplier<Real> formula) {
    Real value = formula.get();
    return new Real(value.estimate, value.error, () -> formula.get().exact());
  }

  public Real plus(Real other) {
    return sum(other.estimate, other.error, () -> exact().plus(other.exact()));
  }

  public Real minus(Real other) {
    return sum(-other.estimate, other.error, () -> exact().plus(other.exact().negated()));
  }

  public Real times(Real other) {
    double product = estimate * other.estimate;
    double bound;
    if (isPlain() && other.isPlain()) {
      bound = Math.abs(Exact.productError(estimate, other.estimate, product));
    } else {
      double inherited =
          error * Math.abs(other.estimate) + other.error * (Math.abs(estimate) + error);
      bound = widened(inherited, product);
    }
    return new Real(product, bound, () -> exact().times(other.exact()));
  }

  /** The quotient by a number that is not zero. */
  public Real over(Real divisor) {
    double quotient = estimate / divisor.estimate;
    double leastDivisor = Math.max(0, Math.abs(divisor.estimate) - divisor.error);
    double inherited = (error + Math.abs(quotient) * divisor.error + FLOOR) / leastDivisor;
    return new Real(quotient, widened(inherited, quotient), () -> exact().over(divisor.exact()));
  }

  /** The square root of a number that is not negative. */
  public Real squareRoot() {
    double root = Math.sqrt(estimate);
    return new Real(root, widened(error / root, root), () -> exact().squareRoot());
  }

  /** Returns 1, 0 or -1. */
  public int sign() {
    // After an overflow the bound is infinite or NaN, and both tests fail.
    return error == 0 || Math.abs(estimate) > error ? (int) Math.signum(estimate) : exact().sign();
  }

  /** The sign of this number minus the other. */
  public int compare(Real other) {
    double gap = estimate - other.estimate;
    if (Math.abs(gap) > (error + other.error) * MARGIN) {
      return gap > 0 ? 1 : -1;
    }
    return minus(other).sign();
  }

  /** A quick guess at the value, with no promise. */
  public double estimate() {
    return estimate;
  }

  /** The nearest double. */
  public double rounded() {
    return error == 0 ? estimate : exact().rounded();
  }

  private Real sum(double term, double termError, Supplier<Fraction> exactSum) {
    double sum = estimate + term;
    double rounding = Math.abs(Exact.sumError(estimate, term, sum));
    return new Real(sum, (error + termError + rounding) * MARGIN, exactSum);
  }

  private boolean isPlain() {
    return error == 0 && Exact.isTame(estimate);
  }

  private static double widened(double inherited, double result) {
    return (inherited + 0x1p-53 * Math.abs(result)) * MARGIN + FLOOR;
  }

  private Fraction exact() {
    if (exact == null) {
      exact = error == 0 ? Fraction.of(estimate) : recipe.get();
    }
    return exact;
  }
}
