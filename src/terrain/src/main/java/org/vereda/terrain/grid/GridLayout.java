package org.vereda.terrain.grid;

/**
 * Where the labels of a block lie in its array.
 *
 * <p>A node is named by x and y in half squares from the north-west corner, with y to the south.
 * Nodes of one parity form a plane, so that the same node of every square in a row is contiguous.
 * Four planes of costs are followed by their derivatives along the edges, for a half square.
 */
public final class GridLayout {
  /** The side of a block, in squares. A multiple of 8, and at most 32. */
  public static final int SIDE = 16;

  static final int STRIDE = SIDE + 1;
  static final int PLANE = STRIDE * STRIDE;

  /** Nodes are numbered below this, but not every number is a node. */
  public static final int NODES = 4 * PLANE;

  /** How far behind its cost lies the time at which a node last fell, while a block is solved. */
  static final int STAMP = 2 * NODES;

  /** The floats that hold a block's labels. Vertices come last, and have no derivative. */
  public static final int LABELS = 7 * PLANE;

  /** The cost of a node that has not been reached, and a derivative that is not known. */
  public static final float UNKNOWN = 1e30f;

  /** Sums with {@link #UNKNOWN} stay above this, and all others below. */
  public static final float KNOWN = 1e28f;

  private static final int[] X_PARITY = {1, 0, 1, 0};
  private static final int[] Y_PARITY = {0, 1, 1, 0};

  private GridLayout() {}

  public static int node(int x, int y) {
    return plane(x, y) * PLANE + (y >> 1) * STRIDE + (x >> 1);
  }

  public static int x(int node) {
    return 2 * (node % STRIDE) + X_PARITY[node / PLANE];
  }

  public static int y(int node) {
    return 2 * (node % PLANE / STRIDE) + Y_PARITY[node / PLANE];
  }

  public static boolean isNode(int node) {
    return x(node) <= 2 * SIDE && y(node) <= 2 * SIDE;
  }

  public static boolean isVertex(int node) {
    return node >= 3 * PLANE;
  }

  /** Where the derivative of a node that is no vertex lies. */
  public static int derivative(int node) {
    return node + NODES;
  }

  /** The row that a node is in, counted through all planes. */
  static int row(int node) {
    return node / STRIDE;
  }

  private static int plane(int x, int y) {
    return ((x & 1) + 2 * (y & 1) + 3) % 4;
  }
}
