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
     * @param near a position on the terrain. In degrees it tells which turn of the globe is meant.
     */
    Coordinate toTerrain(Coordinate position, Coordinate near);

    Coordinate toRaster(Coordinate position);
  }
}
