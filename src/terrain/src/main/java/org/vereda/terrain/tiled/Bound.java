package org.vereda.terrain.tiled;

import java.util.function.IntToDoubleFunction;
import java.util.function.LongPredicate;

/** What keeps a front from ground that cannot matter. */
interface Bound {
  /** A front that stops at a cost. */
  static Bound at(double maxCost) {
    return () -> maxCost;
  }

  /** The same on some blocks alone. */
  static Bound within(LongPredicate blocks, double maxCost) {
    return new Bound() {
      @Override
      public double limit() {
        return maxCost;
      }

      @Override
      public boolean allows(long id) {
        return blocks.test(id);
      }
    };
  }

  /** The most that cost and {@link #rest} may add up to. It may fall, but never rise. */
  double limit();

  /** The least that is still to pay from each node of a block. */
  default IntToDoubleFunction rest(long id, Block block) {
    return node -> 0;
  }

  /** What is added to a node's cost when blocks are put in order, to steer the front. */
  default double guide(Block block, int node) {
    return 0;
  }

  /** Whether a block may be entered at all. */
  default boolean allows(long id) {
    return true;
  }

  /** Hears, between two rounds, that a block's costs have fallen. */
  default void lowered(long id, Front front) {}
}
