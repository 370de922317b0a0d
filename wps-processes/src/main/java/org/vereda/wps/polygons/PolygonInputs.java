package org.vereda.wps.polygons;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.tiles.Parallel;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** The inputs that the polygon processes share, and how their layers are read. */
final class PolygonInputs {
  static final Input<Layer> FEATURES =
      Input.layer("features", "Polygons, valid or not. Null and empty geometries are passed over.");

  static final Input<List<String>> GROUP_BY =
      Input.attribute(
              "groupBy",
              "An attribute to dissolve by. Features that agree on all those named form a group.",
              FEATURES)
          .repeatable();

  static final Input<FillRule> FILL_RULE =
      Input.choice(
          "fillRule",
          "What the rings of one polygon enclose: evenOdd, or nonZero, which counts rings in the"
              + " direction written. Features and the parts of a multipolygon always add up.",
          FillRule.values());

  static final Input<Optional<Double>> GRID_SIZE =
      Input.number(
              "gridSize",
              "Puts every vertex on a multiple of this size, in the unit of the CRS. The result is"
                  + " valid there, and slivers narrower than about half the size vanish.",
              Range.atLeast(0).atMost(1e150))
          .optional();

  private PolygonInputs() {}

  static Layer features(Job job) {
    return LayerCleaning.polygons(job, job.get(FEATURES), job.get(FILL_RULE));
  }

  static double gridSize(Job job) {
    return job.get(GRID_SIZE).orElse(0.0);
  }

  static List<Column> keys(Job job) {
    return job.get(FEATURES).columnsNamed(job.get(GROUP_BY));
  }

  /** The features that are not empty, group by group. */
  static List<List<Feature>> groups(Layer layer, List<Column> keys) {
    List<List<Feature>> groups = keys.isEmpty() ? List.of(layer.features()) : layer.groupBy(keys);
    boolean allFilled = Parallel.sum(layer.features(), it -> it.geometry().isEmpty() ? 1 : 0) == 0;
    return groups.stream()
        .map(all -> allFilled ? all : all.stream().filter(it -> !it.geometry().isEmpty()).toList())
        .filter(group -> !group.isEmpty())
        .toList();
  }

  /** Hands over the groups, with the progress of each. */
  static void forEachGroup(
      Layer layer,
      List<Column> keys,
      Progress progress,
      BiConsumer<List<Feature>, Progress> action) {
    double done = 0;
    for (List<Feature> group : groups(layer, keys)) {
      double share = (double) group.size() / layer.size();
      action.accept(group, progress.part(done, Math.min(1, done + share)));
      done += share;
    }
  }

  static List<Geometry> geometries(List<Feature> features) {
    return features.stream().map(Feature::geometry).toList();
  }
}
