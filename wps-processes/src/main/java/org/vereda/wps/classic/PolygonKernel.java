package org.vereda.wps.classic;

import java.util.LinkedHashMap;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;
import org.vereda.planar.classic.Classic;
import org.vereda.planar.classic.Workload;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** The part of each polygon from which all of it is seen. */
public final class PolygonKernel extends LayerProcess {
  private static final Input<Layer> FEATURES =
      Input.layer("features", "Polygons whose rings do not meet themselves.");

  public PolygonKernel() {
    super(
        "Polygon kernel",
        "Finds the region from which the whole of a polygon is in sight.",
        "One polygon for each feature whose kernel has an area, with its attributes and area.",
        FEATURES,
        Family.INPUTS,
        LayerCleaning.OTHERS,
        CurveDensifier.MAX_DEVIATION,
        LayerCleaning.EDGES);
  }

  @Override
  protected void estimate(Estimate job) {
    Family.claim(job, Workload.KERNEL, job.size(FEATURES).mostVertices());
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer layer = LayerCleaning.only(job, job.get(FEATURES), 2);
    Classic classic = Classic.on(Family.of(job, layer));
    CurveDensifier densifier = new CurveDensifier(job, layer);
    Longitudes longitudes = new Longitudes(job, layer);
    Map<Feature, Geometry> kernels = new LinkedHashMap<>();
    for (Feature feature : layer.features()) {
      Classic step = classic.reportingTo(Features.step(job, feature.position(), layer.size()));
      Geometry polygon = Features.polygons(feature);
      densifier
          .fill(Features.ask(feature, () -> step.kernel(longitudes.join(polygon))))
          .map(longitudes::cut)
          .ifPresent(kernel -> kernels.put(feature, kernel));
    }
    ResultLayer result =
        job.newLayer(CurveDensifier.typeOf(kernels.values()))
            .copy(layer.columns())
            .number("area")
            .lengthUnit();
    kernels.forEach(
        (feature, kernel) -> result.addFrom(feature, kernel, job.ground().area(kernel)));
    return result;
  }
}
