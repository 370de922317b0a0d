package org.vereda.terrain.tracer;

import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.noding.Point;

/** A point as the key of a map. A Coordinate's own hash collides all over a regular grid. */
record Position(Coordinate point) {
  @Override
  public int hashCode() {
    // Adding zero turns -0.0 into 0.0, which it equals.
    return (int) Point.hash(point.x + 0.0, point.y + 0.0);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Position that && point.equals2D(that.point);
  }
}
