package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.List;

/**
 * The way from a side of one block into another.
 *
 * @param east the step to the other block
 * @param shift what to add to a position along the side
 */
record Crossing(int east, int south, Side arrival, double shift) {
  /** Straight across, and for a side that runs east, also to the blocks beyond its two corners. */
  static List<Crossing> from(Side side, boolean diagonally) {
    Crossing across = new Crossing(side.east, side.south, side.opposite(), 0);
    return diagonally && side.runsEast()
        ? List.of(
            across,
            new Crossing(-1, side.south, side.opposite(), SIDE),
            new Crossing(1, side.south, side.opposite(), -SIDE))
        : List.of(across);
  }

  boolean holds(double position, double tolerance) {
    return position + shift >= -tolerance && position + shift <= SIDE + tolerance;
  }
}
