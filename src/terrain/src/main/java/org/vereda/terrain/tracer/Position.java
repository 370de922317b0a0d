package org.vereda.terrain.tracer;

import org.locationtech.jts.geom.Coordinate;

/** A point as the key of a map. A Coordinate's own hash collides all over a regular grid. */
record Position(Coordinate point) {
  @Override
  public int hashCode() {
    // Adding zero turns -0.0 into 0.0, which it equals.
    long bits = Double.doubleToLongBits(point.x + 0.0) * 0x9E3779B97F4A7C15L;
    bits = Long.rotateLeft(bits, 31) + Double.doubleToLongBits(point.y + 0.0);
    return Long.hashCode(Long.rotateLeft(bits, 29) * 0x9E3779B97F4A7C15L);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Position that && point.equals2D(that.point);
  }
}
