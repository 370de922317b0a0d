package org.vereda.terrain.raster;

import java.util.function.Consumer;

/** One band of a north-up raster, read by window and from any thread. */
public interface RasterSource {
  RasterFrame frame();

  /** The cells of a window that lies on the raster, row by row, in a new array. NaN is no-data. */
  double[] read(int column, int row, int columns, int rows);

  static RasterSource of(RasterFrame frame, Windows windows) {
    return new RasterSource() {
      @Override
      public RasterFrame frame() {
        return frame;
      }

      @Override
      public double[] read(int column, int row, int columns, int rows) {
        return windows.read(column, row, columns, rows);
      }
    };
  }

  /** The same raster, with each window changed in place as it is read. */
  default RasterSource map(Consumer<double[]> change) {
    return of(
        frame(),
        (column, row, columns, rows) -> {
          double[] cells = read(column, row, columns, rows);
          change.accept(cells);
          return cells;
        });
  }

  /** How a raster is read. */
  @FunctionalInterface
  interface Windows {
    double[] read(int column, int row, int columns, int rows);
  }
}
