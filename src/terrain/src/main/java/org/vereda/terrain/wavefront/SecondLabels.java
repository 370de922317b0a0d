package org.vereda.terrain.wavefront;

import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The source that came second at a node, and its cost. Only nodes beside a border have one, so they
 * are kept in small pages that are made on demand. Threads may work on different nodes at once.
 */
final class SecondLabels {
  static final int NONE = -1;

  private static final int PAGE = 16;

  /** An entry is the cost as a float, then the source plus one. So 0 is no second label. */
  private final AtomicReferenceArray<long[]> pages;

  SecondLabels(int nodeCount) {
    pages = new AtomicReferenceArray<>(nodeCount / PAGE + 1);
  }

  int source(int node) {
    return (int) entry(node) - 1;
  }

  /** The second label's cost, rounded up, or infinity. */
  double cost(int node) {
    long entry = entry(node);
    return entry == 0 ? Double.POSITIVE_INFINITY : Float.intBitsToFloat((int) (entry >> 32));
  }

  /** Makes a source the second, unless the present one is cheaper. */
  void offer(int node, double cost, int source) {
    if (cost < cost(node)) {
      float rounded = (float) cost;
      long bits = Float.floatToRawIntBits(rounded < cost ? Math.nextUp(rounded) : rounded);
      if (pages.getPlain(node / PAGE) == null) {
        pages.compareAndSet(node / PAGE, null, new long[PAGE]);
      }
      pages.get(node / PAGE)[node % PAGE] = bits << 32 | (source + 1);
    }
  }

  void clear(int node) {
    if (entry(node) != 0) {
      pages.getPlain(node / PAGE)[node % PAGE] = 0;
    }
  }

  private long entry(int node) {
    long[] page = pages.getPlain(node / PAGE);
    return page == null ? 0 : page[node % PAGE];
  }
}
