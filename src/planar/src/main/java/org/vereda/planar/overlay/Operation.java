package org.vereda.planar.overlay;

/** How two regions, a and b, are combined. */
public enum Operation {
  INTERSECTION,
  UNION,
  /** What is in a and not in b. */
  DIFFERENCE,
  /** What is in just one of them. */
  SYM_DIFFERENCE;

  /** Whether a point is in the result. */
  public boolean keeps(boolean inA, boolean inB) {
    return switch (this) {
      case INTERSECTION -> inA && inB;
      case UNION -> inA || inB;
      case DIFFERENCE -> inA && !inB;
      case SYM_DIFFERENCE -> inA != inB;
    };
  }
}
