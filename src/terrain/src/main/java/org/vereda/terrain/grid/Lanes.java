package org.vereda.terrain.grid;

import static org.vereda.terrain.grid.GridLayout.SIDE;

/**
 * The arithmetic of one update on one row of squares, each square in a lane.
 *
 * <p>What a lane computes never depends on another, so any number of lanes at a time gives the same
 * bits. A set of lanes is a mask that only its own implementation reads, and 0 is the empty set.
 */
abstract class Lanes {
  static final int ALL = -1;

  /**
   * Two fronts meet in an interval whose end is below the middle's tangent by this share of a step.
   */
  static final float RIDGE = 0.1f;

  /** A step costs on top this share of the label that it starts from, so that it shows. */
  static final float LEAST_STEP = 0x1p-22f;

  // Rows of the scratch array. A lane that is not searching is at a negative share.
  static final int SHARE = 0;
  static final int RUN = SIDE;
  static final int RISE = 2 * SIDE;
  static final int RUN_X = 3 * SIDE;
  static final int RUN_Y = 4 * SIDE;
  static final int COST = 5 * SIDE;
  static final int PER_RUN = 6 * SIDE;
  static final int PER_RISE = 7 * SIDE;
  static final int GAIN = 8 * SIDE;
  static final int CURVATURE = 9 * SIDE;

  // The bracket round the best share: its ends, and the total and its derivative at each.
  static final int LOW = 10 * SIDE;
  static final int HIGH = 11 * SIDE;
  static final int AT_LOW = 12 * SIDE;
  static final int AT_HIGH = 13 * SIDE;
  static final int FALL = 14 * SIDE;
  static final int CLIMB = 15 * SIDE;

  // The target's derivative, were it reached from either end of the bracket. At a crease the two
  // differ however narrow that is, and the truth is the mix of them that levels the total.
  static final int DERIVATIVE_LOW = 16 * SIDE;
  static final int DERIVATIVE_HIGH = 17 * SIDE;

  /** Positive in the lanes that {@link #screen} has passed. */
  static final int PASSED = 18 * SIDE;

  final float[] scratch = new float[PASSED + SIDE];

  /** The time that a label is stamped with when it falls by more than the threshold. */
  float now;

  /** 1 where cost is convex. Else the share of its tangent that it stays above. */
  float trust;

  /** A fall of a label by less than this wakes no update. */
  float threshold;

  /** A search ends when it cannot gain this much. */
  float precision;

  /** Set when a label falls by more than the threshold. */
  boolean changed;

  /** Whether the processor has the instructions for it. A stand-in would be far too slow. */
  abstract boolean isNative();

  /**
   * Returns the lanes whose interval has changed since some time, and whose target lies above the
   * tangent at the interval's middle end. No other can gain.
   */
  abstract int screen(
      float[] labels, Update update, int row, float[] prices, int fromMiddle, float since);

  /** Finds the run and the rise of the step that starts at each lane's share of an interval. */
  abstract void measure(
      GridModel model,
      Orientation block,
      int face,
      float stepX,
      float stepY,
      float alongX,
      float alongY,
      int lanes);

  /** Each of these four takes run and rise to the cost and its two derivatives. */
  abstract void force(GridModel model, float[] faces, int face, int lanes);

  abstract void work(GridModel model, float[] faces, int face, int lanes);

  abstract void length(float[] faces, int face, int lanes);

  abstract void pace(GridModel model, float[] faces, int face, int lanes);

  /** Writes the cost and its gradient as a row of prices. */
  abstract void quote(float[] faces, int face, float[] prices, int at, int lanes);

  /**
   * Tries both ends of the interval, and returns the lanes where its inside may do better.
   *
   * @param along where the prices of the step along the interval lie
   */
  abstract int tryEnds(
      float[] labels,
      Update update,
      int row,
      float[] prices,
      int fromMiddle,
      int fromEnd,
      int along,
      int passed);

  /** Starts each search at the lowest point of the cubic that has the bracket's ends. */
  abstract void firstShares(int lanes);

  /** Tries the shares that have been priced, and returns the lanes that may do better still. */
  abstract int tryShares(
      float[] labels, Update update, int row, float[] faces, int face, int lanes);

  final void price(GridModel model, float[] faces, int face, int lanes) {
    switch (model.family) {
      case FORCE -> force(model, faces, face, lanes);
      case WORK -> work(model, faces, face, lanes);
      case LENGTH -> length(faces, face, lanes);
      case PACE -> pace(model, faces, face, lanes);
    }
  }
}
