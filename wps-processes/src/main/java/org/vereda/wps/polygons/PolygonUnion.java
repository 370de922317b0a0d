package org.vereda.wps.polygons;

import static org.vereda.wps.polygons.PolygonInputs.FEATURES;
import static org.vereda.wps.polygons.PolygonInputs.FILL_RULE;
import static org.vereda.wps.polygons.PolygonInputs.GRID_SIZE;
import static org.vereda.wps.polygons.PolygonInputs.GROUP_BY;

import java.util.ArrayList;
import java.util.List;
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
          "Gives each connected part as a feature, with its own measures, and the count"
              + " and aggregates of the features that cover ground in it.");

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
            .number("area", "perimeter")
            .lengthUnit();
    aggregates.forEach(aggregate -> aggregate.declare(result));
    Workspace workspace = new Workspace(job);
    PolygonInputs.forEachGroup(
        job,
        (group, progress) -> {
          for (Part part : parts(job, workspace, group, progress)) {
            progress.report(1);
            List<@Nullable Object> values = new ArrayList<>();
            values.add(part.features().size());
            values.add(job.ground().area(part.shape()));
            values.add(job.ground().length(part.shape()));
            aggregates.forEach(aggregate -> values.add(aggregate.of(part.features())));
            result.addFrom(group.get(0), part.shape(), values.toArray());
          }
        });
    return result;
  }

  private static List<Part> parts(
      Job job, Workspace workspace, List<Feature> group, Progress progress) {
    List<Geometry> polygons = PolygonInputs.geometries(group);
    Overlay overlay = Overlay.of(polygons).withMinDepth(job.get(MIN_DEPTH));
    double share = job.get(SINGLE_PARTS) ? 0.5 : 1;
    MultiPolygon union = workspace.build(overlay, polygons, progress.part(0, share));
    if (union.isEmpty()) {
      return List.of();
    }
    if (!job.get(SINGLE_PARTS)) {
      return List.of(new Part(union, group));
    }
    workspace.claimForParts(polygons, union);
    return Part.split(union, group, job.get(FILL_RULE), progress.part(share, 1));
  }
}
