package org.vereda.wps.polygons;

import static org.vereda.wps.polygons.PolygonInputs.FEATURES;
import static org.vereda.wps.polygons.PolygonInputs.FILL_RULE;
import static org.vereda.wps.polygons.PolygonInputs.GRID_SIZE;
import static org.vereda.wps.polygons.PolygonInputs.GROUP_BY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.planar.overlay.Overlay;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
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
        "One multipolygon a group, with the attributes grouped by, count, area, perimeter, the"
            + " aggregates and unit. An empty union gives no feature.",
        FEATURES,
        GROUP_BY,
        Aggregate.INPUT,
        MIN_DEPTH,
        SINGLE_PARTS,
        GRID_SIZE,
        FILL_RULE,
        LayerCleaning.INPUTS);
  }

  @Override
  protected void estimate(Estimate job) {
    if (!job.has(GROUP_BY)) {
      OverlayMemory.expectUnion(job, FEATURES);
    }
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
    OverlayMemory memory = new OverlayMemory(job);
    Layer layer = PolygonInputs.features(job);
    List<Column> keys = PolygonInputs.keys(job);
    Iterator<MultiPolygon> rounded = roundedTogether(job, memory, layer, keys).iterator();
    double share = job.get(SINGLE_PARTS) ? 0.5 : 1;
    PolygonInputs.forEachGroup(
        layer,
        keys,
        job.progress().part(rounded.hasNext() ? 0.8 : 0, 1),
        (group, progress) -> {
          List<Geometry> polygons = PolygonInputs.geometries(group);
          MultiPolygon union =
              rounded.hasNext()
                  ? rounded.next()
                  : memory.build(
                      overlay(job, polygons),
                      polygons,
                      PolygonInputs.gridSize(job),
                      progress.part(0, share));
          if (job.get(SINGLE_PARTS)) {
            int[][] members =
                memory.partMembers(
                    union,
                    polygons,
                    job.get(FILL_RULE),
                    PolygonInputs.gridSize(job),
                    progress.part(share, 1));
            for (int part = 0; part < members.length; part++) {
              List<Feature> features = Arrays.stream(members[part]).mapToObj(group::get).toList();
              Geometry shape = union.getGeometryN(part);
              result.addFrom(group.get(0), shape, values(job, shape, features, aggregates));
            }
          } else if (!union.isEmpty()) {
            result.addFrom(group.get(0), union, values(job, union, group, aggregates));
          }
        });
    return result;
  }

  /** The union of each group, where a grid could open gaps between groups. Else none. */
  private static List<MultiPolygon> roundedTogether(
      Job job, OverlayMemory memory, Layer layer, List<Column> keys) {
    List<List<Feature>> groups =
        PolygonInputs.gridSize(job) > 0 ? PolygonInputs.groups(layer, keys) : List.of();
    if (groups.size() < 2) {
      return List.of();
    }
    memory.claimFor(layer.geometries());
    return memory
        .overlaysOfOutlines(job.progress().part(0, 0.8))
        .together(groups.stream().map(it -> overlay(job, PolygonInputs.geometries(it))).toList());
  }

  private static Overlay overlay(Job job, List<Geometry> polygons) {
    return Overlay.of(polygons).withMinDepth(job.get(MIN_DEPTH)).withFillRule(job.get(FILL_RULE));
  }

  private static @Nullable Object[] values(
      Job job, Geometry shape, List<Feature> features, List<Aggregate> aggregates) {
    job.progress().report(0);
    List<@Nullable Object> values = new ArrayList<>();
    values.add(features.size());
    Arrays.stream(Measures.areaAndPerimeter(job, shape)).forEach(values::add);
    aggregates.forEach(aggregate -> values.add(aggregate.of(features)));
    return values.toArray();
  }
}
