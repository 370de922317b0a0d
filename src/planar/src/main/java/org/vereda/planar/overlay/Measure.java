package org.vereda.planar.overlay;

/**
 * The size and place of a region.
 *
 * @param perimeter the length of all rings, holes included
 * @param centroidX the centre of mass on the map, or NaN if the region is empty
 */
public record Measure(double area, double perimeter, double centroidX, double centroidY) {
  public boolean isEmpty() {
    return Double.isNaN(centroidX);
  }
}
