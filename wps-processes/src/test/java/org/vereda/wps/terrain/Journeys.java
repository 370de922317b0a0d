package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.shapes;

import java.util.List;
import java.util.function.Function;
import org.geotools.api.feature.simple.SimpleFeature;
import org.vereda.wps.Fixtures.Call;

/** Asks for paths, and reads the answers. */
final class Journeys {
  private Journeys() {}

  /** Each end is written as x and y. */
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

  /** The origin, destination and status of each path. */
  static List<String> links(Call call) {
    return pairs(call, path -> path.getAttribute("status"));
  }

  /** The origin, destination and rounded cost of each path. */
  static List<String> costs(Call call) {
    return pairs(call, path -> Math.round(number(path, "cost")));
  }

  private static List<String> pairs(Call call, Function<SimpleFeature, Object> detail) {
    return call.features().stream()
        .map(
            it ->
                it.getAttribute("origin")
                    + " "
                    + it.getAttribute("destin")
                    + " "
                    + detail.apply(it))
        .toList();
  }
}
