package org.vereda.planar.tiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** A packed R-tree of numbered boxes, in Morton order. Any number of threads may search it. */
public final class BoxIndex {
  private static final int FAN = 8;

  /** The boxes in the order of the curve. */
  private final int[] items;

  /** From the items up: the boxes of each level, where one covers FAN of the level below. */
  private final double[][] levels;

  /** Takes minX, minY, maxX and maxY for each box. */
  public BoxIndex(double[] boxes) {
    items = new int[boxes.length / 4];
    Arrays.setAll(items, new MortonOrder(boxes)::item);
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

  /** Whether any other box comes within a distance of the one at a place in that order. */
  public boolean hasNeighbour(int place, double distance) {
    Box near = Box.around(levels[0], 2 * place, 2 * place + 2).grown(distance);
    return anyMatch(near, other -> other != items[place]);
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

  /**
   * Offers the boxes that a ray straight down from a point meets, mostly the higher ones first.
   *
   * @param offer returns a y below which the ray need not go on
   */
  public void forEachBelow(double x, double y, IntToDoubleFunction offer) {
    searchBelow(levels.length - 1, 0, x, y, Double.NEGATIVE_INFINITY, offer);
  }

  /** Returns the new floor. */
  private double searchBelow(
      int depth, int first, double x, double y, double floor, IntToDoubleFunction offer) {
    double[] level = levels[depth];
    for (int node = Math.min(first + FAN, level.length / 4) - 1; node >= first; node--) {
      if (meets(level, node, x, floor, x, y)) {
        floor =
            depth == 0
                ? Math.max(floor, offer.applyAsDouble(items[node]))
                : searchBelow(depth - 1, FAN * node, x, y, floor, offer);
      }
    }
    return floor;
  }

  private static boolean meets(
      double[] level, int node, double minX, double minY, double maxX, double maxY) {
    // One branch for four tests, since each alone is a toss of a coin.
    boolean meets = level[4 * node] <= maxX;
    meets &= level[4 * node + 1] <= maxY;
    meets &= level[4 * node + 2] >= minX;
    meets &= level[4 * node + 3] >= minY;
    return meets;
  }

  private boolean search(int depth, int first, Box box, IntPredicate test) {
    double[] level = levels[depth];
    for (int node = first, end = Math.min(first + FAN, level.length / 4); node < end; node++) {
      if (meets(level, node, box.minX(), box.minY(), box.maxX(), box.maxY())
          && (depth == 0 ? test.test(items[node]) : search(depth - 1, FAN * node, box, test))) {
        return true;
      }
    }
    return false;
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
