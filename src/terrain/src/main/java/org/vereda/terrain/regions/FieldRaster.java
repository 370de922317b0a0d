package org.vereda.terrain.regions;

import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.planar.tiles.ParallelStreams;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.MeshField;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.wavefront.CostField;

/** Reads a field at the centres of a raster's cells. */
public final class FieldRaster {
  /** What a cell holds. */
  public enum Quantity {
    /** The least cost. */
    COST,
    /** The position of the cheapest source in the field's list. */
    ALLOCATION,
    /** The bearing back along the best path, in degrees clockwise from north. None at a source. */
    DIRECTION
  }

  private final BlockField field;
  private final RasterFrame frame;

  /** A raster that fills an extent with so many cells. */
  public FieldRaster(CostField field, Envelope extent, int columns, int rows) {
    this.field = MeshField.of(field);
    frame =
        new RasterFrame(
            columns,
            rows,
            extent.getMinX(),
            extent.getMaxY(),
            extent.getWidth() / columns,
            extent.getHeight() / rows);
  }

  /** The cells, row by row from the north-west. NaN is off the terrain or out of reach. */
  public double[] read(Quantity quantity, Progress progress) {
    RasterReader reader = new RasterReader(field, frame, quantity);
    int columns = frame.columns();
    double[] values = new double[Math.multiplyExact(columns, frame.rows())];
    ParallelStreams.over(frame.rows(), progress)
        .forEach(
            row ->
                System.arraycopy(
                    reader.read(0, row, columns, 1), 0, values, row * columns, columns));
    return values;
  }
}
