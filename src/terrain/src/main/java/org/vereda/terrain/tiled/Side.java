package org.vereda.terrain.tiled;

import java.util.List;

/** A side of a block. Positions along it are in squares, from the west or from the north. */
enum Side {
  NORTH(0, -1),
  SOUTH(0, 1),
  WEST(-1, 0),
  EAST(1, 0);

  static final List<Side> ALL = List.of(values());

  /** The step to the block beyond it. */
  final int east;

  final int south;

  Side(int east, int south) {
    this.east = east;
    this.south = south;
  }

  Side opposite() {
    return switch (this) {
      case NORTH -> SOUTH;
      case SOUTH -> NORTH;
      case WEST -> EAST;
      case EAST -> WEST;
    };
  }

  boolean runsEast() {
    return east == 0;
  }

  /** Whether it lies at the far end of the block's columns or rows. */
  boolean isFar() {
    return east + south > 0;
  }
}
