package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

/**
 * The tiles of a lattice, numbered in rows from the north-west.
 *
 * @param side of a tile, in squares: a whole number of blocks
 */
record TileGrid(Lattice lattice, int side) {
  /** One machine solves so many squares in about the time that a cluster takes to start. */
  private static final long LARGEST_UNDIVIDED = 1 << 25;

  private static final int TILE_SIDE = 64 * SIDE;

  static TileGrid of(Lattice lattice) {
    return (long) lattice.columns() * lattice.rows() > LARGEST_UNDIVIDED
        ? new TileGrid(lattice, TILE_SIDE)
        : undivided(lattice);
  }

  static TileGrid undivided(Lattice lattice) {
    return new TileGrid(lattice, Integer.MAX_VALUE);
  }

  int columns() {
    return (lattice.columns() - 1) / side + 1;
  }

  int rows() {
    return (lattice.rows() - 1) / side + 1;
  }

  long tileOf(long block) {
    if (side == Integer.MAX_VALUE) {
      return 0;
    }
    Window window = lattice.window(block);
    return (long) (window.row() / side) * columns() + window.column() / side;
  }
}
