package org.vereda.wps.polygons;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Puntal;
import org.vereda.planar.buffer.Buffer;
import org.vereda.planar.circles.Deviation;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.tiles.Parallel;
import org.vereda.wps.circles.PointBuffers;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;
import org.vereda.wps.process.Range;

/** The ground within a distance of features of any kind. */
public final class BufferUnion extends LayerProcess {
  /** Beyond this on the globe, a buffer could hold both poles and its rings would not say so. */
  private static final double MOST_ON_GLOBE = 5e6;

  private static final double MOST = 1e100;

  private static final Input<Layer> FEATURES =
      Input.layer("features", "Points, lines or polygons, valid or not.");

  private static final Input<Optional<Double>> DISTANCE =
      Input.number(
              "distance",
              "How far the buffer reaches, in metres on the ground. Below 0 it shrinks polygons. Give this or distanceAttribute.",
              Range.atLeast(-MOST).atMost(MOST))
          .optional();

  private static final Input<Optional<String>> DISTANCE_ATTRIBUTE =
      Input.attribute(
              "distanceAttribute", "Each feature's distance, in metres on the ground.", FEATURES)
          .optional();

  private static final Input<List<String>> GROUP_BY =
      Input.attribute(
              "groupBy", "Features that agree on these attributes are united together.", FEATURES)
          .repeatable();

  private static final Input<Boolean> SINGLE_PARTS =
      Input.flag("singleParts", "Gives each connected part of a union as a feature of its own.");

  private static final Input<Optional<Double>> MAX_DEVIATION =
      Input.number(
              "maxDeviation",
              "How far the drawn chords may stray from the arcs, in metres. By default 0.1% of each distance.",
              Range.POSITIVE)
          .optional();

  public BufferUnion() {
    super(
        "Union of buffers",
        "Finds the ground within a distance of points, lines and polygons. Distances are metres on the ground, also for a layer in degrees.",
        "One multipolygon a group, with the attributes grouped by, count, area, perimeter and unit.",
        FEATURES,
        DISTANCE,
        DISTANCE_ATTRIBUTE,
        GROUP_BY,
        SINGLE_PARTS,
        MAX_DEVIATION,
        PolygonInputs.FILL_RULE,
        LayerCleaning.EDGES);
  }

  @Override
  protected ResultLayer run(Job job) {
    if (job.has(DISTANCE) == job.has(DISTANCE_ATTRIBUTE)) {
      throw DISTANCE.refuse(
          job.has(DISTANCE)
              ? "distanceAttribute is given too. Give only one of them."
              : "there is none. Give distance, in metres, or distanceAttribute.");
    }
    Layer layer =
        LayerCleaning.forOverlay(job, job.get(FEATURES), job.get(PolygonInputs.FILL_RULE));
    List<Column> keys = layer.columnsNamed(job.get(GROUP_BY));
    ResultLayer result =
        job.newLayer(job.get(SINGLE_PARTS) ? Polygon.class : MultiPolygon.class)
            .copy(keys)
            .yielding()
            .integer("count")
            .number("area", "perimeter")
            .lengthUnit();
    if (layer.features().stream().allMatch(it -> it.geometry() instanceof Puntal)) {
      PointBuffers.addTo(
          result,
          job,
          layer,
          keys,
          it -> Math.max(0, distance(job, it, MOST)),
          job.get(MAX_DEVIATION),
          job.get(SINGLE_PARTS));
      return result;
    }
    BufferMap map =
        BufferMap.of(
            job, layer, job.get(MAX_DEVIATION).map(Deviation::of).orElse(Deviation.DEFAULT));
    OverlayMemory memory = new OverlayMemory(job);
    Buffer buffer =
        new Buffer(
            map.surface(),
            map.deviation(),
            job.get(PolygonInputs.FILL_RULE),
            memory.vertexMeter(MAX_DEVIATION.name()));
    double most = map.surface().isCurved() ? MOST_ON_GLOBE : MOST;
    Geometry[] drawn = new Geometry[layer.size()];
    Parallel.inBatches(
        drawn.length,
        1 + drawn.length / 64,
        (from, to) -> {
          for (Feature feature : layer.features().subList(from, to)) {
            double share = 0.3 * feature.position() / drawn.length;
            double metres = feature.geometry().isEmpty() ? 0 : distance(job, feature, most);
            drawn[feature.position()] =
                buffer.around(
                    map.toSurface(feature, metres), metres, job.progress().part(share, share));
          }
        });
    PolygonInputs.forEachGroup(
        layer,
        keys,
        job.progress().part(0.3, 1),
        (group, progress) -> {
          List<Geometry> members = group.stream().map(it -> drawn[it.position()]).toList();
          MultiPolygon union =
              memory.build(
                  Overlay.of(members).withFillRule(FillRule.NON_ZERO),
                  members,
                  0,
                  progress.part(0, 0.6));
          if (job.get(SINGLE_PARTS)) {
            int[][] inParts =
                memory.partMembers(union, members, FillRule.NON_ZERO, 0, progress.part(0.6, 1));
            for (int part = 0; part < inParts.length; part++) {
              add(result, map, group.get(0), union.getGeometryN(part), inParts[part].length, true);
            }
          } else if (!union.isEmpty()) {
            add(result, map, group.get(0), union, group.size(), false);
          }
        });
    return result;
  }

  private static void add(
      ResultLayer result, BufferMap map, Feature first, Geometry shape, int count, boolean single) {
    Geometry drawn = map.toMap(shape);
    // Projecting can part a polygon at a narrow neck. The pieces then share its measures by area.
    for (int i = 0; i < (single ? drawn.getNumGeometries() : 1); i++) {
      Geometry piece = single ? drawn.getGeometryN(i) : drawn;
      double share = piece.getArea() / drawn.getArea();
      result.addFrom(first, piece, count, share * map.area(shape), share * map.perimeter(shape));
    }
  }

  private static double distance(Job job, Feature feature, double most) {
    double metres =
        job.get(DISTANCE)
            .orElseGet(
                () ->
                    job.get(FEATURES)
                        .column(job.get(DISTANCE_ATTRIBUTE).orElseThrow())
                        .number(feature));
    if (Math.abs(metres) > most) {
      throw feature.refuse(
          "has the distance %s. Give one of at most %s metres."
              .formatted(Numbers.show(metres), Numbers.show(most)));
    }
    return metres;
  }
}
