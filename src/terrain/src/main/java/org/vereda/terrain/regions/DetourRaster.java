package org.vereda.terrain.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Internal;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.regions.FieldRaster.Quantity;

/** The extra cost of the best path through each cell, the least over some links. */
@Internal
public final class DetourRaster implements RasterSource {
  /** The share of a cell by which its centre is moved off a wall, and in how many directions. */
  private static final double NUDGE = 1e-4;

  private static final int DIRECTIONS = 6;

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
    Function<BlockField, RasterReader.Cells> reader =
        field -> new RasterReader(field, frame, Quantity.COST).cells(column, row, columns, rows);
    BlockField lastFrom = null;
    RasterReader.Cells there = null;
    for (Link link : links) {
      there = there != null && link.from.equals(lastFrom) ? there : reader.apply(link.from);
      lastFrom = link.from;
      double[] onward = reader.apply(link.to).values;
      List<PointReader> both = List.of(new PointReader(link.from), new PointReader(link.to));
      for (int cell = 0; cell < least.length; cell++) {
        double through = there.values[cell] + onward[cell];
        if (there.onWalls.get(cell)) {
          through = onOneSide(both, column + cell % columns, row + cell / columns).orElse(through);
        }
        double extra = Math.max(0, through - link.best);
        least[cell] = Double.isNaN(least[cell]) || extra < least[cell] ? extra : least[cell];
      }
    }
    return least;
  }

  /** Each field alone would be read on its own cheaper side of a wall, as if a path led through. */
  private OptionalDouble onOneSide(List<PointReader> fields, int column, int row) {
    return IntStream.range(0, DIRECTIONS)
        .mapToDouble(i -> 0.3 + 2 * Math.PI * i / DIRECTIONS)
        .mapToObj(
            angle ->
                new Coordinate(
                    frame.centreX(column) + NUDGE * frame.cellWidth() * StrictMath.cos(angle),
                    frame.centreY(row) + NUDGE * frame.cellHeight() * StrictMath.sin(angle)))
        .mapToDouble(place -> fields.stream().mapToDouble(field -> field.cost(place)).sum())
        .filter(Double::isFinite)
        .min();
  }
}
