package org.vereda.wps.layer;

import java.awt.Rectangle;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import javax.measure.Unit;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;

/**
 * The values of a coverage's first band, which any number of threads may read by window. It keeps
 * no cells.
 */
public final class Band {
  private final String input;
  private final RenderedImage image;
  private final double[] noData;
  private final double scale;
  private final double offset;
  private final DoubleUnaryOperator withSign;
  private final int alphaBand;
  private final @Nullable RenderedImage mask;
  private final OptionalDouble metresPerUnit;

  /** The input's name is for messages. */
  public Band(String input, GridCoverage2D coverage) {
    this.input = input;
    image = coverage.getRenderedImage();
    TiffTags tags = TiffTags.of(coverage);
    alphaBand = tags.alphaBand(image.getSampleModel().getNumBands());
    withSign = tags.withSign(image.getSampleModel().getDataType());
    mask = property(coverage, "GC_ROI", "getAsImage") instanceof RenderedImage valid ? valid : null;
    Optional<String> misread = tags.misreading();
    if (misread.isPresent()) {
      throw new BadInputException(
          "%s: GeoServer misreads a GeoTIFF with %s. Convert it first: gdalwarp -ot Float32 -dstnodata -9999 -co PHOTOMETRIC=MINISBLACK in.tif out.tif."
              .formatted(input, misread.get()));
    }
    metresPerUnit =
        DoubleStream.of(
                LengthUnits.metres(coverage.getSampleDimension(0).getUnits()),
                LengthUnits.ofHeights(coverage.getCoordinateReferenceSystem()),
                tags.metresPerUnit())
            .filter(Double::isFinite)
            .findFirst();
    GridSampleDimension band = coverage.getSampleDimension(0);
    double[] declared = band.getNoDataValues();
    // A tag is decimal text, which a 32-bit cell matches only after rounding.
    boolean single =
        coverage.getRenderedImage().getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
    noData =
        DoubleStream.concat(
                declared == null ? DoubleStream.empty() : Arrays.stream(declared),
                noDataProperty(coverage))
            .map(value -> single ? (float) value : value)
            .distinct()
            .toArray();
    scale = band.getScale() * tags.scale();
    offset = band.getOffset() + tags.offset();
  }

  /** Describes the band of a new coverage. */
  public static GridSampleDimension describe(String name, @Nullable Unit<?> unit) {
    return new GridSampleDimension(name, (Category[]) null, unit);
  }

  /** The metres in one unit of the values, if the band or a vertical CRS declares a length. */
  public OptionalDouble metresPerUnit() {
    return metresPerUnit;
  }

  /**
   * The values of a window row by row, with scale and offset applied and no-data as NaN. A file is
   * decoded only now, so this is where a damaged one fails.
   *
   * @param window inside the image, in its own pixel indices, which need not start at 0
   */
  public double[] read(Rectangle window) {
    try {
      Raster stored = image.getData(window);
      double[] cells = samples(stored, window, 0);
      decode(cells);
      if (alphaBand > 0) {
        hide(cells, samples(stored, window, alphaBand));
      }
      if (mask != null) {
        hide(cells, validity(mask, window));
      }
      return cells;
    } catch (BadInputException e) {
      throw new BadInputException(input + ": " + e.getMessage(), e);
    } catch (RuntimeException e) {
      throw new BadInputException(
          input + ": the raster cannot be decoded. Check that the file is whole.", e);
    }
  }

  private static double[] samples(Raster raster, Rectangle window, int band) {
    return raster.getSamples(
        window.x, window.y, window.width, window.height, band, (double[]) null);
  }

  /** A mask may be smaller than its image, and hides all that lies beyond it. */
  private static double[] validity(RenderedImage mask, Rectangle window) {
    double[] valid = new double[window.width * window.height];
    Rectangle part =
        window.intersection(
            new Rectangle(mask.getMinX(), mask.getMinY(), mask.getWidth(), mask.getHeight()));
    if (!part.isEmpty()) {
      double[] read = samples(mask.getData(part), part, 0);
      for (int row = 0; row < part.height; row++) {
        int start = (part.y - window.y + row) * window.width + part.x - window.x;
        System.arraycopy(read, row * part.width, valid, start, part.width);
      }
    }
    return valid;
  }

  private static void hide(double[] cells, double[] validity) {
    for (int i = 0; i < cells.length; i++) {
      cells[i] = validity[i] == 0 ? Double.NaN : cells[i];
    }
  }

  private void decode(double[] cells) {
    for (int i = 0; i < cells.length; i++) {
      double stored = withSign.applyAsDouble(cells[i]);
      boolean missing = !Double.isFinite(stored);
      for (double mark : noData) {
        missing |= stored == mark;
      }
      cells[i] = missing ? Double.NaN : stored * scale + offset;
    }
  }

  private static DoubleStream noDataProperty(GridCoverage2D coverage) {
    Object value =
        coverage.getProperty("GC_NODATA") instanceof Number plain
            ? plain
            : property(coverage, "GC_NODATA", "getAsSingleValue");
    return value instanceof Number mark
        ? DoubleStream.of(mark.doubleValue())
        : DoubleStream.empty();
  }

  /** The properties' classes move to other packages in GeoTools 34, hence the reflection. */
  private static @Nullable Object property(GridCoverage2D coverage, String name, String getter) {
    Object property = coverage.getProperty(name);
    try {
      return property == null ? null : property.getClass().getMethod(getter).invoke(property);
    } catch (ReflectiveOperationException absentPropertyIsAPlainObject) {
      return null;
    }
  }
}
