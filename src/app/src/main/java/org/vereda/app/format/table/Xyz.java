package org.vereda.app.format.table;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Prj;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.io.Text;
import org.vereda.app.format.layer.Geometries;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.raster.AuxXml;
import org.vereda.app.format.raster.Cells;
import org.vereda.app.format.raster.GeoRaster;
import org.vereda.wps.layer.BandMetadata;
import org.vereda.wps.layer.Numbers;

/** Lines of x, y and z in any order: a layer of points, or a raster if they lie on a grid. */
public final class Xyz {
  /** Sparser points are a survey whose rounding only makes them look like a grid. */
  private static final double LEAST_FILL = 0.02;

  /** How far rounding may have moved a point from its cell's centre, in cells. */
  private static final double OFF_CENTRE = 0.05;

  private Xyz() {}

  public static SimpleFeatureCollection readPoints(InputStream in, Sidecars sidecars)
      throws IOException {
    double[] xyz = XyzLines.parse(Text.read(in, sidecars));
    LayerBuilder layer = new LayerBuilder();
    for (int i = 0; i < xyz.length; i += 3) {
      if (!Double.isNaN(xyz[i + 2])) {
        double[] point = Arrays.copyOfRange(xyz, i, i + 3);
        layer.add(null, Geometries.FACTORY.createPoint(Geometries.points(point, 3)));
      }
    }
    return layer.build(Prj.read(sidecars));
  }

  /** Cells that have no line are no-data. */
  public static GeoRaster readRaster(InputStream in, Sidecars sidecars) throws IOException {
    double[] xyz = XyzLines.parse(Text.read(in, sidecars));
    Axis east = Axis.of(xyz, 0);
    Axis north = Axis.of(xyz, 1);
    if (xyz.length / 3.0 < LEAST_FILL * east.count() * north.count()) {
      throw notAGrid();
    }
    ReadLimits.forCells((long) east.count() * north.count(), Double.BYTES);
    double[][] rows = new double[north.count()][east.count()];
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, Double.NaN));
    for (int i = 0; i < xyz.length; i += 3) {
      double[] row = rows[north.count() - 1 - north.indexOf(xyz[i + 1])];
      int column = east.indexOf(xyz[i]);
      if (!Double.isNaN(row[column]) && row[column] != xyz[i + 2]) {
        throw new BadInputException(
            "it has two values at (%s, %s). Keep one."
                .formatted(Numbers.show(xyz[i]), Numbers.show(xyz[i + 1])));
      }
      row[column] = xyz[i + 2];
    }
    double top = north.first() + (north.count() - 0.5) * north.step();
    double west = east.first() - east.step() / 2;
    AffineTransform corners = new AffineTransform(east.step(), 0, 0, -north.step(), west, top);
    return AuxXml.describe(Cells.of(rows), BandMetadata.PLAIN, corners, () -> null, sidecars);
  }

  /** The evenly spaced values that one coordinate takes. */
  private record Axis(double first, double step, int count) {
    static Axis of(double[] xyz, int axis) {
      double[] values = new double[xyz.length / 3];
      Arrays.setAll(values, i -> xyz[3 * i + axis]);
      Arrays.sort(values);
      double[] gaps =
          IntStream.range(1, values.length)
              .mapToDouble(i -> values[i] - values[i - 1])
              .filter(gap -> gap > 0)
              .toArray();
      double least = Arrays.stream(gaps).min().orElseThrow(Xyz::notAGrid);
      // Gap by gap, so that the rounding of the least one does not add up.
      double steps = Arrays.stream(gaps).map(gap -> Math.rint(gap / least)).sum();
      if (!(steps < values.length / LEAST_FILL)) {
        throw notAGrid();
      }
      return new Axis(values[0], (values[values.length - 1] - values[0]) / steps, (int) steps + 1);
    }

    int indexOf(double value) {
      double index = (value - first) / step;
      if (!(Math.abs(index - Math.rint(index)) <= OFF_CENTRE)) {
        throw notAGrid();
      }
      return (int) Math.rint(index);
    }
  }

  private static BadInputException notAGrid() {
    return new BadInputException(
        "its points do not lie on a regular grid. Give it as terrain, which triangulates them.");
  }
}
