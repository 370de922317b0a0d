package org.vereda.app.format.grid;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Prj;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.io.Text;
import org.vereda.app.format.raster.Grid;
import org.vereda.wps.layer.Coverages;
import org.vereda.wps.layer.Numbers;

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
  private static final Set<String> NO_VALUE = Set.of("nan", "-nan", "null", "*");

  private final String text;
  private final Map<String, Double> header = new HashMap<>();
  private int position;

  private AsciiGrid(String text) {
    this.text = text;
  }

  public static GridCoverage2D read(InputStream in) throws IOException {
    return read(in, Sidecars.NONE);
  }

  public static GridCoverage2D read(InputStream in, Sidecars sidecars) throws IOException {
    AsciiGrid file = new AsciiGrid(Text.read(in, sidecars));
    file.readHeader();
    return file.readCells().toCoverage(file.centres(), Prj.read(sidecars));
  }

  /** Writes the result of a process, which has north up. */
  public static void write(GridCoverage2D coverage, OutputStream out) throws IOException {
    Raster cells = coverage.getRenderedImage().getData();
    ReferencedEnvelope extent = coverage.getEnvelope2D();
    double dx = extent.getWidth() / cells.getWidth();
    double dy = extent.getHeight() / cells.getHeight();
    Writer text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
    text.write("ncols " + cells.getWidth() + "\nnrows " + cells.getHeight() + "\n");
    text.write("xllcorner " + extent.getMinX() + "\nyllcorner " + extent.getMinY() + "\n");
    text.write(Math.abs(dx - dy) <= 1e-9 * dx ? "cellsize " + dx : "dx " + dx + "\ndy " + dy);
    text.write("\nNODATA_value " + Coverages.NO_DATA + "\n");
    boolean single = cells.getDataBuffer().getDataType() == DataBuffer.TYPE_FLOAT;
    for (int row = 0; row < cells.getHeight(); row++) {
      for (int column = 0; column < cells.getWidth(); column++) {
        double cell = cells.getSampleDouble(cells.getMinX() + column, cells.getMinY() + row, 0);
        double value = Double.isFinite(cell) ? cell : Coverages.NO_DATA;
        text.write(single ? Float.toString((float) value) : Double.toString(value));
        text.write(column + 1 < cells.getWidth() ? ' ' : '\n');
      }
    }
    text.flush();
  }

  private void readHeader() {
    while (true) {
      int start = position;
      String key = nextWord().toLowerCase(Locale.ROOT);
      if (!KEYS.contains(key)) {
        position = start;
        return;
      }
      header.put(key, number(nextWord()));
    }
  }

  private Grid readCells() {
    int columns = count("ncols");
    int rows = count("nrows");
    if ((long) columns * rows > text.length()) {
      throw cutShort(columns, rows);
    }
    // The header and the cells may round the mark differently.
    float noData = header.getOrDefault("nodata_value", Double.NaN).floatValue();
    Grid grid = new Grid(columns, rows, true);
    double[] values = new double[columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        String word = nextWord();
        if (word.isEmpty()) {
          throw cutShort(columns, rows);
        }
        double value = number(word);
        values[column] = (float) value == noData ? Double.NaN : value;
      }
      grid.setRow(row, values);
    }
    if (!nextWord().isEmpty()) {
      throw atThisLine(
          "there are more than the " + columns + " by " + rows + " values of its header. Mend it.");
    }
    return grid;
  }

  private AffineTransform centres() {
    double dx = entry(header.containsKey("dx") ? "dx" : "cellsize");
    double dy = entry(header.containsKey("dy") ? "dy" : "cellsize");
    double west =
        header.containsKey("xllcenter") ? entry("xllcenter") : entry("xllcorner") + dx / 2;
    double south =
        header.containsKey("yllcenter") ? entry("yllcenter") : entry("yllcorner") + dy / 2;
    return new AffineTransform(dx, 0, 0, -dy, west, south + (count("nrows") - 1) * dy);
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

  /** A number, with the decimal comma that ArcGIS writes in some countries. */
  private double number(String word) {
    double value = Numbers.parse(word.replace(',', '.'));
    if (Double.isNaN(value) && !NO_VALUE.contains(word.toLowerCase(Locale.ROOT))) {
      throw atThisLine(
          (word.isEmpty() ? "nothing" : Messages.excerpt(word))
              + " stands where a number should. Mend it.");
    }
    return value;
  }

  /** The next word, or the empty string at the end. */
  private String nextWord() {
    while (position < text.length() && text.charAt(position) <= ' ') {
      position++;
    }
    int start = position;
    while (position < text.length() && text.charAt(position) > ' ') {
      position++;
    }
    return text.substring(start, position);
  }

  private BadInputException atThisLine(String complaint) {
    return new BadInputException(
        "line " + text.substring(0, position).lines().count() + ": " + complaint);
  }

  private static BadInputException cutShort(int columns, int rows) {
    return new BadInputException(
        "it is cut short of the %d by %d values of its header. Copy or save it again."
            .formatted(columns, rows));
  }
}
