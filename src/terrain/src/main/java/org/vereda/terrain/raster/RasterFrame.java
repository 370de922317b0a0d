package org.vereda.terrain.raster;

import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Where cells lie. West and north are the outer edges, and both cell sizes are positive. */
public record RasterFrame(
    int columns, int rows, double west, double north, double cellWidth, double cellHeight) {
  /** A box as a single cell. */
  public static RasterFrame oneCell(Envelope box) {
    return new RasterFrame(1, 1, box.getMinX(), box.getMaxY(), box.getWidth(), box.getHeight());
  }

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

  /** Some of these cells, or of those that would lie beside them. */
  public RasterFrame window(int column, int row, int width, int height) {
    return new RasterFrame(
        width, height, west + column * cellWidth, north - row * cellHeight, cellWidth, cellHeight);
  }

  /** From columns and rows to the centres of the cells. */
  public AffineTransformation centres() {
    return new AffineTransformation(cellWidth, 0, centreX(0), 0, -cellHeight, centreY(0));
  }
}
