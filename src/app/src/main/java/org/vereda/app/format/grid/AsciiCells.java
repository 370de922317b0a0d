package org.vereda.app.format.grid;

import java.awt.Rectangle;
import java.io.IOException;
import org.vereda.BadInputException;
import org.vereda.app.format.io.ByteSource;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.app.format.raster.Cells;
import org.vereda.wps.limits.Limit;

/** The cells of an ASCII grid. One pass checks them and notes where rows start, and keeps none. */
final class AsciiCells implements Cells {
  private static final int CELLS_BETWEEN_MARKS = 256;

  private final ByteSource file;
  private final int columns;
  private final int rows;
  private final int marksInARow;
  private final long[] marks;
  private final float noData;

  /** The words stand before the first cell. */
  AsciiCells(ByteSource file, Words words, int columns, int rows, double noData)
      throws IOException {
    this.file = file;
    this.columns = columns;
    this.rows = rows;
    // The header and the cells may round the mark differently.
    this.noData = (float) noData;
    if ((long) columns * rows > file.length()) {
      throw cutShort();
    }
    Limit.CELLS.check(ReadLimits.TOO_LARGE, (long) columns * rows);
    marksInARow = (columns - 1) / CELLS_BETWEEN_MARKS + 1;
    ReadLimits.forCells((long) marksInARow * rows, Long.BYTES);
    marks = new long[marksInARow * rows];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        if (!words.next()) {
          throw cutShort();
        }
        words.number();
        if (column % CELLS_BETWEEN_MARKS == 0) {
          marks[row * marksInARow + column / CELLS_BETWEEN_MARKS] = words.start();
        }
      }
    }
    if (words.next()) {
      throw words.refuse(
          "there are more than the " + columns + " by " + rows + " values of its header. Mend it.");
    }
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
    return false;
  }

  @Override
  public double[] read(Rectangle window) throws IOException {
    double[] values = new double[window.width * window.height];
    try (ByteSource.Access access = file.open()) {
      Words words = new Words(access, file.length(), 1 << 12);
      for (int row = 0; row < window.height; row++) {
        words.seek(marks[(window.y + row) * marksInARow + window.x / CELLS_BETWEEN_MARKS]);
        for (int column = -(window.x % CELLS_BETWEEN_MARKS); column < window.width; column++) {
          words.next();
          if (column >= 0) {
            double value = words.number();
            values[row * window.width + column] = (float) value == noData ? Double.NaN : value;
          }
        }
      }
    }
    return values;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private BadInputException cutShort() {
    return new BadInputException(
        "it is cut short of the %d by %d values of its header. Copy or save it again."
            .formatted(columns, rows));
  }
}
