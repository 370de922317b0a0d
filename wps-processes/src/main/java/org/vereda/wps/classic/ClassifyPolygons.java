package org.vereda.wps.classic;

import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.vereda.planar.classic.Classic;
import org.vereda.planar.classic.Shape;
import org.vereda.planar.classic.Workload;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** Says whether polygons are simple, convex and star-shaped. */
public final class ClassifyPolygons extends LayerProcess {
  private static final Input<Layer> FEATURES = Input.layer("features", "Polygons, valid or not.");

  public ClassifyPolygons() {
    super(
        "Classify polygons",
        "Tells whether each polygon is simple (one ring that never meets itself), star-shaped (some"
            + " point sees all of it) and convex (every point does).",
        "The polygons as given, with their attributes, simple, convex and star.",
        FEATURES,
        Family.INPUTS,
        LayerCleaning.INPUTS);
  }

  @Override
  protected void estimate(Estimate job) {
    Family.claim(job, Workload.KERNEL, job.size(FEATURES).mostVertices());
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer layer = LayerCleaning.only(job, job.get(FEATURES), 2);
    Classic classic = Classic.on(Family.of(job, layer));
    Longitudes longitudes = new Longitudes(job, layer);
    List<Geometry> polygons = layer.features().stream().map(Features::polygons).toList();
    ResultLayer result =
        job.newLayer(CurveDensifier.typeOf(polygons))
            .copy(layer.columns())
            .flag("simple", "convex", "star");
    for (Feature feature : layer.features()) {
      Classic step = classic.reportingTo(Features.step(job, feature.position(), layer.size()));
      Geometry polygon = polygons.get(feature.position());
      Shape shape = Features.ask(feature, () -> step.shape(longitudes.join(polygon)));
      result.addFrom(feature, polygon, shape.isSimple(), shape.isConvex(), shape.isStar());
    }
    return result;
  }
}
