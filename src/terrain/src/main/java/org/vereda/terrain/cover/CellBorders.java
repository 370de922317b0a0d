package org.vereda.terrain.cover;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.BadInputException;
import org.vereda.Progress;

/**
 * The lines on the map along which a grid's friction changes.
 *
 * <p>A reprojected grid is bent. Each side of a cell is then placed by itself, so that any two
 * windows of the grid draw it alike.
 */
final class CellBorders {
  /** How far a border may stray from its true curve, in reaches: 6 mm in UTM coordinates. */
  private static final double STRAY = 100;

  private static final int MOST_HALVINGS = 10;

  private final FrictionGrid grid;
  private final double stray;

  CellBorders(FrictionGrid grid, double reach) {
    this.grid = grid;
    stray = STRAY * reach;
  }

  void forEach(Consumer<Coordinate[]> action, Progress progress) {
    double lines = grid.rows() + grid.columns() + 2;
    for (int row = 0; row <= grid.rows(); row++) {
      progress.report(row / lines);
      forEachRun(row, true, action);
    }
    for (int column = 0; column <= grid.columns(); column++) {
      progress.report((grid.rows() + column) / lines);
      forEachRun(column, false, action);
    }
  }

  /** Visits each unbroken stretch of border on the line before a row, or before a column. */
  private void forEachRun(int line, boolean isRow, Consumer<Coordinate[]> action) {
    int length = isRow ? grid.columns() : grid.rows();
    DoubleFunction<Coordinate> place = along -> isRow ? place(along, line) : place(line, along);
    for (int start = 0, end = 0; end < length; start = ++end) {
      while (isRow
          ? grid.differ(end, line, end, line - 1)
          : grid.differ(line, end, line - 1, end)) {
        end++;
      }
      if (end > start) {
        List<Coordinate> run = new ArrayList<>(List.of(place.apply(start)));
        for (int side = start; side < end && grid.isBent(); side++) {
          follow(place, side, side + 1, place.apply(side + 1), 0, run);
        }
        if (!grid.isBent()) {
          run.add(place.apply(end));
        }
        action.accept(run.toArray(Coordinate[]::new));
      }
    }
  }

  private void follow(
      DoubleFunction<Coordinate> place,
      double from,
      double to,
      Coordinate end,
      int halvings,
      List<Coordinate> run) {
    Coordinate middle = place.apply((from + to) / 2);
    if (halvings < MOST_HALVINGS
        && new LineSegment(run.get(run.size() - 1), end).distance(middle) > stray) {
      follow(place, from, (from + to) / 2, middle, halvings + 1, run);
      follow(place, (from + to) / 2, to, end, halvings + 1, run);
    } else {
      run.add(end);
    }
  }

  private Coordinate place(double column, double row) {
    Coordinate position = grid.toMap(column, row);
    if (!position.isValid()) {
      throw new BadInputException(
          "frictionGrid: some cells at the terrain have no place in its CRS."
              + " Reproject the grid first.");
    }
    return position;
  }
}
