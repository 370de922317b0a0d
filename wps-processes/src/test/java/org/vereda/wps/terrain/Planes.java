package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.raster;
import static org.vereda.wps.Fixtures.shapes;

import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.vereda.wps.Fixtures.Call;

/** Calls on the plane z = gradient x, from -200 to 200 each way, in plain metres. */
enum Planes {
  TWO_TRIANGLES {
    @Override
    Call on(Call call, double gradient) {
      String triangle = "POLYGON Z((-200 -200 %1$s, %3$s, 200 200 %2$s, -200 -200 %1$s))";
      double east = 200 * gradient;
      return call.with(
          "terrain",
          shapes(
              triangle.formatted(-east, east, "200 -200 " + east),
              triangle.formatted(-east, east, "-200 200 " + -east)));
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

  static Call between(Call call, String from, String to) {
    return call.with("origins", shapes("POINT(" + from + ")"))
        .with("destinations", shapes("POINT(" + to + ")"));
  }

  static SimpleFeature only(Call call) {
    List<SimpleFeature> features = call.features();
    assertThat(features).hasSize(1);
    return features.get(0);
  }

  static double cost(Call call) {
    SimpleFeature path = only(call);
    assertThat(path.getAttribute("status")).isEqualTo("ok");
    return number(path, "cost");
  }

  static boolean isUnreachable(Call call) {
    return only(call).getAttribute("status").equals("unreachable");
  }
}
