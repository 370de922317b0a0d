package org.vereda.terrain.tiled;

import org.vereda.terrain.cover.Barriers;

/**
 * The ground of a window, before any line is cut in.
 *
 * @param heights of its vertices, row by row; NaN where there is no ground
 * @param codes the friction or {@linkplain Barriers barrier} of the north-east and then the
 *     south-west triangle of each square
 */
record Samples(Window window, double[] heights, double[] codes) {
  /** Columns and rows count from the window's corner. */
  int vertex(int column, int row) {
    return row * (window.columns() + 1) + column;
  }

  double code(int column, int row, int triangle) {
    return codes[2 * (row * window.columns() + column) + triangle];
  }

  boolean exists(int column, int row, int triangle) {
    return !Double.isNaN(
        heights[vertex(column, row)]
            + heights[vertex(column + 1, row + 1)]
            + heights[triangle == 0 ? vertex(column + 1, row) : vertex(column, row + 1)]);
  }

  boolean isOpen(int column, int row, int triangle) {
    return exists(column, row, triangle) && !Barriers.isBarrier(code(column, row, triangle));
  }

  /** Whether every triangle can be entered. */
  boolean isFull() {
    double sum = 0;
    for (double height : heights) {
      sum += height;
    }
    for (double code : codes) {
      if (Barriers.isBarrier(code)) {
        return false;
      }
    }
    return !Double.isNaN(sum);
  }

  /**
   * Whether a barrier parts the open triangles round some inner vertex, which then needs copies.
   */
  boolean hasPinch() {
    // The six triangles round a vertex, in turn: their squares' offsets, and which of the two.
    int[][] fan = {{0, 0, 0}, {0, 0, 1}, {-1, 0, 0}, {-1, -1, 1}, {-1, -1, 0}, {0, -1, 1}};
    for (int row = 1; row < window.rows(); row++) {
      for (int column = 1; column < window.columns(); column++) {
        int sectors = 0;
        boolean sealed = false;
        boolean before = isOpen(column, row - 1, 1);
        for (int[] face : fan) {
          boolean open = isOpen(column + face[0], row + face[1], face[2]);
          sectors += open && !before ? 1 : 0;
          sealed |=
              !open
                  && exists(column + face[0], row + face[1], face[2])
                  && code(column + face[0], row + face[1], face[2]) != Barriers.POROUS;
          before = open;
        }
        if (sectors > 1 && sealed) {
          return true;
        }
      }
    }
    return false;
  }

  /** The same without its outermost squares. */
  Samples inner() {
    Window core = window.grown(-1, -1);
    double[] innerHeights = new double[(core.columns() + 1) * (core.rows() + 1)];
    double[] innerCodes = new double[2 * core.columns() * core.rows()];
    for (int row = 0; row <= core.rows(); row++) {
      System.arraycopy(
          heights,
          vertex(1, row + 1),
          innerHeights,
          row * (core.columns() + 1),
          core.columns() + 1);
      if (row < core.rows()) {
        System.arraycopy(
            codes,
            2 * ((row + 1) * window.columns() + 1),
            innerCodes,
            2 * row * core.columns(),
            2 * core.columns());
      }
    }
    return new Samples(core, innerHeights, innerCodes);
  }
}
