package org.vereda.planar.tiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.locationtech.jts.shape.fractal.HilbertCode;

/** A packed Hilbert R-tree of numbered boxes. Any number of threads may search it. */
public final class BoxIndex {
  private static final int FAN = 8;
  private static final int HILBERT_LEVEL = 15;

  /** The boxes in the order of the curve. */
  private final int[] items;

  /** From the items up: the boxes of each level, where one covers FAN of the level below. */
  private final double[][] levels;

  /** Takes minX, minY, maxX and maxY for each box. */
  public BoxIndex(double[] boxes) {
    items = alongCurve(boxes);
    double[] level = new double[boxes.length];
    for (int i = 0; i < items.length; i++) {
      System.arraycopy(boxes, 4 * items[i], level, 4 * i, 4);
    }
    List<double[]> all = new ArrayList<>();
    for (all.add(level); level.length > 4 * FAN; all.add(level)) {
      level = parents(level);
    }
    levels = all.toArray(double[][]::new);
  }

  /** The box at a place in an order in which neighbours lie near each other. */
  public int inSpatialOrder(int place) {
    return items[place];
  }

  /** Offers the boxes that meet a box to a test, until one passes. Returns whether one did. */
  public boolean anyMatch(Box box, IntPredicate test) {
    return search(levels.length - 1, 0, box, test);
  }

  public void forEach(Box box, IntConsumer action) {
    anyMatch(
        box,
        item -> {
          action.accept(item);
          return false;
        });
  }

  private boolean search(int depth, int first, Box box, IntPredicate test) {
    double[] level = levels[depth];
    for (int node = first, end = Math.min(first + FAN, level.length / 4); node < end; node++) {
      // One branch for four tests, since each alone is a toss of a coin.
      boolean meets = level[4 * node] <= box.maxX();
      meets &= level[4 * node + 1] <= box.maxY();
      meets &= level[4 * node + 2] >= box.minX();
      meets &= level[4 * node + 3] >= box.minY();
      if (meets
          && (depth == 0 ? test.test(items[node]) : search(depth - 1, FAN * node, box, test))) {
        return true;
      }
    }
    return false;
  }

  private static int[] alongCurve(double[] boxes) {
    long[] keys = new long[boxes.length / 4];
    Box all = Box.around(boxes, 0, 2 * keys.length);
    double scale = HilbertCode.maxOrdinate(HILBERT_LEVEL) / Math.max(all.width(), all.height());
    for (int i = 0; i < keys.length; i++) {
      int x = (int) (scale * ((boxes[4 * i] + boxes[4 * i + 2]) / 2 - all.minX()));
      int y = (int) (scale * ((boxes[4 * i + 1] + boxes[4 * i + 3]) / 2 - all.minY()));
      keys[i] = (long) HilbertCode.encode(HILBERT_LEVEL, x, y) << 32 | i;
    }
    Arrays.parallelSort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) keys[i]);
    return order;
  }

  private static double[] parents(double[] level) {
    int count = level.length / 4;
    double[] parents = new double[4 * ((count + FAN - 1) / FAN)];
    for (int first = 0; first < count; first += FAN) {
      Box.around(level, 2 * first, 2 * Math.min(count, first + FAN)).putAt(first / FAN, parents);
    }
    return parents;
  }
}
