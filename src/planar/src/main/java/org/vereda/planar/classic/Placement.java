package org.vereda.planar.classic;

/**
 * A point location: where a point lies among several polygons.
 *
 * @param polygon the index of the first that it is inside, else of the first that it touches, else
 *     -1
 */
public record Placement(int polygon, Location location) {
  static final Placement NOWHERE = new Placement(-1, Location.OUTSIDE);
}
