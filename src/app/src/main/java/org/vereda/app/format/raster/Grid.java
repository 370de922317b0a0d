package org.vereda.app.format.raster;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.referencing.factory.epsg.CartesianAuthorityFactory;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.ReadLimits;

/** One band of a raster while it is being read. No-data is NaN. */
public final class Grid {
  private final ColorModel colors;
  private final WritableRaster cells;

  /** Makes room for the cells, as floats or as doubles, if it is there for their source too. */
  public Grid(int columns, int rows, boolean doublePrecision) {
    ReadLimits.forCells((long) columns * rows, 2 * (doublePrecision ? Double.BYTES : Float.BYTES));
    colors =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_GRAY),
            false,
            false,
            Transparency.OPAQUE,
            doublePrecision ? DataBuffer.TYPE_DOUBLE : DataBuffer.TYPE_FLOAT);
    cells = colors.createCompatibleWritableRaster(columns, rows);
  }

  public void setRow(int row, double[] values) {
    cells.setSamples(0, row, values.length, 1, 0, values);
  }

  /**
   * The finished raster.
   *
   * @param centres takes a cell's column and row to its centre on the map
   */
  public GridCoverage2D toCoverage(
      AffineTransform centres, @Nullable CoordinateReferenceSystem crs) {
    double area = Math.abs(centres.getDeterminant());
    if (!(area > 0) || !Double.isFinite(area + centres.getTranslateX() + centres.getTranslateY())) {
      throw new BadInputException("its cells have no size or no position. Georeference it.");
    }
    return new GridCoverageFactory()
        .create(
            "raster",
            new BufferedImage(colors, cells, false, null),
            crs == null ? CartesianAuthorityFactory.GENERIC_2D : crs,
            new AffineTransform2D(centres),
            new GridSampleDimension[] {new GridSampleDimension("value")},
            null,
            null);
  }
}
