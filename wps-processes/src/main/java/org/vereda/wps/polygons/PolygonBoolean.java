package org.vereda.wps.polygons;

import static org.vereda.wps.polygons.PolygonInputs.FILL_RULE;
import static org.vereda.wps.polygons.PolygonInputs.GRID_SIZE;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.planar.clipping.BooleanMethod;
import org.vereda.planar.clipping.ClippingBytes;
import org.vereda.planar.overlay.Operation;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.overlay.OverlayBytes;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** Intersects, unites or subtracts the ground that two layers cover. */
public final class PolygonBoolean extends LayerProcess {
  private enum Algorithm {
    AUTO,
    MARTINEZ,
    FOSTER,
    GREINER_HORMANN
  }

  private static final Input<Layer> A = Input.layer("a", "The first polygons, valid or not.");
  private static final Input<Layer> B = Input.layer("b", "The second polygons, valid or not.");

  private static final Input<Operation> OPERATION =
      Input.choice(
              "operation",
              "The ground to keep: in both, in either, in a but not b, or in just one of them.",
              Operation.values())
          .required();

  private static final Input<Algorithm> ALGORITHM =
      Input.choice(
          "algorithm",
          "How the result is found. All give the same result, and auto is the quickest. greinerHormann"
              + " refuses a vertex of one layer on the boundary of the other, and foster a layer that touches itself there.",
          Algorithm.values());

  public PolygonBoolean() {
    super(
        "Polygon Boolean",
        "Intersects, unites or subtracts the ground that two layers of polygons cover.",
        "One valid multipolygon, with area, perimeter and unit. An empty result gives no feature.",
        A,
        B,
        OPERATION,
        FILL_RULE,
        GRID_SIZE,
        ALGORITHM,
        LayerCleaning.INPUTS);
  }

  @Override
  protected void estimate(Estimate job) {
    OverlayMemory.expectUnion(job, A);
    OverlayMemory.expectUnion(job, B);
    job.claim(
        OverlayBytes.PER_JOINED_VERTEX * (job.size(A).vertices() + job.size(B).vertices()),
        OverlayMemory.SPLIT);
  }

  @Override
  protected ResultLayer run(Job job) {
    MultiPolygon shape =
        combine(
            job,
            LayerCleaning.polygons(job, job.get(A), job.get(FILL_RULE)),
            LayerCleaning.polygons(job, job.get(B), job.get(FILL_RULE)));
    ResultLayer result = job.newLayer(MultiPolygon.class).number("area", "perimeter").lengthUnit();
    if (!shape.isEmpty()) {
      double[] measures = Measures.areaAndPerimeter(job, shape);
      result.add(shape, measures[0], measures[1]);
    }
    return result;
  }

  private static MultiPolygon combine(Job job, Layer a, Layer b) {

    Overlay overlay =
        switch (job.get(ALGORITHM)) {
          case AUTO -> Overlay.of(a.geometries(), job.get(OPERATION), b.geometries());
          case MARTINEZ -> byName(BooleanMethod.MARTINEZ, job, a, b);
          case FOSTER -> byName(BooleanMethod.FOSTER, job, a, b);
          case GREINER_HORMANN -> byName(BooleanMethod.GREINER_HORMANN, job, a, b);
        };
    List<Geometry> inputs = new ArrayList<>(a.geometries());
    inputs.addAll(b.geometries());
    return new OverlayMemory(job)
        .build(
            overlay.withFillRule(job.get(FILL_RULE)),
            inputs,
            PolygonInputs.gridSize(job),
            job.progress());
  }

  /** The result of a named method, as an overlay that has only the grid left to apply. */
  private static Overlay byName(BooleanMethod method, Job job, Layer a, Layer b) {
    // Crossings may far outnumber vertices. The engine counts the pieces without keeping them.
    long pieces =
        Overlay.of(a.geometries(), Operation.SYM_DIFFERENCE, b.geometries())
            .withFillRule(job.get(FILL_RULE))
            .withProgress(job.progress().part(0, 0.1))
            .boundary()
            .count();
    job.reserve(
        ClippingBytes.PER_PIECE * Math.max(pieces, a.vertexCount() + b.vertexCount()),
        "Use the algorithm auto.");
    return Overlay.of(
        List.of(
            method.apply(
                a.geometries(),
                job.get(OPERATION),
                b.geometries(),
                job.get(FILL_RULE),
                job.progress().part(0.1, 0.9))));
  }
}
