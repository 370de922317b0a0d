package org.vereda.wps.crs;

import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;

/** A slow {@link ProjectedScale} tabulated over a box, and asked directly outside it. */
final class ScaleTable implements GroundScale {
  private static final double RELATIVE_ERROR = 1e-7;
  private static final int MOST_CELLS = 1 << 14;
  private static final int FEWEST_ACROSS = 2;

  private final ProjectedScale exact;
  private final Envelope box;
  private final int columns;
  private final int rows;
  private final double cellWidth;
  private final double cellHeight;

  /** For each node, row by row: eastPerX, northPerX and northPerY. */
  private final double[] nodes;

  private ScaleTable(ProjectedScale exact, Envelope box, int columns, int rows) {
    this.exact = exact;
    this.box = box;
    this.columns = columns;
    this.rows = rows;
    cellWidth = box.getWidth() / columns;
    cellHeight = box.getHeight() / rows;
    nodes = new double[3 * (columns + 1) * (rows + 1)];
    int at = 0;
    for (int row = 0; row <= rows; row++) {
      for (int column = 0; column <= columns; column++) {
        Local local =
            exact.at(box.getMinX() + column * cellWidth, box.getMinY() + row * cellHeight);
        nodes[at++] = local.eastPerX();
        nodes[at++] = local.northPerX();
        nodes[at++] = local.northPerY();
      }
    }
  }

  /** Halves the cells along the axis that errs more. Mercator ends with many rows and no more. */
  static ScaleTable of(ProjectedScale exact, Envelope box) {
    int columns = FEWEST_ACROSS;
    int rows = FEWEST_ACROSS;
    double errorAlongX = bend(exact, box, box.getWidth() / columns, 0);
    double errorAlongY = bend(exact, box, 0, box.getHeight() / rows);
    while (Math.max(errorAlongX, errorAlongY) > RELATIVE_ERROR && columns * rows < MOST_CELLS) {
      if (errorAlongX > errorAlongY) {
        columns *= 2;
        errorAlongX = bend(exact, box, box.getWidth() / columns, 0);
      } else {
        rows *= 2;
        errorAlongY = bend(exact, box, 0, box.getHeight() / rows);
      }
    }
    return new ScaleTable(exact, box, columns, rows);
  }

  /** The worst relative error of interpolating across one step, at some places in the box. */
  private static double bend(ProjectedScale exact, Envelope box, double dx, double dy) {
    double worst = 0;
    for (int i = 0; i <= 2; i++) {
      for (int j = 0; j <= 2; j++) {
        double x = box.getMinX() + (box.getWidth() - dx) * i / 2;
        double y = box.getMinY() + (box.getHeight() - dy) * j / 2;
        double ends = exact.at(x, y).length(1, 1) + exact.at(x + dx, y + dy).length(1, 1);
        double middle = exact.at(x + dx / 2, y + dy / 2).length(1, 1);
        worst = Math.max(worst, Math.abs(ends / (2 * middle) - 1));
      }
    }
    return worst;
  }

  @Override
  public Local at(double x, double y) {
    if (!box.contains(x, y)) {
      return exact.at(x, y);
    }
    double across = (x - box.getMinX()) / cellWidth;
    double up = (y - box.getMinY()) / cellHeight;
    int column = Math.min((int) across, columns - 1);
    int row = Math.min((int) up, rows - 1);
    int corner = 3 * (row * (columns + 1) + column);
    across -= column;
    up -= row;
    return new Local(
        blend(corner, across, up), 0, blend(corner + 1, across, up), blend(corner + 2, across, up));
  }

  private double blend(int corner, double across, double up) {
    int above = corner + 3 * (columns + 1);
    double low = nodes[corner] + across * (nodes[corner + 3] - nodes[corner]);
    double high = nodes[above] + across * (nodes[above + 3] - nodes[above]);
    return low + up * (high - low);
  }
}
