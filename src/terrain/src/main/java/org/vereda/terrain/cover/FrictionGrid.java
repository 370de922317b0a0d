package org.vereda.terrain.cover;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.NoninvertibleTransformationException;
import org.vereda.BadInputException;
import org.vereda.terrain.cost.Friction;

/** A raster in which each cell has one friction all over. A cell with no data is a barrier. */
public final class FrictionGrid {
  /** Samples along each side of a terrain, to find the cells that it lies on. */
  private static final int SAMPLES = 32;

  private final int columns;
  private final int rows;
  private final double[] values;

  /** Between the map and the grid, on which whole numbers are the corners of cells. */
  private final UnaryOperator<Coordinate> toMap;

  private final UnaryOperator<Coordinate> toGrid;

  private final boolean bent;

  private FrictionGrid(
      int columns,
      int rows,
      double[] values,
      boolean bent,
      UnaryOperator<Coordinate> toMap,
      UnaryOperator<Coordinate> toGrid) {
    this.columns = columns;
    this.rows = rows;
    this.values = values;
    this.bent = bent;
    this.toMap = toMap;
    this.toGrid = toGrid;
  }

  /**
   * Takes over an array of frictions, which runs row by row and holds NaN for no data.
   *
   * @param centres takes a column and a row, from 0, to the map position of that cell's centre
   */
  public static FrictionGrid of(
      int columns, int rows, double[] frictions, AffineTransformation centres) {
    if (frictions.length != (long) columns * rows) {
      throw new BadInputException(
          "a grid of %d by %d cells has %d values. Give one for each cell."
              .formatted(columns, rows, frictions.length));
    }
    AffineTransformation corners =
        AffineTransformation.translationInstance(-0.5, -0.5).compose(centres);
    try {
      AffineTransformation inverse = corners.getInverse();
      return new FrictionGrid(
          columns,
          rows,
          frictions,
          false,
          corner -> corners.transform(corner, new Coordinate()),
          position -> inverse.transform(position, new Coordinate()));
    } catch (NoninvertibleTransformationException flat) {
      throw new BadInputException("the cells have no size. Check the georeferencing.", flat);
    }
  }

  /**
   * The same cells on another map, where their borders may be curves.
   *
   * @param forward takes a position on this grid's map to the other, or to NaN if it has none there
   * @param backward its inverse
   */
  public FrictionGrid reprojected(
      UnaryOperator<Coordinate> forward, UnaryOperator<Coordinate> backward) {
    return new FrictionGrid(
        columns,
        rows,
        values,
        true,
        corner -> forward.apply(toMap.apply(corner)),
        position -> toGrid.apply(backward.apply(position)));
  }

  /** The same cells with each value but no-data replaced, such as a class by its friction. */
  public FrictionGrid reclassified(DoubleUnaryOperator friction) {
    double[] replaced = new double[values.length];
    for (int cell = 0; cell < values.length; cell++) {
      // Cells come in runs.
      if (cell > 0 && values[cell] == values[cell - 1]) {
        replaced[cell] = replaced[cell - 1];
      } else {
        replaced[cell] =
            Double.isNaN(values[cell]) ? Double.NaN : friction.applyAsDouble(values[cell]);
      }
    }
    return new FrictionGrid(columns, rows, replaced, bent, toMap, toGrid);
  }

  /** The block of cells that a part of the map lies on. */
  public FrictionGrid within(Envelope extent) {
    Envelope block = new Envelope();
    for (int i = 0; i <= SAMPLES; i++) {
      for (int j = 0; j <= SAMPLES; j++) {
        double x = extent.getMinX() + extent.getWidth() * i / SAMPLES;
        double y = extent.getMinY() + extent.getHeight() * j / SAMPLES;
        Coordinate sample = toGrid.apply(new Coordinate(x, y));
        if (sample.isValid()) {
          block.expandToInclude(sample);
        }
      }
    }
    // Between two samples a side may bulge, as the square of their spacing.
    block.expandBy(block.getDiameter() / (SAMPLES * SAMPLES));
    block = block.intersection(new Envelope(0, columns, 0, rows));
    int left = (int) block.getMinX();
    int top = (int) block.getMinY();
    int width = Math.max(0, (int) Math.ceil(block.getMaxX()) - left);
    int height = Math.max(0, (int) Math.ceil(block.getMaxY()) - top);
    if (width == columns && height == rows) {
      return this;
    }
    double[] kept = new double[width * height];
    for (int row = 0; row < height; row++) {
      System.arraycopy(values, (top + row) * columns + left, kept, row * width, width);
    }
    return new FrictionGrid(
        width,
        height,
        kept,
        bent,
        corner -> toMap(corner.x + left, corner.y + top),
        toGrid.andThen(place -> new Coordinate(place.x - left, place.y - top))::apply);
  }

  /** The values of the cells that have one. */
  public DoubleStream values() {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value));
  }

  /** How many sides of cells have different frictions on their two sides. */
  long borderCount() {
    long count = 0;
    for (int row = 0; row <= rows; row++) {
      for (int column = 0; column <= columns; column++) {
        count += differ(column, row, column - 1, row) ? 1 : 0;
        count += differ(column, row, column, row - 1) ? 1 : 0;
      }
    }
    return count;
  }

  boolean isBent() {
    return bent;
  }

  boolean isEmpty() {
    return values.length == 0;
  }

  /** The mean side of the first cell, on the map. */
  double cellSize() {
    return (toMap(0, 0).distance(toMap(1, 0)) + toMap(0, 0).distance(toMap(0, 1))) / 2;
  }

  int columns() {
    return columns;
  }

  int rows() {
    return rows;
  }

  Coordinate toMap(double column, double row) {
    return toMap.apply(new Coordinate(column, row));
  }

  /** The friction at a map position, or NaN off the grid. */
  double frictionAt(double x, double y) {
    Coordinate place = toGrid.apply(new Coordinate(x, y));
    return place.isValid()
        ? friction((int) Math.floor(place.x), (int) Math.floor(place.y))
        : Double.NaN;
  }

  boolean differ(int column, int row, int otherColumn, int otherRow) {
    return Double.compare(friction(column, row), friction(otherColumn, otherRow)) != 0;
  }

  private double friction(int column, int row) {
    if (column < 0 || column >= columns || row < 0 || row >= rows) {
      return Double.NaN;
    }
    double value = values[row * columns + column];
    return Double.isNaN(value) ? Friction.BARRIER : value;
  }
}
