package org.vereda.wps.circles;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.vereda.planar.circles.Deviation;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Job;

/** The buffers of a layer of points, which are circles and so have exact measures. */
public final class PointBuffers {
  private PointBuffers() {}

  /** Adds features with count, area and perimeter to a result that has declared those. */
  public static void addTo(
      ResultLayer result,
      Job job,
      Layer points,
      List<Column> keys,
      ToDoubleFunction<Feature> metres,
      Optional<Double> maxDeviation,
      boolean singleParts) {
    CircleLayer input = new CircleLayer(job, points, metres);
    Deviation deviation = input.deviation(maxDeviation);
    input.unite(
        job,
        keys,
        CircleUnion.Method.AUTO,
        deviation,
        new PolygonWriter(job, input.surface, result, deviation, singleParts));
  }
}
