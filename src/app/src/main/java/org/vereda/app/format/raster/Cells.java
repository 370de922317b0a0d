package org.vereda.app.format.raster;

import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;

/** The numbers of one band, which any number of threads may read by window. No-data is NaN. */
public interface Cells extends Closeable {
  int columns();

  int rows();

  /** Whether a float holds every cell exactly. */
  boolean fitFloats();

  /** The cells of a window that lies inside the raster, row by row, in a new array. */
  double[] read(Rectangle window) throws IOException;

  /** Frees temporary files. */
  @Override
  default void close() throws IOException {}

  /** Rows that are already in memory. */
  static Cells of(double[][] rows) {
    return new Cells() {
      @Override
      public int columns() {
        return rows[0].length;
      }

      @Override
      public int rows() {
        return rows.length;
      }

      @Override
      public boolean fitFloats() {
        return false;
      }

      @Override
      public double[] read(Rectangle window) {
        double[] values = new double[window.width * window.height];
        for (int row = 0; row < window.height; row++) {
          System.arraycopy(
              rows[window.y + row], window.x, values, row * window.width, window.width);
        }
        return values;
      }
    };
  }
}
