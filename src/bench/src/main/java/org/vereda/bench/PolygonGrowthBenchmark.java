package org.vereda.bench;

import static org.vereda.bench.PolygonWorkloads.USUAL_COUNT;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;

/** What ten times the polygons, at the same density, cost PolygonUnion. */
final class PolygonGrowthBenchmark implements Benchmark {
  @Override
  public String name() {
    return "polygon-growth";
  }

  @Override
  public String heap() {
    return "8g";
  }

  @Override
  public void run(Report report) throws Exception {
    grow(report, "W3 rectangles", PolygonWorkloads::rectangles);
    grow(report, "W1 blobs", PolygonWorkloads::blobs);
  }

  private static void grow(Report report, String what, IntFunction<List<Geometry>> workload)
      throws Exception {
    double usual = seconds(workload.apply(USUAL_COUNT), 4);
    double tenfold = seconds(workload.apply(10 * USUAL_COUNT), 2);
    report.note(
        what, String.format(Locale.ROOT, "%.3f s, ten times as many %.3f s", usual, tenfold));
    report.atMost("  growth", tenfold / usual, 13);
  }

  private static double seconds(List<Geometry> polygons, int runs) throws Exception {
    SimpleFeatureCollection layer = PolygonProcesses.layer(polygons);
    return Timed.bestOf(runs, () -> PolygonProcesses.union(layer)).seconds();
  }
}
