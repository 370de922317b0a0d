package org.vereda.wps.layer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as users write them and as messages show them. */
public final class Numbers {
  /** Stricter than Java, which also takes 1d, 0x1p3 and NaN. */
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private static final MathContext SHOWN_DIGITS = new MathContext(9);

  private Numbers() {}

  /** The finite number that a value is or spells, and NaN for anything else. */
  public static double parse(@Nullable Object value) {
    double number = Double.NaN;
    if (value instanceof Number given && !(value instanceof Float)) {
      number = given.doubleValue();
    } else if (value != null) {
      // A Float goes by its text, so that 0.3 stays 0.3.
      String text = value.toString().strip();
      number = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }
    return Double.isFinite(number) ? number : Double.NaN;
  }

  /** A number for a message, with no needless digits. */
  public static String show(double number) {
    if (!Double.isFinite(number) || Math.abs(number) >= 1e15) {
      return Double.toString(number);
    }
    return BigDecimal.valueOf(number).round(SHOWN_DIGITS).stripTrailingZeros().toPlainString();
  }
}
