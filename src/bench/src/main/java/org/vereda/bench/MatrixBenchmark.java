package org.vereda.bench;

import static org.vereda.bench.WarmHost.geoTiff;
import static org.vereda.bench.WarmHost.literal;
import static org.vereda.bench.WarmHost.point;
import static org.vereda.bench.WarmHost.points;
import static org.vereda.bench.WarmHost.request;

import java.nio.file.Path;
import org.locationtech.jts.geom.Envelope;

/** Many trips on the Spearfish DEM under {@code naismith}: a matrix, and paths from one origin. */
final class MatrixBenchmark implements Benchmark {
  private static final int SITES = 100;
  private static final int PATHS = 30;
  private static final int X = 599_000;
  private static final int Y = 4_921_000;
  private static final Envelope GROUND = new Envelope(591_000, 608_000, 4_915_000, 4_927_000);

  @Override
  public String name() {
    return "matrix";
  }

  @Override
  public void run(Report report) throws Exception {
    Path file = Data.outside("terrain/data/spearfish_dem.tif");
    String ground =
        geoTiff("dem", file) + literal("model", "naismith") + literal("crs", "EPSG:26713");
    Usage walk = Grass.walk(file, X, Y);
    try (WarmHost host = new WarmHost("1g")) {
      double one = seconds(host, ground, 1);
      report.share(
          "each further path", (seconds(host, ground, PATHS) - one) / (PATHS - 1), "one", one, 0.2);
      String sites = points("origins", SITES, GROUND) + points("destinations", SITES, GROUND);
      host.bestOf(1, request("CostMatrix", ground, sites))
          .report(
              report,
              "CostMatrix, 100 sites",
              "100 of " + Grass.WALK,
              new Usage(SITES * walk.seconds(), SITES * walk.cpuSeconds(), walk.megabytes()),
              1);
    }
  }

  private static double seconds(WarmHost host, String ground, int paths) throws Exception {
    String ends = point("origins", X, Y) + points("destinations", paths, GROUND);
    return host.bestOf(paths == 1 ? 4 : 2, request("MinimumWorkPath", ground, ends)).seconds();
  }
}
