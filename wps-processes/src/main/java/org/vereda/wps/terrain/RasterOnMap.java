package org.vereda.wps.terrain;

import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.planar.overlay.Unwrapping;
import org.vereda.terrain.raster.Wrapping;
import org.vereda.terrain.tiled.FrictionRaster;
import org.vereda.wps.crs.Ground;
import org.vereda.wps.crs.Reprojection;
import org.vereda.wps.crs.Systems;
import org.vereda.wps.layer.Grid;

/**
 * The way between the job's map and that of a raster which is laid over the terrain. Either may be
 * in degrees, where a longitude means the same after any whole turn.
 */
final class RasterOnMap implements FrictionRaster.Reprojection {
  static final int TURN = 360;

  /** A footprint is found by samples, and between those it may reach this share further. */
  private static final double FOOTPRINT_MARGIN = 0.04;

  /** Some projections have no place for a pole. */
  private static final double HIGHEST_LATITUDE = 89.9999;

  private static final Coordinate GREENWICH = new Coordinate(0, 0);

  final boolean mapIsInDegrees;
  final boolean rasterIsInDegrees;

  /** From the job's CRS to the raster's, where they differ. */
  final @Nullable Reprojection backward;

  /** For a projected raster on a map in degrees: the box outside which it has no cell. */
  final @Nullable Envelope footprint;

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
    rasterIsInDegrees =
        own == null
            ? mapIsInDegrees
            : own instanceof GeographicCRS && Ground.of(own, extent).isInDegrees();
    if (own == null || rasterIsInDegrees) {
      // A global raster is repeated, so that it has no edge under the terrain.
      Coordinate centre = move(backward, terrain.centre());
      boolean repeated = new Wrapping(TURN, raster.frame()).wraps() && centre.isValid();
      middle = repeated ? Unwrapping.near(centre, extent.centre()) : extent.centre();
    } else {
      middle = new Coordinate(Systems.centralMeridian(own), 0);
    }
    footprint = mapIsInDegrees && !rasterIsInDegrees ? footprint(extent, forward, middle) : null;
  }

  @Override
  public Coordinate toRaster(Coordinate position) {
    Coordinate place = position;
    if (footprint != null) {
      // Far from its middle a projection gives nonsense, which may fall on the raster.
      place = Unwrapping.near(place, middle);
      place.x = Math.max(footprint.getMinX(), Math.min(place.x, footprint.getMaxX()));
      place.y = Math.max(footprint.getMinY(), Math.min(place.y, footprint.getMaxY()));
    }
    place = move(backward, mapIsInDegrees ? Unwrapping.near(place, GREENWICH) : place);
    return rasterIsInDegrees ? Unwrapping.near(place, middle) : place;
  }

  @Override
  public Coordinate toTerrain(Coordinate position, Coordinate near) {
    Coordinate place =
        move(forward, rasterIsInDegrees ? Unwrapping.near(position, GREENWICH) : position);
    return mapIsInDegrees ? Unwrapping.near(place, near) : place;
  }

  /** The whole turns by which a box in degrees must be moved east to overlap another. */
  static int[] turnsOnto(Envelope box, Envelope other) {
    return IntStream.range(
            (int) Math.floor((other.getMinX() - box.getMaxX()) / TURN) + 1,
            (int) Math.ceil((other.getMaxX() - box.getMinX()) / TURN))
        .toArray();
  }

  private static Envelope footprint(
      Envelope extent, @Nullable Reprojection forward, Coordinate middle) {
    Envelope box =
        Reprojection.image(extent, corner -> Unwrapping.near(move(forward, corner), middle));
    box.expandBy(FOOTPRINT_MARGIN * box.getWidth(), FOOTPRINT_MARGIN * box.getHeight());
    double half = TURN / 2.0 - 1e-9;
    return box.intersection(
        new Envelope(middle.x - half, middle.x + half, -HIGHEST_LATITUDE, HIGHEST_LATITUDE));
  }

  private static Coordinate move(@Nullable Reprojection way, Coordinate position) {
    return way == null ? position : way.move(position);
  }
}
