package org.vereda.planar.overlay;

/** Which points the rings of one polygon enclose. Shell and holes count alike. */
public enum FillRule {
  /** Those inside an odd number of rings. For a valid polygon, that is its interior. */
  EVEN_ODD,

  /**
   * Those that the rings, in the direction written, wind around. A hole must run against its shell.
   */
  NON_ZERO;

  /** Whether a point is enclosed, given the anticlockwise turns of all rings around it. */
  public boolean encloses(int winding) {
    return this == EVEN_ODD ? (winding & 1) != 0 : winding != 0;
  }
}
