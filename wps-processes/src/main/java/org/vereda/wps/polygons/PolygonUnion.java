package org.vereda.wps.polygons;

import static org.vereda.wps.polygons.PolygonInputs.FEATURES;
import static org.vereda.wps.polygons.PolygonInputs.FILL_RULE;
import static org.vereda.wps.polygons.PolygonInputs.GRID_SIZE;
import static org.vereda.wps.polygons.PolygonInputs.GROUP_BY;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.planar.overlay.Overlay;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;
import org.vereda.wps.process.Range;

/** Dissolves polygons, all together or by group. */
public final class PolygonUnion extends LayerProcess {
  private static final Input<Integer> MIN_DEPTH =
      Input.integer(
              "minDepth",
              "Keeps only the ground under at least so many features of a group.",
              Range.atLeast(1))
          .orElse(1);

  private static final Input<Boolean> SINGLE_PARTS =
      Input.flag(
          "singleParts",
          "Gives each connected part as a feature, with its own area and perimeter. Its count and"
              + " aggregates are those of the whole group.");

  public PolygonUnion() {
    super(
        "Polygon union",
        "Dissolves polygons, valid or not, into valid ones: all together or by group.",
        "One multipolygon a group, with the attributes grouped by, count, area, perimeter and the"
            + " aggregates. An empty union gives no feature.",
        FEATURES,
        GROUP_BY,
        Aggregate.INPUT,
        MIN_DEPTH,
        SINGLE_PARTS,
        GRID_SIZE,
        FILL_RULE);
  }

  @Override
  protected ResultLayer run(Job job) {
    List<Aggregate> aggregates = Aggregate.parse(job.get(Aggregate.INPUT), job.get(FEATURES));
    ResultLayer result =
        job.newLayer(MultiPolygon.class)
            .copy(PolygonInputs.keys(job))
            .integer("count")
            .number("area", "perimeter");
    aggregates.forEach(aggregate -> aggregate.declare(result));
    Workspace workspace = new Workspace(job);
    PolygonInputs.forEachGroup(
        job,
        (group, progress) -> {
          @Nullable Object[] values = new Object[3 + aggregates.size()];
          values[0] = group.size();
          for (int i = 0; i < aggregates.size(); i++) {
            values[3 + i] = aggregates.get(i).of(group);
          }
          for (Geometry shape : shapes(job, workspace, group, progress)) {
            progress.report(1);
            values[1] = job.ground().area(shape);
            values[2] = job.ground().length(shape);
            result.addFrom(group.get(0), shape, values);
          }
        });
    return result;
  }

  private static List<Geometry> shapes(
      Job job, Workspace workspace, List<Feature> group, Progress progress) {
    List<Geometry> polygons = PolygonInputs.geometries(group);
    Overlay overlay = Overlay.of(polygons).withMinDepth(job.get(MIN_DEPTH));
    MultiPolygon union = workspace.build(overlay, Workspace.vertices(polygons), progress);
    if (union.isEmpty() || job.get(SINGLE_PARTS)) {
      return IntStream.range(0, union.getNumGeometries()).mapToObj(union::getGeometryN).toList();
    }
    return List.of(union);
  }
}
