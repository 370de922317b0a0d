package org.vereda.wps.terrain;

import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.raster;
import static org.vereda.wps.Fixtures.shapes;

import java.util.function.DoubleBinaryOperator;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.vereda.wps.Fixtures.Call;

/** Small terrains whose answers are known. */
final class Grounds {
  private Grounds() {}

  /** Two triangles from -200 to 200 each way, rising along x at a gradient. */
  static SimpleFeatureCollection plane(double gradient) {
    double z = 200 * gradient;
    return shapes(
        "POLYGON Z((-200 -200 %s, 200 -200 %s, 200 200 %s, -200 -200 %1$s))".formatted(-z, z, z),
        "POLYGON Z((-200 -200 %s, 200 200 %s, -200 200 %1$s, -200 -200 %1$s))".formatted(-z, z));
  }

  /** A call that measures length on the level {@link #plane}. */
  static Call onTheFlat(String name) {
    return process(name).with("terrain", plane(0)).with("model", "length");
  }

  /** Cells of 10 m with no CRS, whose centres run from 5 up each way. */
  static GridCoverage2D dem(int side, DoubleBinaryOperator height) {
    float[][] rows = new float[side][side];
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        rows[row][column] = (float) height.applyAsDouble(10 * column + 5, 10 * (side - row) - 5);
      }
    }
    return raster(null, 0, 10 * side, 10, rows);
  }

  static SimpleFeatureCollection points(double... xy) {
    Object[] points = new Object[xy.length / 2];
    for (int i = 0; i < points.length; i++) {
      points[i] = "POINT(" + xy[2 * i] + " " + xy[2 * i + 1] + ")";
    }
    return shapes(points);
  }
}
