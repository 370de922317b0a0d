package org.vereda.wps.classic;

import org.locationtech.jts.geom.Polygon;
import org.vereda.Progress;
import org.vereda.planar.classic.Pieces;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** Cuts polygons into triangles or monotone pieces. */
public final class Triangulate extends LayerProcess {
  private static final Input<Layer> FEATURES = Input.layer("features", "Polygons, holes included.");
  private static final Input<Pieces> PIECES =
      Input.choice(
          "pieces",
          "Triangles, or monotone polygons: those that any line of constant x crosses only once.",
          Pieces.values());

  private static final long BYTES_PER_VERTEX = 550;

  public Triangulate() {
    super(
        "Triangulate",
        "Cuts polygons into pieces that fill them exactly, using only their own vertices.",
        "The pieces, each with the attributes of its polygon.",
        FEATURES,
        PIECES);
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer layer = job.get(FEATURES);

    job.reserve(
        BYTES_PER_VERTEX * Features.mostVertices(layer), "Split or simplify the largest polygon.");
    ResultLayer result = job.newLayer(Polygon.class).copy(layer.columns());
    for (Feature feature : layer.features()) {
      Progress progress = Features.step(job, feature.position(), layer.size());
      for (Polygon piece : job.get(PIECES).of(Features.polygons(feature), progress)) {
        result.addFrom(feature, piece);
      }
    }
    return result;
  }
}
