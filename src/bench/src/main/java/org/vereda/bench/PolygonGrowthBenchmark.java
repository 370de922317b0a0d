package org.vereda.bench;

import static org.vereda.bench.PolygonWorkloads.USUAL_COUNT;

import java.util.List;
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
    grow(report, " rectangles", PolygonWorkloads::rectangles);
    grow(report, " blobs", PolygonWorkloads::blobs);
  }

  private static void grow(Report report, String what, IntFunction<List<Geometry>> workload)
      throws Exception {
    double usual = warmSeconds(report, what, workload.apply(USUAL_COUNT));
    double tenfold = warmSeconds(report, "  ten times as many", workload.apply(10 * USUAL_COUNT));
    report.atMost("  growth", tenfold / usual, 13);
  }

  private static double warmSeconds(Report report, String what, List<Geometry> polygons)
      throws Exception {
    SimpleFeatureCollection layer = PolygonProcesses.layer(polygons);
    Laps<?> warm = Laps.best(() -> PolygonProcesses.union(layer));
    report.note(what, warm.times());
    return warm.seconds();
  }
}
