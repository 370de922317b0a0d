package org.vereda.bench;

import static org.vereda.bench.WarmHost.geoTiff;
import static org.vereda.bench.WarmHost.literal;
import static org.vereda.bench.WarmHost.point;
import static org.vereda.bench.WarmHost.points;
import static org.vereda.bench.WarmHost.rasterRequest;
import static org.vereda.bench.WarmHost.request;

import java.nio.file.Path;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Cost surfaces and catchments over the Pyrenees, through a warm host, transfer included. */
final class SurfaceBenchmark implements Benchmark {
  private static final int X = 377_000;
  private static final int Y = 4_720_000;

  @Override
  public String name() {
    return "surface";
  }

  @Override
  public void run(Report report) throws Exception {
    Path file = Pyrenees.dem();
    String dem = geoTiff("dem", file);
    String site = point("sites", X, Y);
    Usage walk = Grass.walk(file, X, Y);
    try (WarmHost host = new WarmHost("1g")) {
      for (String model : List.of("force", "hiking", "naismith")) {
        host.bestOf(
                3, rasterRequest("CostSurface", dem, site, literal("model", model), Pyrenees.CRS))
            .report(
                report, "CostSurface, " + model, Grass.WALK, walk, model.equals("force") ? 0.6 : 1);
      }
      // Heights serve as a continuous friction.
      host.bestOf(
              3, rasterRequest("CostSurface", geoTiff("frictionGrid", file), site, Pyrenees.CRS))
          .report(report, "CostSurface, friction alone", Grass.COST, Grass.cost(file, X, Y), 1);
      Envelope middle = new Envelope(X - 39_000, X + 39_000, Y - 39_000, Y + 39_000);
      String sites = points("sites", 1000, middle);
      Usage first = host.bestOf(2, request("TerrainVoronoi", dem, sites, Pyrenees.CRS));
      first.report(report, "TerrainVoronoi, 1,000 sites", Grass.WALK, walk, 1.5);
      host.bestOf(1, request("TerrainVoronoi", dem, sites, literal("order", 2), Pyrenees.CRS))
          .report(report, "  of order 2", "order 1", first, 3);
    }
  }
}
