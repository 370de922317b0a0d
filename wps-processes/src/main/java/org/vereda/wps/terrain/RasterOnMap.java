package org.vereda.wps.terrain;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.planar.overlay.Unwrapping;
import org.vereda.terrain.raster.Wrapping;
import org.vereda.terrain.tiled.FrictionRaster;
import org.vereda.wps.crs.Footprint;
import org.vereda.wps.crs.Ground;
import org.vereda.wps.crs.Reprojection;
import org.vereda.wps.crs.Systems;
import org.vereda.wps.layer.Grid;

/**
 * The way between the job's map and that of a raster which is laid over the terrain. Either may be
 * in degrees, where a longitude means the same after any whole turn.
 */
final class RasterOnMap implements FrictionRaster.Reprojection {

  private static final Coordinate GREENWICH = new Coordinate(0, 0);

  final boolean mapIsInDegrees;
  final boolean rasterIsInDegrees;

  /** From the job's CRS to the raster's, where they differ. */
  final @Nullable Reprojection backward;

  /** For a projected raster on a map in degrees: the box outside which it has no cell. */
  final @Nullable Footprint footprint;

  private final @Nullable Reprojection forward;

  /** The raster's longitudes are taken within half a turn of this. */
  private final Coordinate middle;

  /**
   * @param terrain the part of the job's map that counts
   */
  RasterOnMap(Grid raster, Ground ground, Envelope terrain) {
    Envelope extent = raster.frame().extent();
    forward = raster.reprojection().orElse(null);
    backward = forward == null ? null : forward.inverse();
    mapIsInDegrees = ground.isInDegrees();
    CoordinateReferenceSystem own = backward == null ? null : backward.target();
    rasterIsInDegrees = own == null ? mapIsInDegrees : Systems.isInDegrees(own);
    // A global raster is repeated, so that it has no edge under the terrain.
    Coordinate centre = move(backward, terrain.centre());
    boolean repeated = new Wrapping(Footprint.TURN, raster.frame()).wraps() && centre.isValid();
    middle = repeated ? Unwrapping.near(centre, extent.centre()) : extent.centre();
    footprint =
        forward != null && own != null && mapIsInDegrees && !rasterIsInDegrees
            ? new Footprint(extent, own, forward, 0)
            : null;
  }

  @Override
  public Coordinate toRaster(Coordinate position) {
    Coordinate place = footprint == null ? position : footprint.nearest(position);
    place = move(backward, mapIsInDegrees ? Unwrapping.near(place, GREENWICH) : place);
    return rasterIsInDegrees ? Unwrapping.near(place, middle) : place;
  }

  @Override
  public Coordinate toTerrain(Coordinate position, Coordinate near) {
    Coordinate place =
        move(forward, rasterIsInDegrees ? Unwrapping.near(position, GREENWICH) : position);
    return mapIsInDegrees ? Unwrapping.near(place, near) : place;
  }

  private static Coordinate move(@Nullable Reprojection way, Coordinate position) {
    return way == null ? position : way.move(position);
  }
}
