package org.vereda.bench;

import static org.vereda.bench.WarmHost.geoTiff;
import static org.vereda.bench.WarmHost.literal;
import static org.vereda.bench.WarmHost.point;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.geotools.data.DataUtilities;
import org.vereda.app.format.geojson.GeoJson;

/** One path of 74 km over the Pyrenees, through a warm host with 1 GB, transfer included. */
final class PathBenchmark implements Benchmark {
  @Override
  public String name() {
    return "path";
  }

  @Override
  public void run(Report report) throws Exception {
    byte[] usual = request(0.001);
    byte[] tight = request(0.0001);
    Usage peer = Grass.walk(Pyrenees.dem(), 352_000, 4_690_000);
    try (WarmHost host = new WarmHost("1g")) {
      host.bestOf(3, usual).report(report, "MinimumWorkPath", Grass.WALK, peer, 0.5);
      report.agrees(
          "cost, beside tolerance 0.0001", cost(host.post(usual)), cost(host.post(tight)), 0.001);
    }
  }

  private static byte[] request(double tolerance) throws IOException {
    return WarmHost.request(
        "MinimumWorkPath",
        geoTiff("dem", Pyrenees.dem()),
        point("origins", 352_000, 4_690_000),
        point("destinations", 402_000, 4_745_000),
        literal("tolerance", tolerance),
        Pyrenees.CRS);
  }

  private static double cost(byte[] answer) throws IOException {
    return (Double)
        DataUtilities.first(GeoJson.read(new ByteArrayInputStream(answer))).getAttribute("cost");
  }
}
