package org.vereda.wps.polygons;

import static org.vereda.wps.polygons.PolygonInputs.FEATURES;
import static org.vereda.wps.polygons.PolygonInputs.FILL_RULE;
import static org.vereda.wps.polygons.PolygonInputs.GROUP_BY;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.vereda.Progress;
import org.vereda.planar.clipping.ClippingBytes;
import org.vereda.planar.clipping.UnionSweep;
import org.vereda.planar.overlay.Antimeridian;
import org.vereda.planar.overlay.Measure;
import org.vereda.planar.overlay.Overlay;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** The area, perimeter and centroid of a union that is never built. */
public final class UnionMeasure extends LayerProcess {
  private enum Algorithm {
    AUTO,
    SWEEP
  }

  private static final Input<Algorithm> ALGORITHM =
      Input.choice(
          "algorithm",
          "How the boundary is found: by auto, which is the quicker, or by the single sweep of Silveira.",
          Algorithm.values());

  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  public UnionMeasure() {
    super(
        "Union measure",
        "Finds the area, perimeter and centroid of a union of polygons without building it, in"
            + " memory proportional to the input.",
        "One point a group, at the centroid, with the attributes grouped by, area, perimeter and unit."
            + " An empty union gives no feature.",
        FEATURES,
        GROUP_BY,
        FILL_RULE,
        ALGORITHM,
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
    ResultLayer result =
        job.newLayer(Point.class)
            .copy(PolygonInputs.keys(job))
            .number("area", "perimeter")
            .lengthUnit();
    if (job.get(ALGORITHM) == Algorithm.SWEEP) {
      job.reserve(
          ClippingBytes.PER_SWEPT_VERTEX * job.get(FEATURES).vertexCount(),
          "Use the algorithm auto.");
    }
    OverlayMemory memory = new OverlayMemory(job);
    PolygonInputs.forEachGroup(
        PolygonInputs.features(job),
        PolygonInputs.keys(job),
        job.progress(),
        (group, progress) -> {
          List<Geometry> polygons = PolygonInputs.geometries(group);
          memory.claimFor(polygons);
          Measure measure =
              LayerCleaning.isShortest(job)
                  ? acrossTheCut(job, memory, polygons, progress)
                  : measure(job, polygons, progress);
          if (!measure.isEmpty()) {
            Point centroid =
                GEOMETRIES.createPoint(new Coordinate(measure.centroidX(), measure.centroidY()));
            result.addFrom(group.get(0), centroid, measure.area(), measure.perimeter());
          }
        });
    return result;
  }

  /** The perimeter and the centroid depend on how parts meet at 180 degrees, so they are built. */
  private static Measure acrossTheCut(
      Job job, OverlayMemory memory, List<Geometry> polygons, Progress progress) {
    MultiPolygon union =
        memory.build(Overlay.of(polygons).withFillRule(job.get(FILL_RULE)), polygons, 0, progress);
    Coordinate centroid =
        union.isEmpty()
            ? new Coordinate(Double.NaN, Double.NaN)
            : Antimeridian.USUAL.centroid(union);
    return new Measure(
        job.ground().area(union), LayerCleaning.perimeter(job, union), centroid.x, centroid.y);
  }

  private static Measure measure(Job job, List<Geometry> polygons, Progress progress) {
    return switch (job.get(ALGORITHM)) {
      case AUTO ->
          Overlay.of(polygons)
              .withFillRule(job.get(FILL_RULE))
              .withProgress(progress)
              .measure(job.ground().scale());
      case SWEEP ->
          UnionSweep.measure(polygons, job.get(FILL_RULE), job.ground().scale(), progress);
    };
  }
}
