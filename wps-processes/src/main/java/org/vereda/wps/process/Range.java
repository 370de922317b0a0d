package org.vereda.wps.process;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The numbers that an input accepts. An infinite end is no limit. */
public record Range(double low, boolean includesLow, double high, boolean includesHigh) {
  public static final Range ANY = above(Double.NEGATIVE_INFINITY);
  public static final Range POSITIVE = above(0);

  public static Range above(double low) {
    return new Range(low, false, Double.POSITIVE_INFINITY, false);
  }

  public static Range atLeast(double low) {
    return new Range(low, true, Double.POSITIVE_INFINITY, false);
  }

  public Range below(double limit) {
    return new Range(low, includesLow, limit, false);
  }

  public Range atMost(double limit) {
    return new Range(low, includesLow, limit, true);
  }

  boolean contains(double value) {
    return (includesLow ? value >= low : value > low)
        && (includesHigh ? value <= high : value < high);
  }

  /** The range in words, to follow a noun: " above 0 and at most 90". */
  String phrase() {
    List<String> limits = new ArrayList<>();
    if (Double.isFinite(low)) {
      limits.add((includesLow ? " of at least " : " above ") + plain(low));
    }
    if (Double.isFinite(high)) {
      limits.add((includesHigh ? " at most " : " below ") + plain(high));
    }
    return String.join(" and", limits);
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
