package org.vereda.wps.classic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PointExtracter;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.curves.LineFamily;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;

/** What these processes do with the features of a layer. */
final class Features {
  static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private Features() {}

  /** The input that names features in a result. */
  static Input<Optional<String>> idAttribute(Input<?>... layers) {
    return Input.attribute(
            "idAttribute",
            "Names each feature in the result. By default that is its position, from 0.",
            layers)
        .optional();
  }

  static Geometry together(List<Feature> features) {
    return GEOMETRIES.createGeometryCollection(
        features.stream().map(Feature::geometry).toArray(Geometry[]::new));
  }

  /** A feature's geometry, which must be polygonal. */
  static Geometry polygons(Feature feature) {
    return GEOMETRIES.createMultiPolygon(feature.polygons().toArray(Polygon[]::new));
  }

  /** A feature's geometry, which must be of lines or polygons. */
  static Geometry edges(Feature feature) {
    if (!PointExtracter.getPoints(feature.geometry()).stream()
        .allMatch(point -> ((Point) point).isEmpty())) {
      throw feature.refuse("holds a Point, which has no edges. Give lines or polygons.");
    }
    return feature.geometry();
  }

  /** The progress of one of several like steps. */
  static Progress step(Job job, int index, int count) {
    Progress step = job.progress().part((double) index / count, (index + 1.0) / count);
    step.report(0);
    return step;
  }

  /** Asks the library about one feature, and names the feature in its errors. */
  static <R> R ask(Feature feature, Supplier<R> question) {
    try {
      return question.get();
    } catch (BadInputException e) {
      throw feature.refuse("cannot be worked on: " + e.getMessage());
    }
  }

  /** How far beyond a point a line must be drawn to pass all of some positions. */
  static double reach(LineFamily family, Coordinate from, Coordinate... positions) {
    return Arrays.stream(positions).mapToDouble(to -> family.distance(from, to)).max().orElse(0);
  }
}
