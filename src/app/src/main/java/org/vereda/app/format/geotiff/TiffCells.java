package org.vereda.app.format.geotiff;

import static it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE;
import static it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_NEW_SUBFILE_TYPE;
import static it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PREDICTOR;
import static it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLE_FORMAT;

import it.geosolutions.imageio.plugins.tiff.TIFFField;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReader;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.app.format.raster.Grid;

/** The values of a TIFF's first band, as GDAL understands them. */
final class TiffCells {
  private static final int TAG_GDAL_METADATA = 42112;
  private static final int TAG_GDAL_NO_DATA = 42113;
  private static final int SIGNED = 2;
  private static final int FLOATING = 3;
  private static final int MASK = 4;
  private static final int HORIZONTAL_PREDICTOR = 2;

  /** None, LZW, JPEG, Deflate under both its codes, PackBits and Zstandard. */
  private static final Set<Integer> COMPRESSIONS = Set.of(1, 5, 7, 8, 32946, 32773, 50000);

  private final TIFFImageReader reader;
  private final int bits;
  private final int sampleFormat;

  /** GDAL's notes on the band: those in the file, then those in an .aux.xml file beside it. */
  private final String notes;

  private TiffCells(TIFFImageReader reader, String auxiliary) throws IOException {
    this.reader = reader;
    bits = number(0, TAG_BITS_PER_SAMPLE);
    sampleFormat = number(0, TAG_SAMPLE_FORMAT);
    TIFFField metadata = field(0, TAG_GDAL_METADATA);
    notes = (metadata == null ? "" : metadata.getAsString(0)) + auxiliary;
  }

  static Grid read(TIFFImageReader reader, String auxiliary) throws IOException {
    TiffCells cells = new TiffCells(reader, auxiliary);
    cells.checkEncoding();
    return cells.decode();
  }

  private void checkEncoding() throws IOException {
    boolean knownSize =
        sampleFormat == FLOATING ? bits == 32 || bits == 64 : 32 % Math.max(bits, 1) == 0;
    if (!knownSize
        || sampleFormat > FLOATING + 1
        || !COMPRESSIONS.contains(number(0, TAG_COMPRESSION))
        || (bits == 64 && number(0, TAG_PREDICTOR) == HORIZONTAL_PREDICTOR)) {
      throw new BadInputException(
          "its compression or its type of cell is not supported. Convert it first, as"
              + " gdal_translate -ot Float32 -co COMPRESS=DEFLATE does.");
    }
  }

  private Grid decode() throws IOException {
    int columns = reader.getWidth(0);
    int rows = reader.getHeight(0);
    double scale = noted("sample=\"0\" role=\"scale\"|<Scale", 1);
    double offset = noted("sample=\"0\" role=\"offset\"|<Offset", 0);
    boolean isFloat = sampleFormat == FLOATING && bits == 32;
    double noData = isFloat ? (float) noData() : noData();
    Grid grid = new Grid(columns, rows, (bits > 16 && !isFloat) || scale != 1 || offset != 0);
    Raster stored = image(0);
    Raster mask = mask(columns, rows);
    double[] values = new double[columns];
    for (int row = 0; row < rows; row++) {
      stored.getSamples(0, row, columns, 1, 0, values);
      for (int i = 0; i < columns; i++) {
        double value = withSign(values[i]);
        boolean missing =
            value == noData
                || Double.isInfinite(value)
                || (mask != null && mask.getSample(i, row, 0) == 0);
        values[i] = missing ? Double.NaN : value * scale + offset;
      }
      grid.setRow(row, values);
    }
    return grid;
  }

  // Java's rasters have only unsigned bytes and only signed ints.
  private double withSign(double sample) {
    if (bits == 8 && sampleFormat == SIGNED) {
      return (byte) sample;
    }
    return bits == 32 && sampleFormat < SIGNED ? Integer.toUnsignedLong((int) sample) : sample;
  }

  private @Nullable Raster mask(int columns, int rows) throws IOException {
    try {
      boolean isMask = number(1, TAG_NEW_SUBFILE_TYPE) == MASK;
      return isMask && reader.getWidth(1) == columns && reader.getHeight(1) == rows
          ? image(1)
          : null;
    } catch (IndexOutOfBoundsException noSecondImage) {
      return null;
    }
  }

  private Raster image(int index) throws IOException {
    int bytesEach = Math.max(1, reader.getRawImageType(index).getNumBands() * bits / Byte.SIZE);
    int rows = reader.getHeight(index);
    ReadLimits.forCells((long) reader.getWidth(index) * rows, bytesEach);
    // A strip may claim more rows than there are. A tile is decoded whole.
    int tileRows = reader.getTileHeight(index);
    ReadLimits.forCells(
        (long) reader.getTileWidth(index) * (reader.isImageTiled(index) ? tileRows : 1), bytesEach);
    return reader.read(index).getRaster();
  }

  private double noData() throws IOException {
    TIFFField tag = field(0, TAG_GDAL_NO_DATA);
    return tag == null ? noted("<NoDataValue[^>]*", Double.NaN) : parse(tag.getAsString(0));
  }

  /** The number after the first XML tag that ends in a pattern. */
  private double noted(String tag, double otherwise) {
    Matcher item = Pattern.compile("(?:" + tag + ")>([^<]*)<").matcher(notes);
    return item.find() ? parse(item.group(1)) : otherwise;
  }

  // Infinite cells are no-data anyway.
  private static double parse(String number) {
    String text = number.strip().toLowerCase(Locale.ROOT);
    return text.isEmpty() || text.matches(".*(nan|inf).*") ? Double.NaN : Double.parseDouble(text);
  }

  /** The value of a tag, all of whose defaults are 1 or mean the same. */
  private int number(int image, int tag) throws IOException {
    TIFFField field = field(image, tag);
    return field == null ? 1 : field.getAsInt(0);
  }

  private @Nullable TIFFField field(int image, int tag) throws IOException {
    return ((TIFFImageMetadata) reader.getImageMetadata(image)).getTIFFField(tag);
  }
}
