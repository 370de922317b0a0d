package org.vereda.terrain.tiled;

import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;

/** Costs for some nodes of a block, each with its derivative along the node's edge, or NaN. */
final class Offers {
  final IntList nodes = new IntList(64);
  final DoubleList costs = new DoubleList(64);
  final DoubleList trends = new DoubleList(64);

  void add(int node, double cost, double trend) {
    nodes.add(node);
    costs.add(cost);
    trends.add(trend);
  }

  int size() {
    return nodes.size();
  }
}
