package org.vereda.terrain.tiled;

import java.io.Serializable;

/** What waits to enter a block: a seed, or labels from a finer solution or from across a seam. */
sealed interface Message {
  int layer();

  /** Its place in the order of solving. */
  double key();

  /** A message on its way to a block. Only those from a seam ever leave their JVM. */
  record Post(long to, Message message) implements Serializable {}

  record FromSite(Seed seed, double key) implements Message {
    @Override
    public int layer() {
      return seed.layer();
    }
  }

  /** The block has {@link FinerLabels}. */
  record FromFiner(int layer, double key) implements Message {}

  /**
   * Costs that fell along a seam.
   *
   * @param side of the block that it enters
   * @param ports a position, a key, a cost and its derivative by map distance, for each
   * @param threshold a fall in cost that is too small to wake the block
   */
  record FromSeam(int layer, double key, Side side, double[] ports, double threshold)
      implements Message, Serializable {
    static final int PORT = 4;
  }
}
