package org.vereda.wps.layer;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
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
  private static final String SPARSE = "tiles left out and no no-data value";

  private final String input;
  private final RenderedImage image;
  private final AbsentBlocks junk;
  private final boolean isSparse;
  private final double[] noData;
  private final double scale;
  private final double offset;
  private final DoubleUnaryOperator withSign;
  private final int alphaBand;
  private final @Nullable RenderedImage mask;
  private final OptionalDouble metresPerUnit;

  /**
   * @param input its name, for messages
   * @param toWorld leads from the image's pixels to the centres of their cells, easting first
   */
  public Band(String input, GridCoverage2D coverage, AffineTransform toWorld) {
    this.input = input;
    image = coverage.getRenderedImage();
    TiffTags tags = TiffTags.of(coverage);
    BandMetadata aux = AuxXmlBand.of(input, coverage);
    Optional<String> fault = tags.misreading();
    if (fault.isPresent()) {
      throw misread(input, fault.get());
    }
    junk = tags.junkBlocks(toWorld, bounds(image)).orElseThrow(() -> misread(input, SPARSE));
    isSparse = tags.hasUnfilledBlocks();
    alphaBand = tags.alphaBand(image.getSampleModel().getNumBands());
    withSign = tags.withSign(image.getSampleModel().getDataType());
    mask =
        Getters.call(coverage.getProperty("GC_ROI"), "getAsImage") instanceof RenderedImage valid
            ? valid
            : null;
    GridSampleDimension band = coverage.getSampleDimension(0);
    metresPerUnit =
        DoubleStream.of(
                LengthUnits.metres(band.getUnits()),
                aux.metresPerUnit(),
                LengthUnits.ofHeights(coverage.getCoordinateReferenceSystem()),
                tags.metresPerUnit())
            .filter(Double::isFinite)
            .findFirst();
    noData = noData(coverage, aux.noData());
    if (tags.rescales() && noData.length > noData(coverage, Double.NaN).length) {
      throw misread(input, "a scale of its own and a no-data value in an .aux.xml file");
    }
    // As in GDAL, the file's own scale goes before that of its .aux.xml file.
    boolean isScaled = tags.rescales() || tags.scale() != 1 || tags.offset() != 0;
    scale = band.getScale() * (isScaled ? tags.scale() : aux.scale());
    offset = band.getOffset() + (isScaled ? tags.offset() : aux.offset());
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
      junk.zero(window, cells);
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
      if (isSparse) {
        throw misread(input, SPARSE);
      }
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
    Rectangle part = window.intersection(bounds(mask));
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

  /** The marks that the coverage declares, and one more unless that is NaN. */
  private static double[] noData(GridCoverage2D coverage, double another) {
    double[] declared = coverage.getSampleDimension(0).getNoDataValues();
    Object property = coverage.getProperty("GC_NODATA");
    Object value =
        property instanceof Number ? property : Getters.call(property, "getAsSingleValue");
    // A tag is decimal text, which a 32-bit cell matches only after rounding.
    boolean single =
        coverage.getRenderedImage().getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
    return DoubleStream.concat(
            declared == null ? DoubleStream.empty() : Arrays.stream(declared),
            DoubleStream.of(
                value instanceof Number mark ? mark.doubleValue() : Double.NaN, another))
        .filter(mark -> !Double.isNaN(mark))
        .map(mark -> single ? (float) mark : mark)
        .distinct()
        .toArray();
  }

  private static Rectangle bounds(RenderedImage image) {
    return new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
  }

  private static BadInputException misread(String input, String feature) {
    return new BadInputException(
        "%s: GeoServer misreads a GeoTIFF with %s. Convert it first: gdalwarp -ot Float32 -dstnodata -9999 -co PHOTOMETRIC=MINISBLACK in.tif out.tif."
            .formatted(input, feature));
  }
}
