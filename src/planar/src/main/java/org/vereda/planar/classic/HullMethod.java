package org.vereda.planar.classic;

/** Ways to find the hull, of h corners, of n points. All give the same result. */
public enum HullMethod {
  /** Drops what the hull of a sample covers, then scans the rest in order: O(n log n). */
  AUTO,
  /** Adds one point at a time: O(n²). */
  INCREMENTAL,
  /** Jarvis's march: O(n h). */
  GIFT_WRAPPING,
  /** Graham's scan: O(n log n). */
  GRAHAM,
  /** O(n²) at worst, and usually far less. */
  QUICKHULL,
  /** Melkman's walk, for simple polygons only: O(n), after a sweep has shown them to be so. */
  SIMPLE_POLYGON
}
