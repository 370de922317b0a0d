package org.vereda.wps.circles;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Point;
import org.vereda.Progress;
import org.vereda.planar.circles.CircleBytes;
import org.vereda.planar.circles.Circles;
import org.vereda.planar.circles.Deviation;
import org.vereda.planar.collect.DoubleList;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** The points of a job and their radii, which both processes take alike. */
final class CircleLayer {
  static final Input<Layer> FEATURES =
      Input.layer("features", "The centres, as points. Each point of a multipoint is a centre.");
  private static final Input<Optional<Double>> RADIUS =
      Input.number(
              "radius",
              "The radius of every circle, in metres on the ground. Give this or radiusAttribute.",
              Range.atLeast(0))
          .optional();
  private static final Input<Optional<String>> RADIUS_ATTRIBUTE =
      Input.attribute(
              "radiusAttribute", "The radius of each circle, in metres on the ground.", FEATURES)
          .optional();
  static final Inputs INPUTS = Inputs.of(FEATURES, RADIUS, RADIUS_ATTRIBUTE);

  final Layer layer;
  final WorkingSurface surface;
  private final ToDoubleFunction<Feature> radii;

  /** Some circles, and for each the feature that it comes from and its centre on the map. */
  record Batch(Circles circles, List<Feature> sources, List<Point> centres) {}

  CircleLayer(Job job) {
    this(job, job.get(FEATURES), radii(job));
  }

  CircleLayer(Job job, Layer layer, ToDoubleFunction<Feature> radii) {
    this.layer = layer;
    this.radii = radii;
    surface = WorkingSurface.of(job.ground(), layer);
    job.reserve(CircleBytes.PER_CIRCLE * layer.vertexCount(), "Split the layer.");
  }

  static void expect(Estimate job) {
    job.expect(CircleBytes.PER_CIRCLE * job.size(FEATURES).vertices(), "Split the layer.");
  }

  private static ToDoubleFunction<Feature> radii(Job job) {
    if (job.has(RADIUS) == job.has(RADIUS_ATTRIBUTE)) {
      throw RADIUS.refuse(
          job.has(RADIUS)
              ? "radiusAttribute is given too. Give only one of them."
              : "the circles have none. Give radius, in metres, or radiusAttribute.");
    }
    double commonRadius = job.get(RADIUS).orElse(0.0);
    if (commonRadius > WorkingSurface.LARGEST) {
      throw RADIUS.refuse(Numbers.show(commonRadius) + " is too large. Give it in metres.");
    }
    Optional<Column> column = job.get(RADIUS_ATTRIBUTE).map(job.get(FEATURES)::column);
    return column.isPresent() ? column.get()::number : feature -> commonRadius;
  }

  Deviation deviation(Optional<Double> metres) {
    return metres.map(it -> Deviation.of(it / surface.metresPerUnit())).orElse(Deviation.DEFAULT);
  }

  /**
   * Unites each group, and hands it to a writer.
   *
   * @param deviation what the writer draws arcs to, or null if it draws none
   */
  void unite(
      Job job,
      List<Column> keys,
      CircleUnion.Method method,
      @Nullable Deviation deviation,
      UnionWriter writer) {
    double done = 0;
    for (List<Feature> group : layer.groupBy(keys)) {
      double share = (double) group.size() / layer.size();
      Progress progress = job.progress().part(done, done + share);
      done += share;
      Batch batch = read(group);
      var union =
          org.vereda.planar.circles.CircleUnion.of(
              batch.circles(), method.algorithm, progress.part(0, 0.5));
      if (deviation != null) {
        Limit.OUTPUT_VERTICES.check("maxDeviation", union.vertexCount(deviation));
      }
      writer.write(batch, union, progress.part(0.5, 1));
    }
  }

  Batch read(List<Feature> features) {
    List<Feature> sources = new ArrayList<>();
    List<Point> centres = new ArrayList<>();
    DoubleList x = new DoubleList();
    DoubleList y = new DoubleList();
    DoubleList radius = new DoubleList();
    for (Feature feature : features) {
      for (Point point : feature.points()) {
        double[] place = surface.place(point);
        if (!(Math.abs(place[0]) + Math.abs(place[1]) <= WorkingSurface.LARGEST)) {
          throw feature.refuse(
              "lies off the map. Check its CRS, and that x or longitude comes first.");
        }
        sources.add(feature);
        centres.add(point);
        x.add(place[0]);
        y.add(place[1]);
        radius.add(radius(feature) / surface.metresPerUnit());
      }
    }
    return new Batch(surface.circles(x.toArray(), y.toArray(), radius.toArray()), sources, centres);
  }

  /** In metres. */
  double radius(Feature feature) {
    double radius = radii.applyAsDouble(feature);
    if (radius < 0 || radius > WorkingSurface.LARGEST) {
      throw feature.refuse(
          "has the radius %s, which is %s. Give a number of metres, 0 or more."
              .formatted(Numbers.show(radius), radius < 0 ? "negative" : "too large"));
    }
    return radius;
  }
}
