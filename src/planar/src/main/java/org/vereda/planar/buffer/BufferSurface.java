package org.vereda.planar.buffer;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.vereda.GroundScale;

/** The ground under a map: how to go a distance on it, and how the map ends. */
public interface BufferSurface {
  GroundScale scale();

  /**
   * Where a shortest way of so many metres leads. It sets out anticlockwise from east, in radians.
   */
  Coordinate move(Coordinate from, double angle, double metres);

  /** Whether the map is in degrees, where a curve that is straight on the ground may bend. */
  default boolean isCurved() {
    return true;
  }

  /** The polygon that a ring winds around, within the map. */
  default Geometry onMap(Polygon ring) {
    return ring;
  }

  /** The lines where a valid region ends on the ground, and not merely on the map. */
  default Geometry border(Geometry region) {
    return region;
  }

  /** A map on which one unit is so many metres everywhere. */
  record Flat(double metresPerUnit) implements BufferSurface {
    @Override
    public GroundScale scale() {
      return GroundScale.uniform(metresPerUnit);
    }

    @Override
    public Coordinate move(Coordinate from, double angle, double metres) {
      double units = metres / metresPerUnit;
      return new Coordinate(
          from.x + units * StrictMath.cos(angle), from.y + units * StrictMath.sin(angle));
    }

    @Override
    public boolean isCurved() {
      return false;
    }
  }
}
