package org.vereda.terrain.tiled;

import java.util.Arrays;

/**
 * The nodes on one side of a block through which a front passes to the next: its ports.
 *
 * <p>Two blocks know a port by its position and its key. Where barriers give a vertex several
 * copies, the key tells which. A port that has no match is closed, so a wall cannot leak here.
 *
 * @param positions ascending
 */
record Seam(double[] positions, int[] keys, int[] nodes) {

  int size() {
    return nodes.length;
  }

  /** The number of a port, or -1. */
  int find(double position, int key, double tolerance) {
    int first = Arrays.binarySearch(positions, position - tolerance);
    int best = -1;
    for (int i = first < 0 ? ~first : first;
        i < positions.length && positions[i] <= position + tolerance;
        i++) {
      if (keys[i] == key
          && (best < 0
              || Math.abs(positions[i] - position) < Math.abs(positions[best] - position))) {
        best = i;
      }
    }
    return best;
  }
}
