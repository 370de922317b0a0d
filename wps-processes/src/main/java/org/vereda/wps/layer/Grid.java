package org.vereda.wps.layer;

import java.util.Optional;
import java.util.OptionalDouble;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.wps.crs.Georeferenced;
import org.vereda.wps.crs.Reprojection;
import org.vereda.wps.limits.MemoryBudget;

/** One band of a raster, in memory. Rows run from north to south, and NaN is no-data. */
public final class Grid implements Georeferenced {
  private final String name;
  private final Frame frame;
  private final double[] values;
  private final @Nullable CoordinateReferenceSystem crs;
  private final @Nullable Reprojection reprojection;
  private final OptionalDouble metresPerUnit;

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
    this("result", frame, values, null, OptionalDouble.empty());
  }

  Grid(
      String name,
      Frame frame,
      double[] values,
      @Nullable CoordinateReferenceSystem crs,
      OptionalDouble metresPerUnit) {
    this(name, frame, values, crs, metresPerUnit, null);
  }

  private Grid(
      String name,
      Frame frame,
      double[] values,
      @Nullable CoordinateReferenceSystem crs,
      OptionalDouble metresPerUnit,
      @Nullable Reprojection reprojection) {
    if (values.length != frame.cellCount()) {
      throw new IllegalArgumentException(values.length + " values for " + frame);
    }
    this.name = name;
    this.frame = frame;
    this.values = values;
    this.crs = crs;
    this.reprojection = reprojection;
    this.metresPerUnit = metresPerUnit;
  }

  /** The metres in one unit of the values, if the raster declares a unit of length. */
  public OptionalDouble metresPerUnit() {
    return metresPerUnit;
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

  /** The value of the cell that holds a position of the frame, and NaN off the raster. */
  public double valueAt(double x, double y) {
    double column = (x - frame.west) / frame.cellWidth;
    double row = (frame.north - y) / frame.cellHeight;
    boolean inside = column >= 0 && column < frame.columns && row >= 0 && row < frame.rows;
    return inside ? values[frame.columns * (int) row + (int) column] : Double.NaN;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public @Nullable CoordinateReferenceSystem declaredCrs() {
    return crs;
  }

  /** Empty for a grid in another CRS, which may reach far beyond where the job's can show. */
  @Override
  public Envelope extent() {
    return reprojection == null ? frame.extent() : new Envelope();
  }

  @Override
  public boolean isVector() {
    return false;
  }

  /** The way from the frame's CRS to the job's, where they differ. */
  public Optional<Reprojection> reprojection() {
    return Optional.ofNullable(reprojection);
  }

  /** Keeps the cells and their frame, since resampling would move the borders between them. */
  @Override
  public Grid reproject(Reprojection toTarget, MemoryBudget.Share memory, Progress progress) {
    return new Grid(name, frame, values, toTarget.target(), metresPerUnit, toTarget);
  }
}
