package org.vereda.wps.layer;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.wps.crs.Georeferenced;
import org.vereda.wps.crs.Reprojection;

/** One band of a raster, in memory. Rows run from north to south, and NaN is no-data. */
public final class Grid implements Georeferenced {
  private final String name;
  private final Frame frame;
  private final double[] values;
  private final @Nullable CoordinateReferenceSystem crs;

  /** Where cells lie. West and north are the outer edges, and both cell sizes are positive. */
  public record Frame(
      int columns, int rows, double west, double north, double cellWidth, double cellHeight) {
    public long cellCount() {
      return (long) columns * rows;
    }

    public double centreX(int column) {
      return west + (column + 0.5) * cellWidth;
    }

    public double centreY(int row) {
      return north - (row + 0.5) * cellHeight;
    }

    public Envelope extent() {
      return new Envelope(west, west + columns * cellWidth, north - rows * cellHeight, north);
    }
  }

  /** A result, which takes the array as its own. */
  public Grid(Frame frame, double[] values) {
    this("result", frame, values, null);
  }

  Grid(String name, Frame frame, double[] values, @Nullable CoordinateReferenceSystem crs) {
    if (values.length != frame.cellCount()) {
      throw new IllegalArgumentException(values.length + " values for " + frame);
    }
    this.name = name;
    this.frame = frame;
    this.values = values;
    this.crs = crs;
  }

  public Frame frame() {
    return frame;
  }

  /** The cells row by row, not copied. */
  public double[] values() {
    return values;
  }

  /** As {@link #values}, after the checks that only make sense for heights. */
  public double[] heights() {
    UndeclaredNoData.refuseHigh(name, values);
    return values;
  }

  /** The value of the cell that holds a position, and NaN off the raster. */
  public double valueAt(double x, double y) {
    double column = (x - frame.west) / frame.cellWidth;
    double row = (frame.north - y) / frame.cellHeight;
    boolean inside = column >= 0 && column < frame.columns && row >= 0 && row < frame.rows;
    return inside ? values[(int) row * frame.columns + (int) column] : Double.NaN;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public @Nullable CoordinateReferenceSystem declaredCrs() {
    return crs;
  }

  @Override
  public Envelope extent() {
    return frame.extent();
  }

  @Override
  public boolean isVector() {
    return false;
  }

  /** Takes the nearest cell, since the values may be classes, on a grid of as many cells. */
  @Override
  public Grid reproject(Reprojection reprojection, Progress progress) {
    Envelope box = reprojection.cover(extent());
    double size = Math.sqrt(box.getArea() / (double) frame.cellCount());
    int columns = (int) Math.ceil(box.getWidth() / size);
    int rows = (int) Math.ceil(box.getHeight() / size);
    Frame moved = new Frame(columns, rows, box.getMinX(), box.getMaxY(), size, size);
    Reprojection back = reprojection.inverse();
    double[] sampled = new double[columns * rows];
    double[] centres = new double[2 * columns];
    for (int row = 0; row < rows; row++) {
      progress.report(1);
      for (int column = 0; column < columns; column++) {
        centres[2 * column] = moved.centreX(column);
        centres[2 * column + 1] = moved.centreY(row);
      }
      back.move(centres);
      for (int column = 0; column < columns; column++) {
        sampled[row * columns + column] = valueAt(centres[2 * column], centres[2 * column + 1]);
      }
    }
    return new Grid(name, moved, sampled, reprojection.target());
  }
}
