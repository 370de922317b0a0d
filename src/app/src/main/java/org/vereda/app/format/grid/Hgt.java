package org.vereda.app.format.grid;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.ByteSource;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.raster.AuxXml;
import org.vereda.app.format.raster.Cells;
import org.vereda.app.format.raster.GeoRaster;
import org.vereda.wps.layer.BandMetadata;

/** An SRTM tile: a square of 16-bit heights, one degree a side, that only its name places. */
public final class Hgt implements Cells {
  private static final Pattern CORNER = Pattern.compile("(?i)([ns])(\\d\\d)([ew])(\\d{3})");

  private final ByteSource file;
  private final int columns;
  private final int rows;

  private Hgt(ByteSource file, int columns, int rows) {
    this.file = file;
    this.columns = columns;
    this.rows = rows;
  }

  public static GeoRaster open(ByteSource file, String name, Sidecars sidecars) throws IOException {
    Matcher corner = CORNER.matcher(name);
    if (!corner.find()) {
      throw new BadInputException(
          "only its name says where an .hgt file lies. Name it for its south-west corner, as in N42E001.hgt.");
    }
    int south =
        (corner.group(1).equalsIgnoreCase("s") ? -1 : 1) * Integer.parseInt(corner.group(2));
    int west = (corner.group(3).equalsIgnoreCase("w") ? -1 : 1) * Integer.parseInt(corner.group(4));
    // Far from the equator, a tile may have half as many columns as rows.
    boolean isNarrow = file.length() == 1801L * 3601 * Short.BYTES;
    int rows = isNarrow ? 3601 : (int) Math.sqrt(file.length() / 2.0);
    int columns = isNarrow ? 1801 : rows;
    if ((long) columns * rows * Short.BYTES != file.length() || rows < 2 || (rows - 1) % 60 != 0) {
      throw Binary.damaged(null);
    }
    AffineTransform corners =
        new AffineTransform(1.0 / (columns - 1), 0, 0, -1.0 / (rows - 1), west, south + 1);
    corners.translate(-0.5, -0.5);
    return AuxXml.describe(
        new Hgt(file, columns, rows),
        BandMetadata.PLAIN.withNoData(Short.MIN_VALUE),
        corners,
        () -> DefaultGeographicCRS.WGS84,
        sidecars);
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public boolean fitFloats() {
    return true;
  }

  @Override
  public double[] read(Rectangle window) throws IOException {
    double[] values = new double[window.width * window.height];
    ByteBuffer line = ByteBuffer.allocate(window.width * Short.BYTES);
    try (ByteSource.Access access = file.open()) {
      for (int row = 0; row < window.height; row++) {
        access.read(
            ((long) (window.y + row) * columns + window.x) * Short.BYTES,
            line.array(),
            line.limit());
        for (int column = 0; column < window.width; column++) {
          values[row * window.width + column] = line.getShort(column * Short.BYTES);
        }
      }
    }
    return values;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
