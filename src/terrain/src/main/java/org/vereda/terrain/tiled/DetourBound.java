package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.function.IntToDoubleFunction;
import org.vereda.planar.tiles.Parallel;

/** Keeps a front from a destination to where its cost and that from the origin fit a limit. */
record DetourBound(Front fromOrigin, double limit) implements Bound {
  @Override
  public IntToDoubleFunction rest(long id, Block block) {
    byte[] labels = fromOrigin.labels(id, 0);
    return node -> block.cost(labels, node);
  }

  @Override
  public boolean allows(long id) {
    return fromOrigin.hasReached(id);
  }

  /** The squares that a path within a cost may cross, and one more all round. */
  SquareSet squares(Front fromDestination, double most) {
    long[] reached = fromDestination.reached();
    int[][] masks = new int[reached.length][];
    Parallel.inBatches(
        reached.length, 1, (i, end) -> masks[i] = rowsWithin(reached[i], fromDestination, most));
    SquareSet squares = new SquareSet(fromOrigin.blocks.lattice());
    for (int i = 0; i < reached.length; i++) {
      squares.add(reached[i], masks[i], 1);
    }
    return squares;
  }

  private int[] rowsWithin(long id, Front fromDestination, double most) {
    Lattice lattice = fromOrigin.blocks.lattice();
    Block block = fromOrigin.blocks.get(id);
    byte[] there = fromOrigin.labels(id, 0);
    byte[] onward = fromDestination.labels(id, 0);
    int[] rows = new int[SIDE];
    for (int node = 0; node < block.nodeLimit(); node++) {
      double excess = block.cost(there, node) + block.cost(onward, node) - most;
      if (excess < Double.POSITIVE_INFINITY && block.isOpen(node)) {
        int column =
            Math.min(
                (int) (lattice.column(block.x(node)) - block.window().column() + 1e-6), SIDE - 1);
        int row =
            Math.min((int) (lattice.row(block.y(node)) - block.window().row() + 1e-6), SIDE - 1);
        if ((rows[row] >> column & 1) == 0
            && (excess <= 0 || excess <= block.slack(node, fromOrigin.model))) {
          rows[row] |= 1 << column;
        }
      }
    }
    return rows;
  }
}
