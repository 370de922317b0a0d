package org.vereda.wps.crs;

import java.util.BitSet;
import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;

/**
 * A slow {@link ProjectedScale} tabulated over a box, and asked directly outside it. Each cell has
 * three by three nodes, with parabolas between them.
 */
final class ScaleTable implements GroundScale {
  private static final double RELATIVE_ERROR = 1e-8;
  private static final int MOST_CELLS = 1 << 12;

  /** A cell that errs more than this is asked directly: a projection has edges and poles. */
  private static final double USABLE_ERROR = 1e-6;

  private final ProjectedScale exact;
  private final BitSet unusable = new BitSet();
  private final Envelope box;
  private final int columns;
  private final int rows;
  private final int stride;

  /** For each node, row by row: eastPerX, northPerX and northPerY. */
  private final double[] nodes;

  private ScaleTable(ProjectedScale exact, Envelope box, int columns, int rows) {
    this.exact = exact;
    this.box = box;
    this.columns = columns;
    this.rows = rows;
    stride = 3 * (2 * columns + 1);
    nodes = new double[stride * (2 * rows + 1)];
    int at = 0;
    for (int row = 0; row <= 2 * rows; row++) {
      for (int column = 0; column <= 2 * columns; column++) {
        Local local =
            exact.at(
                box.getMinX() + box.getWidth() * column / (2 * columns),
                box.getMinY() + box.getHeight() * row / (2 * rows));
        nodes[at++] = local.eastPerX();
        nodes[at++] = local.northPerX();
        nodes[at++] = local.northPerY();
      }
    }
    for (int cell = 0; cell < columns * rows; cell++) {
      int row = cell / columns;
      double x = box.getMinX() + box.getWidth() * (cell % columns + 0.25) / columns;
      double y = box.getMinY() + box.getHeight() * (row + 0.25) / rows;
      unusable.set(cell, !(relativeError(at(x, y), exact.at(x, y)) <= USABLE_ERROR));
    }
  }

  private static double relativeError(Local found, Local truth) {
    return (Math.abs(found.eastPerX() - truth.eastPerX())
            + Math.abs(found.northPerX() - truth.northPerX())
            + Math.abs(found.northPerY() - truth.northPerY()))
        / truth.length(1, 1);
  }

  /** Halves the cells along the axis that errs more. Mercator ends with one column. */
  static ScaleTable of(ProjectedScale exact, Envelope box) {
    int columns = 1;
    int rows = 1;
    double errorAlongX = error(exact, box, box.getWidth(), 0);
    double errorAlongY = error(exact, box, 0, box.getHeight());
    while (Math.max(errorAlongX, errorAlongY) > RELATIVE_ERROR && columns * rows < MOST_CELLS) {
      if (errorAlongX > errorAlongY) {
        columns *= 2;
        errorAlongX = error(exact, box, box.getWidth() / columns, 0);
      } else {
        rows *= 2;
        errorAlongY = error(exact, box, 0, box.getHeight() / rows);
      }
    }
    return new ScaleTable(exact, box, columns, rows);
  }

  /** The worst relative error a quarter of the way across a cell, at some places in the box. */
  private static double error(ProjectedScale exact, Envelope box, double dx, double dy) {
    double worst = 0;
    for (int place = 0; place < 9; place++) {
      int column = place % 3;
      int row = place / 3;
      double x = box.getMinX() + (box.getWidth() - dx) * column / 2;
      double y = box.getMinY() + (box.getHeight() - dy) * row / 2;
      Local start = exact.at(x, y);
      Local middle = exact.at(x + dx / 2, y + dy / 2);
      Local end = exact.at(x + dx, y + dy);
      Local truth = exact.at(x + dx / 4, y + dy / 4);
      double east = parabola(start.eastPerX(), middle.eastPerX(), end.eastPerX(), 0.25);
      double skew = parabola(start.northPerX(), middle.northPerX(), end.northPerX(), 0.25);
      double north = parabola(start.northPerY(), middle.northPerY(), end.northPerY(), 0.25);
      worst = Math.max(worst, relativeError(new Local(east, 0, skew, north), truth));
    }
    return worst;
  }

  @Override
  public Local at(double x, double y) {
    if (!box.contains(x, y)) {
      return exact.at(x, y);
    }
    double across = (x - box.getMinX()) * columns / box.getWidth();
    double up = (y - box.getMinY()) * rows / box.getHeight();
    int column = Math.min((int) across, columns - 1);
    int row = Math.min((int) up, rows - 1);
    if (unusable.get(row * columns + column)) {
      return exact.at(x, y);
    }
    int corner = 2 * (row * stride + 3 * column);
    across -= column;
    up -= row;
    return new Local(
        blend(corner, across, up), 0, blend(corner + 1, across, up), blend(corner + 2, across, up));
  }

  private double blend(int corner, double across, double up) {
    return parabola(
        along(corner, across),
        along(corner + stride, across),
        along(corner + 2 * stride, across),
        up);
  }

  private double along(int first, double across) {
    return parabola(nodes[first], nodes[first + 3], nodes[first + 6], across);
  }

  /** The value at t of the parabola through three values at 0, a half and 1. */
  private static double parabola(double start, double middle, double end, double t) {
    return start + t * (end - start) + 2 * t * (t - 1) * (start - 2 * middle + end);
  }
}
