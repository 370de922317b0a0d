package org.vereda.terrain.draft;

/** What an edge stands for, packed in an int: some flags, and a rank. Any label fixes the edge. */
public final class Label {
  public static final int FREE = 0;

  /** The surface may fold here. */
  public static final int CREASE = 1;

  /** The two sides may be different kinds of ground. */
  public static final int BORDER = 2;

  /** Not to be crossed. */
  public static final int WALL = 4;

  /** The outline of a barrier polygon. */
  public static final int SHORE = 8;

  /** A line that the user wants as an edge. */
  public static final int BREAKLINE = 16;

  public static final int CONTOUR = 32;

  private static final int FLAG_BITS = 6;
  private static final int FLAGS = (1 << FLAG_BITS) - 1;

  private Label() {}

  /** The label of a road. Ranks start at 1, and the highest on an edge wins. */
  public static int road(int rank) {
    return rank << FLAG_BITS;
  }

  /** The rank of the road on an edge, or 0. */
  public static int rank(int label) {
    return label >>> FLAG_BITS;
  }

  static int merge(int one, int other) {
    return road(Math.max(rank(one), rank(other))) | ((one | other) & FLAGS);
  }
}
