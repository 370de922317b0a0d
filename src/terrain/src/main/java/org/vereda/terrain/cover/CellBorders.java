package org.vereda.terrain.cover;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;
import org.vereda.Progress;

/**
 * The lines on the map along which a grid's friction changes.
 *
 * <p>A reprojected grid is bent. It is placed exactly at the knots of a lattice and bilinearly
 * between them, which keeps its lines straight from knot to knot, so that they still meet exactly.
 */
final class CellBorders {
  /** How far a border may stray from its true curve, in reaches: 6 mm in UTM coordinates. */
  private static final double STRAY = 100;

  private static final int MAX_SPANS = 1024;

  private final FrictionGrid grid;

  /** The lattice has this many spans each way. */
  private int spans = 1;

  private Coordinate[] knots;

  CellBorders(FrictionGrid grid, double reach) {
    this.grid = grid;
    knots = knots();
    while (spans < MAX_SPANS && stray() > STRAY * reach) {
      spans *= 2;
      knots = knots();
    }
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
    for (int start = 0, end = 0; end < length; start = ++end) {
      while (isRow
          ? grid.differ(end, line, end, line - 1)
          : grid.differ(line, end, line - 1, end)) {
        end++;
      }
      if (end > start) {
        List<Coordinate> run = new ArrayList<>();
        double step = (double) length / spans;
        int knot = (int) (start / step) + 1;
        for (double along = start; along < end; along = step * knot++) {
          run.add(isRow ? place(along, line) : place(line, along));
        }
        run.add(isRow ? place(end, line) : place(line, end));
        action.accept(run.toArray(Coordinate[]::new));
      }
    }
  }

  private Coordinate place(double column, double row) {
    double across = column * spans / grid.columns();
    double down = row * spans / grid.rows();
    int i = Math.min((int) across, spans - 1);
    int j = Math.min((int) down, spans - 1);
    return between(
        between(knot(i, j), knot(i + 1, j), across - i),
        between(knot(i, j + 1), knot(i + 1, j + 1), across - i),
        down - j);
  }

  private static Coordinate between(Coordinate from, Coordinate to, double share) {
    return new Coordinate(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y));
  }

  private Coordinate knot(int i, int j) {
    return knots[j * (spans + 1) + i];
  }

  private Coordinate[] knots() {
    Coordinate[] lattice = new Coordinate[(spans + 1) * (spans + 1)];
    for (int j = 0, at = 0; j <= spans; j++) {
      for (int i = 0; i <= spans; i++) {
        lattice[at++] = exactly((double) i / spans, (double) j / spans);
      }
    }
    return lattice;
  }

  /** The worst error midway between knots, on some lines of the lattice. */
  private double stray() {
    double worst = 0;
    for (int j = 0; j <= spans; j += Math.max(1, spans / 8)) {
      for (int i = 0; i < spans; i += Math.max(1, spans / 8)) {
        double midway = (i + 0.5) / spans;
        double line = (double) j / spans;
        worst = Math.max(worst, Math.max(error(midway, line), error(line, midway)));
      }
    }
    return worst;
  }

  private double error(double across, double down) {
    return exactly(across, down).distance(place(across * grid.columns(), down * grid.rows()));
  }

  /** The map position that lies at these shares of the grid's width and height. */
  private Coordinate exactly(double across, double down) {
    Coordinate position = grid.toMap(across * grid.columns(), down * grid.rows());
    if (!position.isValid()) {
      throw new BadInputException(
          "frictionGrid: some cells at the terrain have no place in its CRS."
              + " Reproject the grid first.");
    }
    return position;
  }
}
