package org.vereda.planar.overlay;

import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.tiles.Box;

/** The chains of each owner as one group with a box around it, so that they can move together. */
final class OwnerBoxes {
  private final IntList firsts = new IntList();
  private final DoubleList boxes = new DoubleList();

  private final IntList edgeCounts = new IntList();

  OwnerBoxes(Chains chains) {

    for (int chain = 0; chain < chains.size(); ) {
      firsts.add(chain);
      int owner = chains.owner(chain);
      double minX = Double.POSITIVE_INFINITY;
      double minY = minX;
      double maxX = -minX;
      double maxY = -minX;
      int edges = 0;
      for (; chain < chains.size() && chains.owner(chain) == owner; chain++) {
        int first = chains.first(chain);
        int last = chains.last(chain);
        edges += last - first;
        minX = Math.min(minX, chains.x(first));
        maxX = Math.max(maxX, chains.x(last));
        minY = Math.min(minY, Math.min(chains.y(first), chains.y(last)));
        maxY = Math.max(maxY, Math.max(chains.y(first), chains.y(last)));
      }
      edgeCounts.add(edges);
      boxes.add(minX);
      boxes.add(minY);
      boxes.add(maxX);
      boxes.add(maxY);
    }
    firsts.add(chains.size());
  }

  int size() {
    return firsts.size() - 1;
  }

  /** A group's chains run from its first up to that of the next, also for the last group. */
  int firstChain(int group) {
    return firsts.get(group);
  }

  int edgeCount(int group) {
    return edgeCounts.get(group);
  }

  /** The least x for axis 0, and the least y for axis 1. */
  double min(int group, int axis) {
    return boxes.get(4 * group + axis);
  }

  double max(int group, int axis) {
    return boxes.get(4 * group + 2 + axis);
  }

  Box bounds() {
    return Box.around(boxes.toArray(), 0, 2 * size());
  }
}
