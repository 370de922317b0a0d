package org.vereda.terrain.raster;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.vereda.Progress;

/** Adds up a raster of counts inside a polygon. A cell that the outline cuts is shared by area. */
public final class ZonalSum {
  private static final int TILE = PagedRaster.TILE;

  private ZonalSum() {}

  /**
   * The sum of the cells, each by the share of it that is covered.
   *
   * @param polygons valid, in the raster's coordinates. No-data counts as 0.
   */
  public static double of(Geometry polygons, RasterSource raster, Progress progress) {
    RasterFrame frame = raster.frame();
    List<double[]> edges = edges(polygons, frame);
    Envelope box = new Envelope();
    edges.forEach(edge -> box.expandToInclude(edge[0], edge[1]));
    int west = (int) Math.max(0, Math.floor(box.getMinX()));
    int east = (int) Math.min(frame.columns(), Math.ceil(box.getMaxX()));
    int south = (int) Math.min(frame.rows(), Math.ceil(box.getMaxY()));
    double sum = 0;
    for (int top = (int) Math.max(0, Math.floor(box.getMinY()));
        top < south;
        top += TILE - top % TILE) {
      int first = top;
      int rows = Math.min(south - top, TILE - top % TILE);
      List<double[]> inRows =
          edges.stream()
              .filter(
                  edge ->
                      Math.max(edge[1], edge[3]) > first
                          && Math.min(edge[1], edge[3]) < first + rows)
              .toList();
      for (int left = west; left < east; left += TILE - left % TILE) {
        progress.report(0);
        sum += ofWindow(inRows, raster, left, top, Math.min(east - left, TILE - left % TILE), rows);
      }
    }
    return sum;
  }

  /** Each edge adds to the cover of all that lies east of it, or takes from it. */
  private static double ofWindow(
      List<double[]> edges, RasterSource raster, int left, int top, int columns, int rows) {
    double[] steps = new double[rows * (columns + 1)];
    for (double[] edge : edges) {
      double low = Math.max(Math.min(edge[1], edge[3]), top);
      double high = Math.min(Math.max(edge[1], edge[3]), top + rows);
      double perRow = (edge[2] - edge[0]) / (edge[3] - edge[1]);
      for (int row = (int) low; row < high && low < high; row++) {
        double from = Math.max(low, row);
        double to = Math.min(high, row + 1);
        double x0 = edge[0] + (from - edge[1]) * perRow - left;
        double x1 = edge[0] + (to - edge[1]) * perRow - left;
        spread(
            steps,
            (row - top) * (columns + 1),
            columns,
            Math.min(x0, x1),
            Math.max(x0, x1),
            Math.copySign(to - from, edge[3] - edge[1]));
      }
    }
    double[] cells = null;
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      double cover = 0;
      for (int column = 0; column < columns; column++) {
        cover += steps[row * (columns + 1) + column];
        if (Math.abs(cover) > 1e-12) {
          cells = cells == null ? raster.read(left, top, columns, rows) : cells;
          sum +=
              Double.isNaN(cells[row * columns + column])
                  ? 0
                  : cover * cells[row * columns + column];
        }
      }
    }
    return sum;
  }

  /** Adds a piece of edge within one row, which runs from one x to a greater and spans a height. */
  private static void spread(
      double[] steps, int row, int columns, double west, double east, double height) {
    if (east <= 0) {
      steps[row] += height;
    } else if (east - west < 1e-12) {
      addWithin(steps, row, columns, east, east, height);
    } else {
      double perColumn = height / (east - west);
      steps[row] += Math.max(0, -west) * perColumn;
      for (double x = Math.max(west, 0); x < Math.min(east, columns); x = Math.floor(x) + 1) {
        double end = Math.min(east, Math.floor(x) + 1);
        addWithin(steps, row, columns, x, end, (end - x) * perColumn);
      }
    }
  }

  private static void addWithin(
      double[] steps, int row, int columns, double west, double east, double height) {
    if (west < columns) {
      int column = (int) west;
      double beyond = (west + east) / 2 - column;
      steps[row + column] += height * (1 - beyond);
      steps[row + column + 1] += height * beyond;
    }
  }

  /** In columns and rows, turned so that an edge with the inside to its east runs south. */
  private static List<double[]> edges(Geometry polygons, RasterFrame frame) {
    List<double[]> edges = new ArrayList<>();
    for (Object part : PolygonExtracter.getPolygons(polygons)) {
      Polygon polygon = (Polygon) part;
      for (int ring = -1; ring < polygon.getNumInteriorRing() && !polygon.isEmpty(); ring++) {
        Coordinate[] points =
            (ring < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(ring))
                .getCoordinates();
        boolean forwards = Orientation.isCCW(points) == (ring < 0);
        for (int i = 1; i < points.length; i++) {
          Coordinate from = points[forwards ? i - 1 : i];
          Coordinate to = points[forwards ? i : i - 1];
          edges.add(
              new double[] {
                (from.x - frame.west()) / frame.cellWidth(),
                    (frame.north() - from.y) / frame.cellHeight(),
                (to.x - frame.west()) / frame.cellWidth(),
                    (frame.north() - to.y) / frame.cellHeight()
              });
        }
      }
    }
    return edges;
  }
}
