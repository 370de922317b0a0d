package org.vereda.wps.layer;

import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.geom.AffineTransform;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.wps.crs.Systems;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.limits.MemoryBudget;

/**
 * Turns GeoTools coverages into grids and back. It keeps to java.awt images, because the imaging
 * library under GeoTools differs between the versions that the plugin runs on.
 */
public final class Coverages {
  /** Marks no-data in results. GeoTIFF output gets no tag for NaN. */
  public static final double NO_DATA = -9999;

  /** A skew of less than this many cells across the whole raster is rounding. */
  private static final double NEGLIGIBLE_SKEW = 1e-3;

  private static final int WINDOW = 256;

  private Coverages() {}

  /** What {@link #read} will claim, from the raster's header. One of too many cells is refused. */
  public static long bytesToRead(String input, GridCoverage2D coverage) {
    RenderedImage image = coverage.getRenderedImage();
    long cells = (long) image.getWidth() * image.getHeight();
    Limit.CELLS.check(input, cells);
    // The host keeps its own decoded image while the job runs.
    int storedBytes = IntStream.of(image.getSampleModel().getSampleSize()).sum() / Byte.SIZE;
    return (Double.BYTES + storedBytes) * cells;
  }

  /** Reads the first band, with its scale and offset applied. */
  public static Grid read(
      String input, GridCoverage2D coverage, MemoryBudget.Share memory, Progress progress) {
    RenderedImage image = coverage.getRenderedImage();
    memory.reserve(bytesToRead(input, coverage), "Crop " + input + " or use larger cells.");
    if (!(coverage.getGridGeometry().getGridToCRS2D() instanceof AffineTransform given)) {
      throw notNorthUp(input);
    }
    AffineTransform toWorld = new AffineTransform(given);
    CoordinateReferenceSystem crs = coverage.getCoordinateReferenceSystem();
    CoordinateReferenceSystem eastFirst = Systems.eastFirst(crs);
    if (isSkewed(toWorld, image) && !eastFirst.equals(crs)) {
      // A WCS may name latitude first. It swaps the axes in the transform, and leaves the image.
      toWorld.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
      crs = eastFirst;
    }
    if (isSkewed(toWorld, image)) {
      throw notNorthUp(input);
    }
    Band band = new Band(input, coverage);
    double[] values = samples(band, image, toWorld, progress);
    UndeclaredNoData.refuseLow(input, values);
    return new Grid(input, frame(image, toWorld), values, crs, band.metresPerUnit());
  }

  /** Writes 32-bit cells. */
  public static GridCoverage2D write(
      String name, Grid grid, @Nullable CoordinateReferenceSystem crs) {
    Grid.Frame frame = grid.frame();
    WritableRaster raster =
        Raster.createWritableRaster(
            new BandedSampleModel(DataBuffer.TYPE_FLOAT, frame.columns(), frame.rows(), 1), null);
    DataBuffer cells = raster.getDataBuffer();
    double[] values = grid.values();
    for (int i = 0; i < values.length; i++) {
      cells.setElemDouble(i, Double.isFinite(values[i]) ? values[i] : NO_DATA);
    }
    ColorSpace grey = ColorSpace.getInstance(ColorSpace.CS_GRAY);
    ComponentColorModel colours =
        new ComponentColorModel(grey, false, false, Transparency.OPAQUE, DataBuffer.TYPE_FLOAT);
    Map<String, Object> properties = new HashMap<>();
    CoverageUtilities.setNoDataProperty(properties, NO_DATA);
    return new GridCoverageFactory()
        .create(
            name,
            new BufferedImage(colours, raster, false, null),
            new ReferencedEnvelope(
                frame.extent(), crs == null ? DefaultEngineeringCRS.GENERIC_2D : crs),
            new GridSampleDimension[] {new GridSampleDimension(name)},
            null,
            properties);
  }

  private static BadInputException notNorthUp(String input) {
    return new BadInputException(
        input + ": the raster is rotated or warped. Put it north up first, as gdalwarp does.");
  }

  private static boolean isSkewed(AffineTransform toWorld, RenderedImage image) {
    return Math.abs(toWorld.getShearX() / toWorld.getScaleX()) * image.getHeight() > NEGLIGIBLE_SKEW
        || Math.abs(toWorld.getShearY() / toWorld.getScaleY()) * image.getWidth() > NEGLIGIBLE_SKEW;
  }

  /** The transform leads to cell centres, from pixel indices that need not start at 0. */
  private static Grid.Frame frame(RenderedImage image, AffineTransform toWorld) {
    double left = image.getMinX() - 0.5;
    double top = image.getMinY() - 0.5;
    double[] corners = {left, top, left + image.getWidth(), top + image.getHeight()};
    toWorld.transform(corners, 0, corners, 0, 2);
    return new Grid.Frame(
        image.getWidth(),
        image.getHeight(),
        Math.min(corners[0], corners[2]),
        Math.max(corners[1], corners[3]),
        Math.abs(toWorld.getScaleX()),
        Math.abs(toWorld.getScaleY()));
  }

  /** Copies window by window, so that a lazy image is never held twice. */
  private static double[] samples(
      Band band, RenderedImage image, AffineTransform toWorld, Progress progress) {
    Rectangle bounds =
        new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
    double[] values = new double[bounds.width * bounds.height];
    for (int top = 0; top < bounds.height; top += WINDOW) {
      for (int left = 0; left < bounds.width; left += WINDOW) {
        progress.report((double) top / bounds.height);
        Rectangle part =
            new Rectangle(bounds.x + left, bounds.y + top, WINDOW, WINDOW).intersection(bounds);
        double[] cells = band.read(part);
        for (int y = 0; y < part.height; y++) {
          int row = inOrder(top + y, bounds.height, toWorld.getScaleY() < 0);
          for (int x = 0; x < part.width; x++) {
            int column = inOrder(left + x, bounds.width, toWorld.getScaleX() > 0);
            values[row * bounds.width + column] = cells[y * part.width + x];
          }
        }
      }
    }
    return values;
  }

  private static int inOrder(int index, int count, boolean forwards) {
    return forwards ? index : count - 1 - index;
  }
}
