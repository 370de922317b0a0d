package org.vereda.planar.collect;

import java.util.function.IntBinaryOperator;

/** Sorts indices by what they point to, without boxes. Equal ones keep their order. */
public final class IndexSort {
  private static final int SHORT = 12;

  private IndexSort() {}

  /** Returns the numbers from 0 up to the count, in the order of a comparator. */
  public static int[] order(int count, IntBinaryOperator comparator) {
    int[] indices = new int[count];
    for (int i = 0; i < count; i++) {
      indices[i] = i;
    }
    sort(indices, count <= SHORT ? indices : indices.clone(), 0, count, comparator);
    return indices;
  }

  /**
   * The same, and quicker, for a comparator that goes first by a number. Most of each number's bits
   * are sorted along with its index, and the comparator only orders those that then tie.
   */
  public static int[] order(double[] keys, int count, IntBinaryOperator comparator) {
    long indexMask = 2L * Integer.highestOneBit(count | 1) - 1;
    long[] packed = new long[count];
    for (int i = 0; i < count; i++) {
      long bits = Double.doubleToRawLongBits(keys[i] + 0.0);
      packed[i] = ((bits ^ ((bits >> 63) >>> 1)) & ~indexMask) | i;
    }
    RadixSort.sort(packed);
    int[] indices = new int[count];
    for (int i = 0; i < count; i++) {
      indices[i] = (int) (packed[i] & indexMask);
    }
    int[] spare = indices.clone();
    for (int from = 0, to = 1; to <= count; to++) {
      if (to == count || ((packed[to] ^ packed[from]) & ~indexMask) != 0) {
        sort(indices, spare, from, to, comparator);
        from = to;
      }
    }
    return indices;
  }

  /** Both arrays start with the same values in the range. The target ends with them sorted. */
  private static void sort(
      int[] target, int[] spare, int from, int to, IntBinaryOperator comparator) {
    if (to - from <= SHORT) {
      for (int i = from + 1; i < to; i++) {
        int index = target[i];
        int j = i;
        for (; j > from && comparator.applyAsInt(target[j - 1], index) > 0; j--) {
          target[j] = target[j - 1];
        }
        target[j] = index;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(spare, target, from, middle, comparator);
    sort(spare, target, middle, to, comparator);
    for (int i = from, left = from, right = middle; i < to; i++) {
      boolean takeLeft =
          right == to || (left < middle && comparator.applyAsInt(spare[left], spare[right]) <= 0);
      target[i] = takeLeft ? spare[left++] : spare[right++];
    }
  }
}
