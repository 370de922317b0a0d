package org.vereda.wps.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.vereda.Progress;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.layer.UndeclaredNoData;
import org.vereda.wps.process.Job;

/** Gives the shapes of a layer their heights in metres. */
final class Heights {
  private static final GeometryEditor EDITOR = new GeometryEditor(new GeometryFactory());

  private Heights() {}

  /** As {@link #read}, refusing a feature with a vertex that has no height. */
  static List<Geometry> require(Job job, Layer layer, Progress progress) {
    double zFactor = job.get(Surface.Z_FACTOR);
    List<Geometry> shapes = read(job, layer, progress);
    OptionalDouble mark =
        UndeclaredNoData.amongHeights(
            shapes.stream()
                .flatMap(shape -> Arrays.stream(shape.getCoordinates()))
                .mapToDouble(vertex -> vertex.getZ() / zFactor)
                .toArray());
    for (Feature feature : layer.features()) {
      for (Coordinate vertex : shapes.get(feature.position()).getCoordinates()) {
        if (!Double.isFinite(vertex.getZ())) {
          throw feature.refuse(
              "has no height. Give it Z, or name the attribute with the heights in heightAttribute. "
                  + layer.describeColumns());
        }
        if (mark.isPresent() && vertex.getZ() / zFactor == mark.getAsDouble()) {
          throw feature.refuse(
              "has the height %s, which marks missing data. Leave it out."
                  .formatted(Numbers.show(mark.getAsDouble())));
        }
      }
    }
    return shapes;
  }

  /** The geometries of a layer, with heights from the attribute where it has one, or else Z. */
  static List<Geometry> read(Job job, Layer layer, Progress progress) {
    Optional<Column> column = job.get(Surface.HEIGHT_ATTRIBUTE).flatMap(layer::find);
    double zFactor = job.get(Surface.Z_FACTOR);
    if (column.isPresent() || zFactor != 1) {
      job.reserve(layer.bytesOfACopy(), "Crop " + layer.name() + ", or give it Z in metres.");
    }
    List<Geometry> shapes = new ArrayList<>(layer.size());
    for (Feature feature : layer.features()) {
      progress.report((double) feature.position() / layer.size());
      if (column.isPresent() && column.get().hasValue(feature)) {
        double height = zFactor * column.get().number(feature);
        shapes.add(withHeights(feature.geometry(), z -> height));
      } else {
        shapes.add(
            zFactor == 1 ? feature.geometry() : withHeights(feature.geometry(), z -> zFactor * z));
      }
    }
    return shapes;
  }

  private static Geometry withHeights(Geometry shape, DoubleUnaryOperator height) {
    return EDITOR.edit(
        shape,
        new GeometryEditor.CoordinateOperation() {
          @Override
          public Coordinate[] edit(Coordinate[] line, Geometry part) {
            return Arrays.stream(line)
                .map(old -> new Coordinate(old.x, old.y, height.applyAsDouble(old.getZ())))
                .toArray(Coordinate[]::new);
          }
        });
  }
}
