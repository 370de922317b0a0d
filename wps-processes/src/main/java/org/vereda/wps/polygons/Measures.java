package org.vereda.wps.polygons;

import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.vereda.planar.tiles.Parallel;
import org.vereda.wps.process.Job;

/** Measures many results on all cores. */
final class Measures {
  private static final int PER_TASK = 256;

  private Measures() {}

  /** The area of polygons and the length of lines on the ground, and the number of points. */
  static double[] sizes(Job job, List<? extends Geometry> shapes) {
    double[] sizes = new double[shapes.size()];
    Parallel.inBatches(
        sizes.length,
        PER_TASK,
        (from, to) -> {
          job.progress().report(0);
          for (int i = from; i < to; i++) {
            Geometry shape = shapes.get(i);
            sizes[i] =
                switch (shape.getDimension()) {
                  case 2 -> job.ground().area(shape);
                  case 1 -> job.ground().length(shape);
                  default -> shape.getNumPoints();
                };
          }
        });
    return sizes;
  }
}
