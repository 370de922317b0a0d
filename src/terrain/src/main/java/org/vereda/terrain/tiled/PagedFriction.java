package org.vereda.terrain.tiled;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.FrictionCells;
import org.vereda.terrain.cover.FrictionGrid;
import org.vereda.terrain.raster.PagedRaster;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.store.PageStore;

/** A friction raster as it lies on a terrain. */
final class PagedFriction implements FrictionCells {
  /** Borders that miss the lattice by less than this share of a cell are on it. */
  private static final double ALIGNED = 1e-5;

  /** Cutting a block costs about as much as solving it on a lattice that is this much finer. */
  private static final int AFFORDABLE_SUBDIVISION = 4;

  private final PagedRaster raster;
  private final RasterFrame frame;
  private final FrictionRaster.@Nullable Reprojection reprojection;

  PagedFriction(FrictionRaster source, PageStore store) {
    raster = new PagedRaster(source.cells(), store);
    frame = raster.frame();
    reprojection = source.reprojection();
  }

  /**
   * The coarsest lattice whose lines hold all borders of cells, or else one of about their size.
   */
  int subdivision(RasterFrame cells) {
    Coordinate centre = cells.extent().centre();
    double ratio =
        Math.max(
            cellsInStep(centre, cells.cellWidth(), 0), cellsInStep(centre, 0, cells.cellHeight()));
    for (int times = 1; times <= Math.max(AFFORDABLE_SUBDIVISION, 2 * ratio + 0.5); times++) {
      if (isAligned(new Lattice(cells, times))) {
        return times;
      }
    }
    return ratio > 1 ? (int) ratio : 1;
  }

  /** The lesser of the two ways, since one may jump across the edge of the raster's map. */
  private double cellsInStep(Coordinate from, double dx, double dy) {
    Coordinate here = place(from.x, from.y);
    return Math.min(
        here.distance(place(from.x + dx, from.y + dy)),
        here.distance(place(from.x - dx, from.y - dy)));
  }

  boolean isAligned(Lattice lattice) {
    return reprojection == null
        && isWhole(
            lattice.column(frame.west()), frame.cellWidth() / lattice.width(), frame.columns())
        && isWhole(lattice.row(frame.north()), frame.cellHeight() / lattice.height(), frame.rows());
  }

  /** The friction of each square of a window of an aligned lattice, or NaN off the raster. */
  double[] ofSquares(Lattice lattice, Window window) {
    int[] columns = new int[window.columns()];
    int[] rows = new int[window.rows()];
    Arrays.setAll(
        columns,
        i ->
            (int)
                Math.floor(
                    (lattice.x(window.column() + i + 0.5) - frame.west()) / frame.cellWidth()));
    Arrays.setAll(
        rows,
        i ->
            (int)
                Math.floor(
                    (frame.north() - lattice.y(window.row() + i + 0.5)) / frame.cellHeight()));
    int width = columns[columns.length - 1] - columns[0] + 1;
    double[] cells = raster.read(columns[0], rows[0], width, rows[rows.length - 1] - rows[0] + 1);
    double[] frictions = new double[columns.length * rows.length];
    for (int j = 0, at = 0; j < rows.length; j++) {
      for (int i = 0; i < columns.length; i++) {
        frictions[at++] =
            friction(
                columns[i], rows[j], cells[(rows[j] - rows[0]) * width + columns[i] - columns[0]]);
      }
    }
    return frictions;
  }

  /** Whether all the cells under a box are alike. */
  boolean isUniform(Envelope box) {
    Window window = under(box);
    double[] cells = raster.read(window.column(), window.row(), window.columns(), window.rows());
    return IntStream.range(0, cells.length)
            .mapToDouble(
                i ->
                    friction(
                        window.column() + i % window.columns(),
                        window.row() + i / window.columns(),
                        cells[i]))
            .distinct()
            .limit(2)
            .count()
        < 2;
  }

  @Override
  public FrictionGrid within(Envelope box) {
    Window window = under(box).intersection(new Window(0, 0, frame.columns(), frame.rows()));
    double[] cells = raster.read(window.column(), window.row(), window.columns(), window.rows());
    if (reprojection == null) {
      RasterFrame part =
          frame.window(window.column(), window.row(), window.columns(), window.rows());
      return FrictionGrid.of(window.columns(), window.rows(), cells, part.centres());
    }
    // Whole numbers first, so that a corner has the same bits in every window.
    AffineTransformation offset =
        AffineTransformation.translationInstance(window.column() + 0.5, window.row() + 0.5);
    FrictionRaster.Reprojection way = reprojection;
    return FrictionGrid.of(window.columns(), window.rows(), cells, offset)
        .reprojected(
            corner ->
                way.toTerrain(
                    new Coordinate(
                        frame.west() + corner.x * frame.cellWidth(),
                        frame.north() - corner.y * frame.cellHeight()),
                    box.centre()),
            position -> place(position.x, position.y));
  }

  @Override
  public double frictionAt(double x, double y) {
    Coordinate place = place(x, y);
    if (!(Math.abs(place.x) + Math.abs(place.y) < Integer.MAX_VALUE)) {
      return Double.NaN;
    }
    int column = (int) Math.floor(place.x);
    int row = (int) Math.floor(place.y);
    return friction(column, row, raster.read(column, row, 1, 1)[0]);
  }

  private double friction(int column, int row, double cell) {
    boolean inside = column >= 0 && row >= 0 && column < frame.columns() && row < frame.rows();
    return inside && Double.isNaN(cell) ? Friction.BARRIER : cell;
  }

  /** The cells under a box, with one line of those that are off the raster at most. */
  private Window under(Envelope box) {
    Envelope cells = new Envelope();
    for (int i = 0; i <= 2; i++) {
      for (int j = 0; j <= 2; j++) {
        Coordinate sample =
            place(box.getMinX() + box.getWidth() * i / 2, box.getMinY() + box.getHeight() * j / 2);
        if (sample.isValid()) {
          cells.expandToInclude(sample);
        }
      }
    }
    // Between the samples a bent side may bulge.
    cells.expandBy(reprojection == null ? ALIGNED : cells.getDiameter() / 16);
    cells = cells.intersection(new Envelope(-1, frame.columns(), -1, frame.rows()));
    int west = (int) Math.floor(cells.getMinX());
    int north = (int) Math.floor(cells.getMinY());
    return new Window(
        west,
        north,
        (int) Math.floor(cells.getMaxX()) - west + 1,
        (int) Math.floor(cells.getMaxY()) - north + 1);
  }

  /** A map position in columns and rows, where whole numbers are the corners of cells. */
  private Coordinate place(double x, double y) {
    Coordinate own =
        reprojection == null ? new Coordinate(x, y) : reprojection.toRaster(new Coordinate(x, y));
    return new Coordinate(
        (own.x - frame.west()) / frame.cellWidth(), (frame.north() - own.y) / frame.cellHeight());
  }

  private static boolean isWhole(double first, double step, int count) {
    return Math.rint(step) >= 1
        && Math.abs(first - Math.rint(first)) + count * Math.abs(step - Math.rint(step))
            < ALIGNED * step;
  }
}
