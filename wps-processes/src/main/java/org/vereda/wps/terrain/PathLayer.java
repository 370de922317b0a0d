package org.vereda.wps.terrain;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineString;
import org.vereda.terrain.path.Route;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Job;

/** A result of paths between sites, with their measures. */
final class PathLayer {
  static final String OK = "ok";
  static final String UNREACHABLE = "unreachable";

  /** What a process says of such a result, after its own first words. */
  static final String ATTRIBUTES =
      "origin, destin, cost, length, ascent and descent (metres), max_slope (degrees) and status"
          + " (ok, or unreachable with no geometry).";

  private final ResultLayer result;

  PathLayer(Job job, Sites origins, Sites destinations) {
    result =
        withMeasures(
            job.newLayer(LineString.class)
                .like("origin", origins.ids())
                .like("destin", destinations.ids()));
  }

  /** Declares the measures of a path, and its status. */
  static ResultLayer withMeasures(ResultLayer layer) {
    return layer.number("cost", "length", "ascent", "descent", "max_slope").text("status");
  }

  void add(@Nullable Object origin, @Nullable Object destination, Optional<Route> route) {
    if (route.isEmpty()) {
      result.add(null, origin, destination, null, null, null, null, null, UNREACHABLE);
      return;
    }
    Route it = route.get();
    result.add(
        it.line(),
        origin,
        destination,
        it.cost(),
        it.length(),
        it.ascent(),
        it.descent(),
        it.maxSlope(),
        OK);
  }

  ResultLayer result() {
    return result;
  }
}
