package org.vereda.terrain.tiled;

import org.jspecify.annotations.Nullable;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;

/** Costs for some nodes of a block, each with its derivative along the node's edge, or NaN. */
final class Offers {
  final IntList nodes = new IntList(64);
  final DoubleList costs = new DoubleList(64);
  final DoubleList derivatives = new DoubleList(64);

  /** All the labels of a block. */
  static Offers of(Block block, byte @Nullable [] labels) {
    Offers offers = new Offers();
    for (int node = 0; labels != null && node < block.nodeLimit(); node++) {
      if (block.cost(labels, node) < Double.POSITIVE_INFINITY) {
        offers.add(node, block.cost(labels, node), block.derivative(labels, node));
      }
    }
    return offers;
  }

  void add(int node, double cost, double derivative) {
    nodes.add(node);
    costs.add(cost);
    derivatives.add(derivative);
  }

  double leastCost() {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < costs.size(); i++) {
      least = Math.min(least, costs.get(i));
    }
    return least;
  }

  int size() {
    return nodes.size();
  }
}
