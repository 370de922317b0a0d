package org.vereda.wps.layer;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.vereda.BadInputException;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.wps.crs.Systems;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.limits.MemoryBudget;

/**
 * Turns GeoTools coverages into grids. It keeps to java.awt images, because the imaging library
 * under GeoTools differs between the versions that the plugin runs on.
 */
public final class Coverages {

  /** A skew of less than this many cells across the whole raster is rounding. */
  private static final double NEGLIGIBLE_SKEW = 1e-3;

  /** The host's cache of decoded tiles. */
  private static final int MOST_CACHED = 8 << 20;

  private Coverages() {}

  /**
   * What reading a raster by window takes, from the raster's header. One of too many cells is
   * refused.
   */
  public static long bytesToRead(String input, GridCoverage2D coverage) {
    RenderedImage image = coverage.getRenderedImage();
    long cells = (long) image.getWidth() * image.getHeight();
    Limit.CELLS.check(input, cells);
    int storedBytes = IntStream.of(image.getSampleModel().getSampleSize()).sum() / Byte.SIZE;
    return Math.min(storedBytes * cells, MOST_CACHED);
  }

  /** Opens the first band, with its scale and offset applied. */
  public static Grid read(String input, GridCoverage2D coverage, MemoryBudget.Share memory) {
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
    Band band = new Band(input, coverage, toWorld);
    RasterSource cells =
        RasterSource.of(
            frame(image, toWorld),
            (column, row, columns, rows) ->
                window(band, image, toWorld, new Rectangle(column, row, columns, rows)));
    return new Grid(input, cells, crs, band.metresPerUnit(), null);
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
  private static RasterFrame frame(RenderedImage image, AffineTransform toWorld) {
    double left = image.getMinX() - 0.5;
    double top = image.getMinY() - 0.5;
    double[] corners = {left, top, left + image.getWidth(), top + image.getHeight()};
    toWorld.transform(corners, 0, corners, 0, 2);
    return new RasterFrame(
        image.getWidth(),
        image.getHeight(),
        Math.min(corners[0], corners[2]),
        Math.max(corners[1], corners[3]),
        Math.abs(toWorld.getScaleX()),
        Math.abs(toWorld.getScaleY()));
  }

  /** A window that counts from the north-west, whichever way the image runs. */
  private static double[] window(
      Band band, RenderedImage image, AffineTransform toWorld, Rectangle wanted) {
    boolean eastwards = toWorld.getScaleX() > 0;
    boolean southwards = toWorld.getScaleY() < 0;
    int left = eastwards ? wanted.x : image.getWidth() - wanted.x - wanted.width;
    int top = southwards ? wanted.y : image.getHeight() - wanted.y - wanted.height;
    double[] stored =
        band.read(
            new Rectangle(
                image.getMinX() + left, image.getMinY() + top, wanted.width, wanted.height));
    if (eastwards && southwards) {
      return stored;
    }
    double[] cells = new double[stored.length];
    Arrays.setAll(
        cells,
        i ->
            stored[
                inOrder(i / wanted.width, wanted.height, southwards) * wanted.width
                    + inOrder(i % wanted.width, wanted.width, eastwards)]);
    return cells;
  }

  private static int inOrder(int index, int count, boolean forwards) {
    return forwards ? index : count - 1 - index;
  }
}
