package org.vereda.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.feature.NameImpl;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.app.format.geotiff.GeoTiff;
import org.vereda.app.host.WpsHost;
import org.vereda.wps.VeredaProcessFactory;

/** What WPS adds to a raster job, and how soon a dismissed job lets go of its cores. */
final class HostBenchmark implements Benchmark {
  private static final String SITE = "{\"type\":\"Point\",\"coordinates\":[377000,4707000]}";
  private static final Pattern STATUS_LOCATION = Pattern.compile("statusLocation=\"([^\"]+)");
  private static final int WINDOW_MILLIS = 100;

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @Override
  public String name() {
    return "host";
  }

  @Override
  public void run(Report report) throws Exception {
    Path dem = Data.outside("terrain/data/pyrenees_utm31_60m.tif");
    try (WpsHost host = WpsHost.start()) {
      transfer(report, host.endpoint(), dem);
      for (int millis : new int[] {100, 700, 2000}) {
        dismiss(report, host.endpoint(), dem, millis);
      }
    }
  }

  /** The cost limit keeps the search tiny, so that the rasters are most of the work. */
  private void transfer(Report report, URI wps, Path dem) throws Exception {
    byte[] request =
        surface(dem, WarmHost.literal("maxCost", 1000))
            .replace("RawDataOutput mimeType=\"application/json\"", "RawDataOutput")
            .getBytes(UTF_8);
    Timed<byte[]> direct = Timed.bestOf(4, () -> withoutHost(dem));
    Timed<byte[]> served = Timed.bestOf(4, () -> post(wps, request));
    report.agrees("bytes of the surface", served.result().length, direct.result().length, 0);
    report.share(
        "2.4M cells up and down", served.seconds(), "with no host", direct.seconds(), 1.25);
  }

  private static byte[] withoutHost(Path dem) throws IOException {
    Map<String, Object> inputs =
        Map.of(
            "dem", GeoTiff.read(new ByteArrayInputStream(Files.readAllBytes(dem))),
            "sites", GeoJson.read(new ByteArrayInputStream(SITE.getBytes(UTF_8))),
            "maxCost", 1000.0);
    Map<String, Object> outputs =
        new VeredaProcessFactory()
            .create(new NameImpl("vereda", "CostSurface"))
            .execute(inputs, null);
    var geoTiff = new ByteArrayOutputStream();
    GeoTiff.write((GridCoverage2D) outputs.values().iterator().next(), geoTiff);
    return geoTiff.toByteArray();
  }

  /** Idle is a window in which this JVM uses under a fifth of one core. */
  private void dismiss(Report report, URI wps, Path dem, int millis) throws Exception {
    String request =
        surface(dem, WarmHost.literal("model", "hiking"))
            .replaceAll(
                "(?s)<wps:RawDataOutput.*</wps:RawDataOutput>",
                "<wps:ResponseDocument storeExecuteResponse=\"true\"/>");
    Matcher location =
        STATUS_LOCATION.matcher(new String(post(wps, request.getBytes(UTF_8)), UTF_8));
    if (!location.find()) {
      throw new IOException("The job was not accepted.");
    }
    String status = location.group(1).replace("&amp;", "&");
    Thread.sleep(millis);
    if (!get(status).contains("ProcessStarted")) {
      throw new IOException("The job is not running: " + get(status));
    }
    long start = System.nanoTime();
    long used = processorMillis();
    get(status.replace("GetExecutionStatus", "Dismiss"));
    while (true) {
      double seconds = (System.nanoTime() - start) / 1e9;
      long before = processorMillis();
      Thread.sleep(WINDOW_MILLIS);
      if (processorMillis() - before < WINDOW_MILLIS / 5) {
        report.atMost("seconds to idle, dismissed at " + millis / 1000.0, seconds, 1);
        report.note("processor time until then", before - used + " ms");
        return;
      }
    }
  }

  private static String surface(Path dem, String option) throws IOException {
    return new String(
        WarmHost.request(
            "CostSurface", WarmHost.geoTiff("dem", dem), WarmHost.geoJson("sites", SITE), option),
        UTF_8);
  }

  private byte[] post(URI wps, byte[] body) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(wps).POST(HttpRequest.BodyPublishers.ofByteArray(body)).build();
    return client.send(request, HttpResponse.BodyHandlers.ofByteArray()).body();
  }

  private String get(String link) throws IOException, InterruptedException {
    HttpRequest request = HttpRequest.newBuilder(URI.create(link)).build();
    return client.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  private static long processorMillis() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
  }
}
