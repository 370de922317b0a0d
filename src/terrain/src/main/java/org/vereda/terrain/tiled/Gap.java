package org.vereda.terrain.tiled;

import java.util.Arrays;

/** The shares by which two fronts on one lattice differ, where both have a cost. */
final class Gap {
  private Gap() {}

  /** Hears of the gap at one node. */
  @FunctionalInterface
  interface Listener {
    void at(double x, double y, double share);
  }

  /**
   * Compares the least cost over all layers with that of a front on a lattice twice as fine.
   *
   * @param steps a cost counts as that of so many of the cheapest half squares at least. Else any
   *     error at the foot of a free descent would be an infinite share.
   */
  static void measure(Front coarse, Front fine, double steps, Listener listener) {
    for (long id : coarse.reached()) {
      Block block = coarse.blocks.get(id);
      double[] own = new double[block.nodeLimit()];
      Arrays.fill(own, Double.POSITIVE_INFINITY);
      double[] truth = own.clone();
      for (int layer : coarse.layers(id)) {
        double rate = coarse.rates[layer];
        byte[] labels = coarse.labels(id, layer);
        Offers finer = new Offers();
        NestedLattices.offer(fine, layer, block, finer);
        for (int i = 0; i < finer.size(); i++) {
          int node = finer.nodes.get(i);
          own[node] = Math.min(own[node], rate * block.cost(labels, node));
          truth[node] = Math.min(truth[node], rate * finer.costs.get(i));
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
