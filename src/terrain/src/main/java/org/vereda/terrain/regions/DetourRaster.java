package org.vereda.terrain.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.vereda.Internal;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.regions.FieldRaster.Quantity;

/** The extra cost of the best path through each cell, the least over some links. */
@Internal
public final class DetourRaster implements RasterSource {
  private final RasterFrame frame;
  private final List<Link> links = new ArrayList<>();

  private record Link(BlockField from, BlockField to, double best) {}

  public DetourRaster(RasterFrame frame) {
    this.frame = frame;
  }

  /**
   * Adds the link between the site of a field from an origin and that of a field to a destination.
   */
  public void add(BlockField from, BlockField to) {
    // Measuring the best by the same two fields cancels most of their error.
    double best =
        (from.costOf(to.query().origins().get(0).site())
                + to.costOf(from.query().origins().get(0).site()))
            / 2;
    if (best < Double.POSITIVE_INFINITY) {
      links.add(new Link(from, to, best));
    }
  }

  @Override
  public RasterFrame frame() {
    return frame;
  }

  @Override
  public double[] read(int column, int row, int columns, int rows) {
    double[] least = new double[columns * rows];
    Arrays.fill(least, Double.NaN);
    Function<BlockField, double[]> reader =
        field -> new RasterReader(field, frame, Quantity.COST).read(column, row, columns, rows);
    BlockField lastFrom = null;
    double[] there = {};
    for (Link link : links) {
      there = link.from.equals(lastFrom) ? there : reader.apply(link.from);
      lastFrom = link.from;
      double[] onward = reader.apply(link.to);
      for (int cell = 0; cell < least.length; cell++) {
        double extra = Math.max(0, there[cell] + onward[cell] - link.best);
        least[cell] = Double.isNaN(least[cell]) || extra < least[cell] ? extra : least[cell];
      }
    }
    return least;
  }
}
