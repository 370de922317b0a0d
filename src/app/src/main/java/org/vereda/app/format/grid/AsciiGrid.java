package org.vereda.app.format.grid;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.vereda.BadInputException;
import org.vereda.app.format.io.ByteSource;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.io.Text;
import org.vereda.app.format.raster.AuxXml;
import org.vereda.app.format.raster.Cells;
import org.vereda.app.format.raster.GeoRaster;
import org.vereda.app.format.raster.Windows;
import org.vereda.wps.layer.BandMetadata;
import org.vereda.wps.layer.ResultRaster;

/** Esri's ASCII grid, with GDAL's {@code dx} and {@code dy} for oblong cells. */
public final class AsciiGrid {
  private static final Set<String> KEYS =
      Set.of(
          "ncols",
          "nrows",
          "xllcorner",
          "yllcorner",
          "xllcenter",
          "yllcenter",
          "cellsize",
          "dx",
          "dy",
          "nodata_value");
  private static final int ROWS_AT_ONCE = 256;

  private final Map<String, Double> header = new HashMap<>();

  private AsciiGrid() {}

  /** Opens a copy of a stream. */
  public static GridCoverage2D read(InputStream in) throws IOException {
    return open(ByteSource.copyOf(in), Sidecars.NONE).toCoverage();
  }

  /** Opens a file, which must stay in place while its cells are read. */
  public static GridCoverage2D read(Path file) throws IOException {
    return open(ByteSource.of(file), Sidecars.NONE).toCoverage();
  }

  public static GeoRaster open(ByteSource given, Sidecars sidecars) throws IOException {
    ByteSource file = Text.asAscii(given);
    try (ByteSource.Access access = file.open()) {
      Words words = new Words(access, file.length(), 1 << 16);
      AsciiGrid grid = new AsciiGrid();
      grid.readHeader(words);
      double noData = grid.header.getOrDefault("nodata_value", Double.NaN);
      Cells cells = new AsciiCells(file, words, grid.count("ncols"), grid.count("nrows"), noData);
      return AuxXml.describe(cells, BandMetadata.PLAIN, grid.corners(), () -> null, sidecars);
    }
  }

  /** Whether a text starts as an ASCII grid does. */
  public static boolean isOne(ByteSource file) throws IOException {
    try (ByteSource.Access access = file.open()) {
      String start = Text.of(access.read(0, (int) Math.min(file.length(), 64))).strip();
      return KEYS.contains(start.split("\\s", 2)[0].toLowerCase(Locale.ROOT));
    }
  }

  /** Writes the result of a process, which has north up, a row of tiles at a time. */
  public static void write(GridCoverage2D coverage, OutputStream out) throws IOException {
    RenderedImage image = coverage.getRenderedImage();
    int columns = image.getWidth();
    int rows = image.getHeight();
    ReferencedEnvelope extent = coverage.getEnvelope2D();
    double dx = extent.getWidth() / columns;
    double dy = extent.getHeight() / rows;
    Writer text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
    text.write("ncols " + columns + "\nnrows " + rows + "\n");
    text.write("xllcorner " + extent.getMinX() + "\nyllcorner " + extent.getMinY() + "\n");
    text.write(Math.abs(dx - dy) <= 1e-9 * dx ? "cellsize " + dx : "dx " + dx + "\ndy " + dy);
    text.write("\nNODATA_value " + ResultRaster.NO_DATA + "\n");
    boolean single = image.getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
    for (int top = 0; top < rows; top += ROWS_AT_ONCE) {
      Rectangle window =
          new Rectangle(
              image.getMinX(), image.getMinY() + top, columns, Math.min(ROWS_AT_ONCE, rows - top));
      double[] cells = Windows.read(image, window);
      for (int i = 0; i < cells.length; i++) {
        double value = Double.isFinite(cells[i]) ? cells[i] : ResultRaster.NO_DATA;
        text.write(single ? Float.toString((float) value) : Double.toString(value));
        text.write((i + 1) % columns == 0 ? '\n' : ' ');
      }
    }
    text.flush();
  }

  private void readHeader(Words words) throws IOException {
    while (words.next() && KEYS.contains(words.text().toLowerCase(Locale.ROOT))) {
      String key = words.text().toLowerCase(Locale.ROOT);
      words.next();
      header.put(key, words.number());
    }
    words.seek(words.start());
  }

  private AffineTransform corners() {
    double dx = entry(header.containsKey("dx") ? "dx" : "cellsize");
    double dy = entry(header.containsKey("dy") ? "dy" : "cellsize");
    double west =
        header.containsKey("xllcenter") ? entry("xllcenter") - dx / 2 : entry("xllcorner");
    double south =
        header.containsKey("yllcenter") ? entry("yllcenter") - dy / 2 : entry("yllcorner");
    return new AffineTransform(dx, 0, 0, -dy, west, south + count("nrows") * dy);
  }

  private int count(String key) {
    double count = entry(key);
    if (count < 1 || count != (int) count) {
      throw new BadInputException("its " + key + " is not a whole number above 0. Mend it.");
    }
    return (int) count;
  }

  private double entry(String key) {
    Double value = header.get(key);
    if (value == null) {
      throw new BadInputException("its header has no " + key + ". Save it as an Esri ASCII grid.");
    }
    return value;
  }
}
