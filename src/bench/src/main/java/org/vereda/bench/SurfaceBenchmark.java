package org.vereda.bench;

import static java.util.stream.Collectors.joining;
import static org.vereda.bench.WarmHost.geoJson;
import static org.vereda.bench.WarmHost.geoTiff;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.geotools.feature.NameImpl;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.app.format.geotiff.GeoTiff;
import org.vereda.wps.VeredaProcessFactory;

/**
 * A cost surface and 1,000 catchments over the Pyrenees, through a warm host, transfer included.
 */
final class SurfaceBenchmark implements Benchmark {
  private static final int X = 377_000;
  private static final int Y = 4_720_000;

  /** The window around that point with a tenth of the cells: column, row, width and height. */
  private static final String[] TENTH = {"455", "387", "422", "558"};

  @Override
  public String name() {
    return "surface";
  }

  @Override
  public void run(Report report) throws Exception {
    Path dem = Pyrenees.dem();
    Path tenth = Files.createTempFile("tenth", ".tif");
    Commands.output(
        "gdal_translate",
        "-q",
        "-co",
        "COMPRESS=DEFLATE",
        "-srcwin",
        TENTH[0],
        TENTH[1],
        TENTH[2],
        TENTH[3],
        dem.toString(),
        tenth.toString());
    String one = sites(1, 0);
    String thousand = sites(1000, 39_000);
    double peer = Pyrenees.peerSeconds(X, Y);
    try (WarmHost host = new WarmHost("2g")) {
      double small = seconds(host, 4, "CostSurface", tenth, one);
      double surface = seconds(host, 2, "CostSurface", dem, one);
      peer = Math.min(peer, Pyrenees.peerSeconds(X, Y));
      report.share("CostSurface", surface, Pyrenees.PEER, peer, 1.5);
      report.atMost("  growth for ten times the cells", surface / small, 13);
      double few = seconds(host, 3, "TerrainVoronoi", tenth, sites(100, 12_300));
      double cells = seconds(host, 2, "TerrainVoronoi", dem, thousand);
      report.share("TerrainVoronoi, 1,000 sites", cells, Pyrenees.PEER, peer, 3);
      report.atMost("  growth for ten times the cells", cells / few, 13);
    } finally {
      Files.delete(tenth);
    }
    report.atMost("CostSurface, heap bytes a cell", bytesPerCell("CostSurface", one), 300);
    report.atMost(
        "TerrainVoronoi, heap bytes a cell", bytesPerCell("TerrainVoronoi", thousand), 300);
  }

  private static double seconds(WarmHost host, int runs, String process, Path dem, String sites)
      throws Exception {
    String[] inputs = {geoTiff("dem", dem), geoJson("sites", sites), Pyrenees.CRS};
    byte[] request =
        process.equals("CostSurface")
            ? WarmHost.rasterRequest(process, inputs)
            : WarmHost.request(process, inputs);
    return Timed.bestOf(runs, () -> host.post(request)).seconds();
  }

  /** Runs the process in this JVM, whose heap can be watched. */
  private static double bytesPerCell(String process, String sites) throws IOException {
    PeakHeap heap = new PeakHeap();
    try (InputStream dem = Files.newInputStream(Pyrenees.dem())) {
      InputStream layer = new ByteArrayInputStream(sites.getBytes(StandardCharsets.UTF_8));
      new VeredaProcessFactory()
          .create(new NameImpl("vereda", process))
          .execute(Map.of("dem", GeoTiff.read(dem), "sites", GeoJson.read(layer)), null);
    }
    return (double) (heap.megabytes() << 20) / Pyrenees.COLUMNS / Pyrenees.ROWS;
  }

  /** Random points within so many metres of the middle each way, as GeoJSON. */
  private static String sites(int count, double reach) {
    Random random = new Random(count);
    String point =
        "{\"type\":\"Feature\",\"properties\":{},\"geometry\":{\"type\":\"Point\",\"coordinates\":[%s,%s]}}";
    return Stream.generate(
            () ->
                point.formatted(
                    X + reach * random.nextDouble(-1, 1), Y + reach * random.nextDouble(-1, 1)))
        .limit(count)
        .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"));
  }
}
