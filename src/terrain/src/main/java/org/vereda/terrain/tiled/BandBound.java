package org.vereda.terrain.tiled;

/** Keeps a front on a finer lattice to the blocks that a coarser one has reached, or touches. */
record BandBound(Front coarse, Lattice finer, double limit) implements Bound {
  @Override
  public boolean allows(long id) {
    Lattice lattice = coarse.blocks.lattice();
    return lattice
        .blocks(lattice.covering(finer.box(finer.window(id))))
        .anyMatch(coarse::hasReached);
  }
}
