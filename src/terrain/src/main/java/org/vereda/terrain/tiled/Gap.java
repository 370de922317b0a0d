package org.vereda.terrain.tiled;

import java.util.Arrays;

/** The shares by which a front differs from a finer solution, where both have a cost. */
final class Gap {
  private Gap() {}

  /** Hears of the gap at one node. */
  @FunctionalInterface
  interface Listener {
    void at(double x, double y, double share);
  }

  /**
   * Compares the least costs over all layers.
   *
   * @param steps a cost counts as that of so many of the cheapest half squares at least. Else any
   *     error at the foot of a free descent would be an infinite share.
   */
  static void measure(Front coarse, FinerLabels fine, double steps, Listener listener) {
    for (long id : coarse.reached()) {
      Block block = coarse.blocks.get(id);
      double[] own = new double[block.nodeLimit()];
      Arrays.fill(own, Double.POSITIVE_INFINITY);
      double[] truth = own.clone();
      for (int layer : coarse.layers(id)) {
        double rate = coarse.rates[layer];
        byte[] labels = coarse.labels(id, layer);
        byte[] finer = fine.labels(id, layer);
        for (int node = 0; node < own.length; node++) {
          own[node] = Math.min(own[node], rate * block.cost(labels, node));
          truth[node] = Math.min(truth[node], rate * block.cost(finer, node));
        }
      }
      double least = steps * block.cheapestStep(coarse.model);
      for (int node = 0; node < own.length; node++) {
        if (Math.max(own[node], truth[node]) < coarse.bound.limit()) {
          listener.at(
              block.x(node),
              block.y(node),
              Math.abs(own[node] - truth[node]) / Math.max(Math.abs(truth[node]), least));
        }
      }
    }
  }
}
