package org.vereda.planar.collect;

import java.util.Arrays;

/** Sorts longs by their digits, which for many is some three times as quick as comparing them. */
public final class RadixSort {
  private static final int FEW = 2048;
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private RadixSort() {}

  /** As {@link Arrays#sort(long[])}. */
  public static void sort(long[] values) {
    if (values.length < FEW) {
      Arrays.sort(values);
      return;
    }
    long[] source = values;
    long[] target = new long[values.length];
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      int[] places = new int[DIGITS + 1];
      for (long value : source) {
        places[1 + digit(value, shift)]++;
      }
      for (int digit = 1; digit < DIGITS; digit++) {
        places[digit] += places[digit - 1];
      }
      for (long value : source) {
        target[places[digit(value, shift)]++] = value;
      }
      // There are six passes, so the last fills the given array.
      long[] filled = target;
      target = source;
      source = filled;
    }
  }

  private static int digit(long value, int shift) {
    return (int) ((value ^ Long.MIN_VALUE) >>> shift) & (DIGITS - 1);
  }
}
