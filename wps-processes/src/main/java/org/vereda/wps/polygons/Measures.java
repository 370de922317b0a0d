package org.vereda.wps.polygons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.vereda.planar.tiles.Parallel;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.process.Job;

/** Measures many results on all cores. */
final class Measures {
  private static final int PER_TASK = 256;
  private static final int VERTICES_PER_TASK = 4096;

  private Measures() {}

  /** The area and the perimeter of a result on the ground. */
  static double[] areaAndPerimeter(Job job, Geometry region) {
    double[] measures = new double[2];
    Runnable area = () -> measures[0] = job.ground().area(region);
    Runnable perimeter = () -> measures[1] = LayerCleaning.perimeter(job, region);
    if (region.getNumGeometries() > PER_TASK || region.getNumPoints() > VERTICES_PER_TASK) {
      Parallel.both(area, perimeter);
    } else {
      area.run();
      perimeter.run();
    }
    return measures;
  }

  /** The area of polygons and the length of lines on the ground, and the number of points. */
  static double[] sizes(Job job, List<? extends Geometry> shapes) {
    // A parent comes once for each of its pieces, and is measured once.
    IdentityHashMap<Geometry, Integer> seen = new IdentityHashMap<>(shapes.size() / 2);
    List<Geometry> distinct = new ArrayList<>();
    int[] places = new int[shapes.size()];
    for (int i = 0; i < places.length; i++) {
      Integer earlier = seen.putIfAbsent(shapes.get(i), distinct.size());
      places[i] = earlier == null ? distinct.size() : earlier;
      if (earlier == null) {
        distinct.add(shapes.get(i));
      }
    }
    double[] sizes = new double[distinct.size()];
    Parallel.inBatches(
        sizes.length,
        PER_TASK,
        (from, to) -> {
          job.progress().report(0);
          for (int i = from; i < to; i++) {
            Geometry shape = distinct.get(i);
            sizes[i] =
                switch (shape.getDimension()) {
                  case 2 -> job.ground().area(shape);
                  case 1 -> job.ground().length(shape);
                  default -> shape.getNumPoints();
                };
          }
        });
    return Arrays.stream(places).mapToDouble(place -> sizes[place]).toArray();
  }
}
