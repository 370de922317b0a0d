package org.vereda.planar.predicates;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A number that sums and products of finite doubles yield without any rounding. Immutable.
 *
 * <p>It is held as a floating-point expansion (Shewchuk, 1997): a sum of doubles whose bits do not
 * overlap. Only where that would overflow or underflow does it turn into a {@link BigDecimal}.
 */
public final class Exact {
  /** Terms between these magnitudes can be multiplied without losing a bit. */
  private static final double SMALLEST = 0x1p-450;

  private static final double LARGEST = 0x1p450;

  /** Rising in magnitude, and none is zero. */
  private final double[] terms;

  private final @Nullable BigDecimal decimal;
  private int size;

  private Exact(int capacity) {
    terms = new double[capacity];
    decimal = null;
  }

  private Exact(BigDecimal value) {
    terms = new double[0];
    decimal = value;
  }

  public static Exact of(double value) {
    Exact exact = new Exact(1);
    exact.append(value);
    return exact;
  }

  /** Returns a - b. */
  public static Exact difference(double a, double b) {
    double rounded = a - b;
    double error = sumError(a, -b, rounded);
    if (!Double.isFinite(error)) {
      return of(a).minus(of(b));
    }
    Exact exact = new Exact(2);
    exact.append(error);
    exact.append(rounded);
    return exact;
  }

  public Exact plus(Exact other) {
    return isTame() && other.isTame()
        ? merged(other, 1)
        : new Exact(toDecimal().add(other.toDecimal()));
  }

  public Exact minus(Exact other) {
    return isTame() && other.isTame()
        ? merged(other, -1)
        : new Exact(toDecimal().subtract(other.toDecimal()));
  }

  public Exact times(Exact other) {
    if (!isTame() || !other.isTame()) {
      return new Exact(toDecimal().multiply(other.toDecimal()));
    }
    if (size < other.size) {
      return other.times(this);
    }
    if (other.size == 0) {
      return other;
    }
    Exact product = scaled(other.terms[0]);
    for (int i = 1; i < other.size; i++) {
      product = product.merged(scaled(other.terms[i]), 1);
    }
    return product;
  }

  public Exact squared() {
    return times(this);
  }

  /** Returns 1, 0 or -1. */
  public int sign() {
    if (decimal != null) {
      return decimal.signum();
    }
    return size == 0 ? 0 : terms[size - 1] > 0 ? 1 : -1;
  }

  /** The value, to within a few units in the last place. */
  public double approximate() {
    if (decimal != null) {
      return decimal.doubleValue();
    }
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += terms[i];
    }
    return sum;
  }

  /** Whether a double is safe as a factor in {@link #productError}. */
  static boolean isTame(double value) {
    return value == 0 || (Math.abs(value) >= SMALLEST && Math.abs(value) <= LARGEST);
  }

  private boolean isTame() {
    return decimal == null && (size == 0 || (isTame(terms[0]) && isTame(terms[size - 1])));
  }

  /** What rounding took from a + b. */
  public static double sumError(double a, double b, double sum) {
    double roundedB = sum - a;
    return (a - (sum - roundedB)) + (b - roundedB);
  }

  /** What rounding took from a b. Math.fma would do, but crawls on hardware that lacks it. */
  public static double productError(double a, double b, double product) {
    double highA = highHalf(a);
    double highB = highHalf(b);
    double lowA = a - highA;
    double lowB = b - highB;
    return lowA * lowB - (product - highA * highB - lowA * highB - highA * lowB);
  }

  private static double highHalf(double value) {
    double spread = (0x1p27 + 1) * value;
    return spread - (spread - value);
  }

  private Exact merged(Exact other, int otherSign) {
    Exact result = new Exact(size + other.size);
    double carry = 0;
    for (int i = 0, j = 0; i < size || j < other.size; ) {
      boolean mine = j == other.size || (i < size && Math.abs(terms[i]) < Math.abs(other.terms[j]));
      carry = result.accumulate(carry, mine ? terms[i++] : otherSign * other.terms[j++]);
    }
    result.append(carry);
    return result;
  }

  private Exact scaled(double factor) {
    Exact result = new Exact(2 * size);
    double carry = 0;
    for (int i = 0; i < size; i++) {
      double product = terms[i] * factor;
      carry = result.accumulate(carry, productError(terms[i], factor, product));
      carry = result.accumulate(carry, product);
    }
    result.append(carry);
    return result;
  }

  /** Returns the rounded sum, and keeps what rounding took as the next term. */
  private double accumulate(double carry, double term) {
    double sum = carry + term;
    append(sumError(carry, term, sum));
    return sum;
  }

  private void append(double term) {
    if (term != 0) {
      terms[size++] = term;
    }
  }

  private BigDecimal toDecimal() {
    BigDecimal sum = decimal == null ? BigDecimal.ZERO : decimal;
    for (int i = 0; i < size; i++) {
      sum = sum.add(new BigDecimal(terms[i]));
    }
    return sum;
  }
}
