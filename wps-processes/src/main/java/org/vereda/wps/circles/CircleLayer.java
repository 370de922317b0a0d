package org.vereda.wps.circles;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Point;
import org.vereda.planar.circles.Circles;
import org.vereda.planar.collect.DoubleList;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.Numbers;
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

  /** The triangulation, the arcs and the copies of the input, with some to spare. */
  private static final long BYTES_PER_CIRCLE = 400;

  final Layer layer;
  final Sheet sheet;
  private final Optional<Column> radii;
  private final double commonRadius;

  /** Some circles, and for each the feature that it comes from and its centre on the map. */
  record Batch(Circles circles, List<Feature> owners, List<Point> centres) {}

  CircleLayer(Job job) {
    if (job.has(RADIUS) == job.has(RADIUS_ATTRIBUTE)) {
      throw RADIUS.refuse(
          job.has(RADIUS)
              ? "radiusAttribute is given too. Give only one of them."
              : "the circles have none. Give radius, in metres, or radiusAttribute.");
    }
    layer = job.get(FEATURES);
    radii = job.get(RADIUS_ATTRIBUTE).map(layer::column);
    commonRadius = job.get(RADIUS).orElse(0.0);
    if (commonRadius > Sheet.LARGEST) {
      throw RADIUS.refuse(Numbers.show(commonRadius) + " is too large. Give it in metres.");
    }
    sheet = Sheet.of(job.ground(), layer);
    job.reserve(BYTES_PER_CIRCLE * layer.vertexCount(), "Split the layer.");
  }

  Batch read(List<Feature> features) {
    List<Feature> owners = new ArrayList<>();
    List<Point> centres = new ArrayList<>();
    DoubleList x = new DoubleList();
    DoubleList y = new DoubleList();
    DoubleList radius = new DoubleList();
    for (Feature feature : features) {
      for (Point point : feature.points()) {
        double[] place = sheet.place(point);
        if (!(Math.abs(place[0]) + Math.abs(place[1]) <= Sheet.LARGEST)) {
          throw feature.refuse(
              "lies off the map. Check its CRS, and that x or longitude comes first.");
        }
        owners.add(feature);
        centres.add(point);
        x.add(place[0]);
        y.add(place[1]);
        radius.add(radius(feature) / sheet.metresPerUnit());
      }
    }
    return new Batch(sheet.circles(x.toArray(), y.toArray(), radius.toArray()), owners, centres);
  }

  /** In metres. */
  double radius(Feature feature) {
    double radius = radii.isPresent() ? radii.get().number(feature) : commonRadius;
    if (radius < 0 || radius > Sheet.LARGEST) {
      throw feature.refuse(
          "has the radius %s, which is %s. Give a number of metres, 0 or more."
              .formatted(Numbers.show(radius), radius < 0 ? "negative" : "too large"));
    }
    return radius;
  }
}
