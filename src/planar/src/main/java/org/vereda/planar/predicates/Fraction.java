package org.vereda.planar.predicates;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;

/**
 * The number {@code numerator / denominator * 2^exponent}, with a positive denominator.
 *
 * <p>Arithmetic is exact until a square root is taken. What descends from one is kept to 640 bits,
 * and a sum in which more than half of those cancel counts as zero.
 */
record Fraction(BigInteger numerator, BigInteger denominator, int exponent, boolean isExact) {
  private static final int BITS = 640;
  private static final Fraction NOTHING = new Fraction(ZERO, ONE, 0, true);

  static Fraction of(double value) {
    if (value == 0) {
      return NOTHING;
    }
    int exponent = Math.getExponent(value) - 52;
    long digits = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(digits);
    return new Fraction(BigInteger.valueOf(digits >> zeros), ONE, exponent + zeros, true);
  }

  int sign() {
    return numerator.signum();
  }

  Fraction negated() {
    return new Fraction(numerator.negate(), denominator, exponent, isExact);
  }

  Fraction plus(Fraction other) {
    int least = Math.min(exponent, other.exponent);
    BigInteger mine = numerator.shiftLeft(exponent - least);
    BigInteger theirs = other.numerator.shiftLeft(other.exponent - least);
    BigInteger common = denominator;
    if (!denominator.equals(other.denominator)) {
      mine = mine.multiply(other.denominator);
      theirs = theirs.multiply(denominator);
      common = denominator.multiply(other.denominator);
    }
    BigInteger sum = mine.add(theirs);
    boolean cancels = !(isExact && other.isExact) && sum.bitLength() < mine.bitLength() - BITS / 2;
    return cancels ? NOTHING : result(sum, common, least, other);
  }

  Fraction times(Fraction other) {
    return result(
        numerator.multiply(other.numerator),
        denominator.multiply(other.denominator),
        exponent + other.exponent,
        other);
  }

  Fraction over(Fraction divisor) {
    BigInteger top = divisor.sign() < 0 ? divisor.denominator.negate() : divisor.denominator;
    return times(new Fraction(top, divisor.numerator.abs(), -divisor.exponent, divisor.isExact));
  }

  Fraction squareRoot() {
    Fraction wide = truncated(2 * BITS);
    BigInteger square = wide.numerator.shiftLeft(wide.exponent & 1);
    return sign() == 0 ? NOTHING : new Fraction(root(square), ONE, wide.exponent >> 1, false);
  }

  /** The nearest double. */
  double rounded() {
    Fraction wide = truncated(128);
    return Math.scalb(wide.numerator.doubleValue(), wide.exponent);
  }

  /** Newton's step from the root of the upper half: far quicker than BigInteger.sqrt. */
  private static BigInteger root(BigInteger square) {
    if (square.bitLength() < 100) {
      return BigInteger.valueOf((long) Math.sqrt(square.doubleValue()));
    }
    int shift = square.bitLength() / 4 - 2;
    BigInteger guess = root(square.shiftRight(2 * shift)).shiftLeft(shift);
    return guess.add(square.divide(guess)).shiftRight(1);
  }

  private Fraction result(BigInteger top, BigInteger bottom, int power, Fraction other) {
    if (top.signum() == 0) {
      return NOTHING;
    }
    Fraction result = new Fraction(top, bottom, power, isExact && other.isExact);
    return result.isExact ? result : result.truncated(BITS);
  }

  private Fraction truncated(int bits) {
    int shift = bits + denominator.bitLength() - numerator.bitLength();
    return new Fraction(
        numerator.shiftLeft(shift).divide(denominator), ONE, exponent - shift, false);
  }
}
