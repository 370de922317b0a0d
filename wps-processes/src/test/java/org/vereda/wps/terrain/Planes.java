package org.vereda.wps.terrain;

import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.raster;
import static org.vereda.wps.terrain.Journeys.between;

import org.vereda.wps.Fixtures.Call;

/** Calls on the plane z = gradient x, from -200 to 200 each way, in plain metres. */
enum Planes {
  TWO_TRIANGLES {
    @Override
    Call on(Call call, double gradient) {
      return call.with("terrain", Grounds.plane(gradient));
    }
  },
  GRID {
    @Override
    Call on(Call call, double gradient) {
      float[][] heights = new float[41][41];
      for (float[] row : heights) {
        for (int column = 0; column < row.length; column++) {
          row[column] = (float) (gradient * (10 * column - 200));
        }
      }
      return call.with("dem", raster(null, -205, 205, 10, heights));
    }
  };

  abstract Call on(Call call, double gradient);

  Call call(String process, String model, double gradient) {
    return on(process(process), gradient).with("crs", "none").with("model", model);
  }

  /** A path between two points, each written as x and y, on level ground at 1 a metre. */
  Call path(String from, String to) {
    return between(call("MinimumWorkPath", "length", 0), from, to);
  }
}
