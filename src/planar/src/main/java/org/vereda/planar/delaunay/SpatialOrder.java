package org.vereda.planar.delaunay;

import java.util.Arrays;

/** Orders points along a Hilbert curve, so that neighbours in the order are near in the plane. */
public final class SpatialOrder {
  private static final int BITS = 15;

  /** So few points in one cell of the curve may stay in any order. */
  private static final int CROWD = 8;

  private SpatialOrder() {}

  /** The indices of the points in that order. Equal points keep the order that they came in. */
  public static int[] of(double[] x, double[] y) {
    // The place on the curve in the high half, and the point in the low half.
    long[] entries = new long[x.length];
    Arrays.setAll(entries, i -> i);
    sort(x, y, entries, 0, entries.length);
    int[] order = new int[x.length];
    Arrays.setAll(order, i -> (int) entries[i]);
    return order;
  }

  private static void sort(double[] x, double[] y, long[] entries, int from, int to) {
    double minX = Double.POSITIVE_INFINITY;
    double minY = Double.POSITIVE_INFINITY;
    double maxX = Double.NEGATIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      int point = (int) entries[i];
      minX = Math.min(minX, x[point]);
      minY = Math.min(minY, y[point]);
      maxX = Math.max(maxX, x[point]);
      maxY = Math.max(maxY, y[point]);
    }
    double scale = ((1 << BITS) - 1) / Math.max(maxX - minX, maxY - minY);
    if (scale <= 0 || Double.isInfinite(scale)) {
      return;
    }
    for (int i = from; i < to; i++) {
      int point = (int) entries[i];
      long place = place((int) ((x[point] - minX) * scale), (int) ((y[point] - minY) * scale));
      entries[i] = place << 32 | point;
    }
    Arrays.sort(entries, from, to);
    // A far outlier squeezes all the other points into a few cells, which get a curve of their own.
    for (int start = from, end = from; start < to; start = end) {
      while (end < to && entries[end] >> 32 == entries[start] >> 32) {
        end++;
      }
      if (end - start > CROWD) {
        sort(x, y, entries, start, end);
      }
    }
  }

  private static int place(int column, int row) {
    int place = 0;
    for (int bit = BITS - 1; bit >= 0; bit--) {
      int east = (column >> bit) & 1;
      int north = (row >> bit) & 1;
      place = place << 2 | ((3 * east) ^ north);
      // The two southern quadrants are mirrored in a diagonal. Masks spare unpredictable branches.
      int change = ((column ^ row) ^ -east) & (north - 1);
      column ^= change;
      row ^= change;
    }
    return place;
  }
}
