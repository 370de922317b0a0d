package org.vereda.terrain.tiled;

import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;

/**
 * What a tiled terrain is made of.
 *
 * @param cells the rectangles that the ground is divided into: see {@link #between} for a DEM
 * @param heights in metres, one for each corner of the cells; null for level ground
 * @param friction where nothing else sets it
 */
public record RasterGround(
    RasterFrame cells,
    @Nullable RasterSource heights,
    @Nullable FrictionRaster frictionRaster,
    double friction,
    Cover cover,
    GroundScale scale) {
  /** The rectangles between the centres of a DEM's cells. */
  public static RasterFrame between(RasterFrame dem) {
    if (dem.columns() < 2 || dem.rows() < 2) {
      throw new BadInputException(
          "a grid of %d by %d cells makes no surface. Give at least 2 by 2 cells."
              .formatted(dem.columns(), dem.rows()));
    }
    return new RasterFrame(
        dem.columns() - 1,
        dem.rows() - 1,
        dem.centreX(0),
        dem.centreY(0),
        dem.cellWidth(),
        dem.cellHeight());
  }
}
