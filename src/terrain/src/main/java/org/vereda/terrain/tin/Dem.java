package org.vereda.terrain.tin;

import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.BadInputException;

/** A grid of heights in metres. */
public final class Dem {
  private final int columns;
  private final int rows;
  private final double[] heights;
  private final double[] toMap;

  /**
   * Takes over the array of heights, which runs row by row and holds NaN for no data.
   *
   * @param centres takes a column and a row, from 0, to the map position of that cell's centre
   */
  public Dem(int columns, int rows, double[] heights, AffineTransformation centres) {
    if (columns < 2 || rows < 2 || heights.length != (long) columns * rows) {
      throw new BadInputException(
          "a grid of %d by %d cells with %d heights makes no surface. Give at least 2 by 2 cells."
              .formatted(columns, rows, heights.length));
    }
    if (!(Math.abs(centres.getDeterminant()) > 0)) {
      throw new BadInputException("the cells have no size. Check the georeferencing.");
    }
    this.columns = columns;
    this.rows = rows;
    this.heights = heights;
    this.toMap = centres.getMatrixEntries();
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  public double height(int column, int row) {
    return heights[row * columns + column];
  }

  /** The map x of a position on the grid, where whole numbers are cell centres. */
  public double x(double column, double row) {
    return toMap[0] * column + toMap[1] * row + toMap[2];
  }

  /** The map y of a position on the grid, where whole numbers are cell centres. */
  public double y(double column, double row) {
    return toMap[3] * column + toMap[4] * row + toMap[5];
  }
}
