package org.vereda.planar.overlay;

import java.util.stream.Stream;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.GroundScale;
import org.vereda.Internal;
import org.vereda.planar.tiles.Box;

/**
 * The size and place of a region.
 *
 * @param perimeter the length of all rings, holes included
 * @param centroidX the centre of mass on the map, or NaN if the region is empty
 */
public record Measure(double area, double perimeter, double centroidX, double centroidY) {
  /** Of the region on the left of some pieces of boundary, which lie in a box. */
  @Internal
  public static Measure of(Stream<LineSegment> pieces, Box bounds, GroundScale scale) {
    return MeasureSums.of(pieces, bounds, scale);
  }

  public boolean isEmpty() {
    return Double.isNaN(centroidX);
  }
}
