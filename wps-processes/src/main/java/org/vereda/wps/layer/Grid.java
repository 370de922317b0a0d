package org.vereda.wps.layer;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.wps.crs.Georeferenced;
import org.vereda.wps.crs.Reprojection;
import org.vereda.wps.limits.MemoryBudget;

/** One band of a raster, read by window. Rows run from north to south, and NaN is no-data. */
public final class Grid implements Georeferenced {
  private final String name;
  private final RasterSource cells;
  private final @Nullable CoordinateReferenceSystem crs;
  private final OptionalDouble metresPerUnit;
  private final @Nullable Reprojection reprojection;

  Grid(
      String name,
      RasterSource cells,
      @Nullable CoordinateReferenceSystem crs,
      OptionalDouble metresPerUnit,
      @Nullable Reprojection reprojection) {
    this.name = name;
    this.cells = cells;
    this.crs = crs;
    this.metresPerUnit = metresPerUnit;
    this.reprojection = reprojection;
  }

  public RasterFrame frame() {
    return cells.frame();
  }

  /** The cells as they are. */
  public RasterSource cells() {
    return cells;
  }

  /** The cells, refused as they are read if they seem to hold an undeclared mark for no-data. */
  public RasterSource counts() {
    return cells.map(window -> UndeclaredNoData.refuseLow(name, window));
  }

  /** As {@link #counts}, with the checks that only make sense for heights. */
  public RasterSource heights() {
    return cells.map(window -> UndeclaredNoData.refuseLowOrHigh(name, window));
  }

  /** The metres in one unit of the values, if the raster declares a unit of length. */
  public OptionalDouble metresPerUnit() {
    return metresPerUnit;
  }

  /** The value of the cell that holds a position of the frame, and NaN off the raster. */
  public double valueAt(double x, double y) {
    RasterFrame frame = frame();
    double column = (x - frame.west()) / frame.cellWidth();
    double row = (frame.north() - y) / frame.cellHeight();
    boolean inside = column >= 0 && column < frame.columns() && row >= 0 && row < frame.rows();
    return inside ? cells.read((int) column, (int) row, 1, 1)[0] : Double.NaN;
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
    return reprojection == null ? frame().extent() : new Envelope();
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
  public Grid reproject(
      Reprojection toTarget,
      UnaryOperator<Geometry> moving,
      MemoryBudget.Share memory,
      Progress progress) {
    return new Grid(name, cells, toTarget.target(), metresPerUnit, toTarget);
  }
}
