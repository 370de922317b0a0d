package org.vereda.app.format.raster;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.referencing.factory.epsg.CartesianAuthorityFactory;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.wps.layer.Band;
import org.vereda.wps.layer.BandMetadata;
import org.vereda.wps.limits.Limit;
import si.uom.SI;

/**
 * One band of an opened raster, and its place on the map.
 *
 * @param corners takes a cell's column and row to its first corner on the map
 */
public record GeoRaster(
    Cells stored,
    BandMetadata metadata,
    AffineTransform corners,
    @Nullable CoordinateReferenceSystem crs) {
  public GeoRaster {
    double area = Math.abs(corners.getDeterminant());
    double cell =
        Math.min(
            Math.hypot(corners.getScaleX(), corners.getShearY()),
            Math.hypot(corners.getShearX(), corners.getScaleY()));
    double distance = Math.abs(corners.getTranslateX()) + Math.abs(corners.getTranslateY());
    if (!(area > Double.MIN_NORMAL && area < Float.MAX_VALUE && cell > Math.ulp(distance))) {
      throw new BadInputException("its cells have no size or no position. Georeference it.");
    }
  }

  /** The values of a window, with the metadata applied. */
  public double[] read(Rectangle window) throws IOException {
    double[] values = stored.read(window);
    metadata.apply(values, stored.fitFloats());
    return values;
  }

  boolean fitsFloats() {
    return stored.fitFloats() && !metadata.rescales();
  }

  /** A coverage that reads its cells when they are asked for, until it is disposed of. */
  public GridCoverage2D toCoverage() {
    Limit.CELLS.check(ReadLimits.TOO_LARGE, (long) stored.columns() * stored.rows());
    AffineTransform centres = new AffineTransform(corners);
    centres.translate(0.5, 0.5);
    double metres = metadata.metresPerUnit();
    return new GridCoverageFactory()
        .create(
            "raster",
            new LazyImage(this),
            crs == null ? CartesianAuthorityFactory.GENERIC_2D : crs,
            new AffineTransform2D(centres),
            new GridSampleDimension[] {
              Band.describe("value", Double.isNaN(metres) ? null : SI.METRE.multiply(metres))
            },
            null,
            null);
  }
}
