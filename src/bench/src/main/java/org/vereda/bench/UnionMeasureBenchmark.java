package org.vereda.bench;

import java.util.List;
import java.util.Random;
import org.geotools.api.feature.simple.SimpleFeature;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** UnionMeasure on a union with millions of holes, in a heap far too small to hold it. */
final class UnionMeasureBenchmark implements Benchmark {
  private static final int SAMPLES = 10_000;

  @Override
  public String name() {
    return "union-measure";
  }

  @Override
  public String heap() {
    return "256m";
  }

  @Override
  public void run(Report report) throws Exception {
    List<Geometry> strips = PolygonWorkloads.strips(10_000);
    Laps<SimpleFeature> run =
        Laps.once(() -> PolygonProcesses.measure(PolygonProcesses.layer(strips)));
    report.note("10,000 strips", run.times());
    // Four standard errors of the estimate.
    report.agrees(
        "  area, beside random points",
        PolygonProcesses.number(run.result(), "area"),
        1e6 * shareCovered(strips),
        0.02);
  }

  private static double shareCovered(List<Geometry> strips) {
    List<Coordinate[]> rings = strips.stream().map(Geometry::getCoordinates).toList();
    Random random = new Random(0);
    int covered = 0;
    for (int i = 0; i < SAMPLES; i++) {
      Coordinate point = new Coordinate(1000 * random.nextDouble(), 1000 * random.nextDouble());
      covered += rings.stream().anyMatch(ring -> PointLocation.isInRing(point, ring)) ? 1 : 0;
    }
    return (double) covered / SAMPLES;
  }
}
