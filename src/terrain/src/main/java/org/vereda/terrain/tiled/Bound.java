package org.vereda.terrain.tiled;

import java.util.NavigableSet;
import java.util.function.IntToDoubleFunction;
import org.vereda.terrain.wavefront.SiteShape;

/** What keeps a front from ground that cannot matter. */
interface Bound {
  /** A front that stops at a cost. */
  static Bound at(double maxCost) {
    return () -> maxCost;
  }

  /** The same on some blocks alone. The lattice may be far too fine to list a site's blocks on. */
  static Bound within(NavigableSet<Long> blocks, double maxCost) {
    return new Bound() {
      @Override
      public double limit() {
        return maxCost;
      }

      @Override
      public boolean allows(long id) {
        return blocks.contains(id);
      }

      @Override
      public long[] blocksOn(SiteShape site, Lattice lattice) {
        return site.geometry().getDimension() == 0
            ? lattice.blocks(site)
            : blocks.stream().mapToLong(id -> id).filter(id -> lattice.touches(site, id)).toArray();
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

  /** The blocks that a front from a site starts in. */
  default long[] blocksOn(SiteShape site, Lattice lattice) {
    return lattice.blocks(site);
  }

  /** Hears, between two rounds, that a block's costs have fallen. */
  default void lowered(long id, Front front) {}
}
