package org.vereda.wps.classic;

import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.vereda.Progress;
import org.vereda.planar.classic.Pieces;
import org.vereda.planar.classic.Workload;
import org.vereda.planar.overlay.FillRule;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** Cuts polygons into triangles or monotone pieces. */
public final class Triangulate extends LayerProcess {
  private enum Axis {
    X,
    Y
  }

  private static final Input<Layer> FEATURES = Input.layer("features", "Polygons, holes included.");
  private static final Input<Pieces> PIECES =
      Input.choice(
          "pieces",
          "Triangles, or monotone polygons: those that any line of constant x crosses only once.",
          Pieces.values());

  private static final Input<Axis> AXIS =
      Input.choice(
          "axis",
          "The direction in which pieces are monotone. With y, it is lines of constant y that cross them only once.",
          Axis.values());

  public Triangulate() {
    super(
        "Triangulate",
        "Cuts polygons into pieces that fill them exactly, using only their own vertices.",
        "The pieces, each with the attributes of its polygon.",
        FEATURES,
        PIECES,
        AXIS,
        LayerCleaning.INPUTS);
  }

  @Override
  protected void estimate(Estimate job) {
    job.claim(
        Workload.PARTITION.bytes(job.size(FEATURES).mostVertices()),
        "Split or simplify the largest polygon.");
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer layer =
        LayerCleaning.split(job, LayerCleaning.only(job, job.get(FEATURES), 2), FillRule.EVEN_ODD);
    Pieces pieces = job.get(PIECES);

    ResultLayer result = job.newLayer(Polygon.class).copy(layer.columns());
    for (Feature feature : layer.features()) {
      Progress progress = Features.step(job, feature.position(), layer.size());
      Geometry polygons = Features.polygons(feature);
      for (Polygon piece :
          job.get(AXIS) == Axis.X
              ? pieces.of(polygons, progress)
              : pieces.alongY(polygons, progress)) {
        result.addFrom(feature, piece);
      }
    }
    return result;
  }
}
