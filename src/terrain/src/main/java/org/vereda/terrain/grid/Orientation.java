package org.vereda.terrain.grid;

import static org.vereda.terrain.grid.GridLayout.SIDE;

/** A block as the sweeps along one axis see it: as it is, or transposed. */
final class Orientation {
  /** The planes of one triangle in {@link #faces}. Rises are for a half square. */
  static final int RISE_X = 0;

  static final int RISE_Y = SIDE * SIDE;
  static final int FIRST = 2 * SIDE * SIDE;
  static final int SECOND = 3 * SIDE * SIDE;

  /** 0, or {@link GridLayout#UNKNOWN} where the triangle cannot be entered. */
  static final int CLOSED = 4 * SIDE * SIDE;

  static final int TRIANGLE = 5 * SIDE * SIDE;

  /** The floats of one row of prices: the costs, and then their gradients in x and in y. */
  static final int PRICES = 3 * SIDE;

  /** The stored labels, a plane for the derivatives of vertices, which nobody reads, and stamps. */
  final float[] labels = new float[GridLayout.STAMP + GridLayout.NODES];

  final float[] faces = new float[2 * TRIANGLE];

  /** The price of each heading on each triangle, a row at a time. */
  final float[] prices = new float[2 * Update.HEADINGS.length * SIDE * PRICES];

  /** For each triangle and heading, the set of rows that have been priced. */
  final int[] priced = new int[2 * Update.HEADINGS.length];

  /** When each row of nodes last fell by enough to matter. */
  final int[] changedAt = new int[4 * GridLayout.STRIDE];

  /** The rows of nodes that the other orientation has not seen yet. */
  final boolean[] written = new boolean[4 * GridLayout.STRIDE];

  /** When each update last ran on each row, for the sweeps down and up. */
  final int[][] ranAt = new int[2][Update.SWEEPS[0].length * SIDE];

  /** The squared run of a step is xx·dx² + 2·xy·dx·dy + yy·dy². */
  float xx;

  float xy;
  float yy;
}
