package org.vereda.planar.overlay;

import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.tiles.Box;

/**
 * The chains of each group as one envelope with a box around it, so that they can move together.
 */
final class GroupEnvelopes {
  private final IntList firsts = new IntList();
  private final DoubleList boxes = new DoubleList();

  private final IntList edgeCounts = new IntList();

  GroupEnvelopes(Chains chains) {

    for (int chain = 0; chain < chains.size(); ) {
      firsts.add(chain);
      int group = chains.group(chain);
      double minX = Double.POSITIVE_INFINITY;
      double minY = minX;
      double maxX = -minX;
      double maxY = -minX;
      int edges = 0;
      for (; chain < chains.size() && chains.group(chain) == group; chain++) {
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

  /** A envelope's chains run from its first up to that of the next, also for the last envelope. */
  int firstChain(int envelope) {
    return firsts.get(envelope);
  }

  int edgeCount(int envelope) {
    return edgeCounts.get(envelope);
  }

  /** The least x for axis 0, and the least y for axis 1. */
  double min(int envelope, int axis) {
    return boxes.get(4 * envelope + axis);
  }

  double max(int envelope, int axis) {
    return boxes.get(4 * envelope + 2 + axis);
  }

  Box bounds() {
    return Box.around(boxes.toArray(), 0, 2 * size());
  }
}
