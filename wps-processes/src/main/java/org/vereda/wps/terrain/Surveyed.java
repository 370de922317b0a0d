package org.vereda.wps.terrain;

import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.terrain.survey.Survey;
import org.vereda.terrain.tin.Tin;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Job;

/** Reads a terrain of points and contour lines. */
final class Surveyed {

  private Surveyed() {}

  /** Whether a terrain layer is to be triangulated, rather than made of triangles. */
  static boolean is(Layer terrain) {
    return terrain.geometries().stream().anyMatch(it -> !it.isEmpty() && it.getDimension() < 2);
  }

  static Tin triangulate(Job job, Layer layer, List<Geometry> breaklines, Progress progress) {
    job.reserve(Survey.bytes(layer.vertexCount()), "Crop the terrain or thin its points.");
    List<Geometry> shapes = Heights.require(job, layer, progress.part(0, 0.1));
    return Survey.triangulate(shapes, breaklines, progress.part(0.1, 1));
  }
}
