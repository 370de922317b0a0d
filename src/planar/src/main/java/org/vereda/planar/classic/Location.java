package org.vereda.planar.classic;

/** Where a point is, as seen from a polygon. The earlier of two is the farther in. */
public enum Location {
  INSIDE,
  BOUNDARY,
  OUTSIDE
}
