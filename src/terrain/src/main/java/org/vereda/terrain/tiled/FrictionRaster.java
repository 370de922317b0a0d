package org.vereda.terrain.tiled;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.terrain.raster.RasterSource;

/**
 * A raster of frictions, in which no-data is a barrier.
 *
 * @param reprojection the way between its map and the terrain's, where they differ
 */
public record FrictionRaster(RasterSource cells, @Nullable Reprojection reprojection) {
  /** Each way takes a position to the other map, or to NaN if it has none there. */
  public interface Reprojection {
    /**
     * In degrees a position recurs at each turn of the globe, and the one near another is meant.
     */
    Coordinate toTerrain(Coordinate position, Coordinate near);

    Coordinate toRaster(Coordinate position);
  }
}
