package org.vereda.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.vereda.bench.WarmHost.binary;
import static org.vereda.bench.WarmHost.geoJson;
import static org.vereda.bench.WarmHost.request;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.vereda.app.format.geotiff.GeoTiff;
import org.vereda.wps.limits.Limit;

/**
 * How soon a host with a small heap refuses a request just past each limit, upload included. Each
 * is sent once, and an ordinary job must run after it.
 */
final class RefusalsBenchmark implements Benchmark {
  private static final String HOST_HEAP = "128m";
  private static final double MOST_SECONDS = 2;

  // Under this heap the memory budget would refuse first, so these four limits are lowered.
  private static final int CELLS = 50_000_000;
  private static final int VERTICES = 100_000;
  private static final int OUTPUT_VERTICES = 50_000;
  private static final int REQUEST_BYTES = 32 << 20;

  private record Refusal(String what, String words, byte[] request) {
    Refusal(Limit limit, long value, byte[] request) {
      this(
          String.format(Locale.ROOT, "%s, %,d", limit.property().replaceAll(".*\\.", ""), value),
          limit.property(),
          request);
    }
  }

  @Override
  public String name() {
    return "refusals";
  }

  @Override
  public String heap() {
    return "1g";
  }

  @Override
  public void run(Report report) throws Exception {
    Refusal[] refusals = refusals();
    byte[] ordinary = paths(plain(5), 1, 1);
    report.note("heap of the host", HOST_HEAP);
    try (var host =
        new WarmHost(
            HOST_HEAP,
            option(Limit.CELLS, CELLS),
            option(Limit.VERTICES, VERTICES),
            option(Limit.OUTPUT_VERTICES, OUTPUT_VERTICES),
            option(Limit.REQUEST_BYTES, REQUEST_BYTES))) {
      host.post(ordinary);
      for (Refusal refusal : refusals) {
        report.atMost(refusal.what + ": s", seconds(host, refusal), MOST_SECONDS);
        host.post(ordinary);
      }
    }
  }

  private static double seconds(WarmHost host, Refusal refusal) throws Exception {
    Timed<String> answer = Timed.once(() -> new String(host.send(refusal.request), UTF_8));
    if (!answer.result().contains(refusal.words)) {
      throw new IOException(refusal.what + " got another answer: " + answer.result());
    }
    return answer.seconds();
  }

  private static Refusal[] refusals() throws IOException {

    long pairs = Limit.PAIRS.value();
    int nesting = (int) Limit.NESTING.value();
    String nested = "{\"note\":" + "[".repeat(nesting) + "]".repeat(nesting) + "}";
    byte[] tooLong = align(points("features", 1));
    int length = tooLong.length;
    tooLong = Arrays.copyOf(tooLong, REQUEST_BYTES + 1);
    Arrays.fill(tooLong, length, tooLong.length, (byte) ' ');
    return new Refusal[] {
      new Refusal(Limit.CELLS, CELLS, paths(blank(10_000, CELLS / 10_000 + 1), 1, 1)),
      new Refusal(Limit.VERTICES, VERTICES, align(points("features", VERTICES + 1))),
      new Refusal(Limit.PAIRS, pairs, paths(plain(5), 1000, (int) (pairs / 1000) + 1)),
      new Refusal(
          Limit.OUTPUT_VERTICES, OUTPUT_VERTICES, align(points("features", OUTPUT_VERTICES + 1))),
      new Refusal(
          "memoryBytes, a TIN of 1M cells",
          "a larger heap",
          WarmHost.request("BuildTin", plain(1000))),
      new Refusal(Limit.REQUEST_BYTES, REQUEST_BYTES, tooLong),
      new Refusal(Limit.NESTING, nesting, align(geoJson("features", nested))),
      zeros(Limit.UNZIPPED_BYTES.value())
    };
  }

  private static String option(Limit limit, int value) {
    return "-D" + limit.property() + "=" + value;
  }

  private static byte[] align(String features) {
    return request("AlignLayer", features);
  }

  private static byte[] paths(String dem, int origins, int destinations) {
    return request(
        "MinimumWorkPath", dem, points("origins", origins), points("destinations", destinations));
  }

  private static String plain(int side) {
    String grid =
        "ncols %d\nnrows %d\nxllcorner 0\nyllcorner 0\ncellsize 1000\n".formatted(side, side)
            + ("7 ".repeat(side) + "\n").repeat(side);
    return binary("dem", "application/arcgrid", grid.getBytes(UTF_8));
  }

  /** A GeoTIFF of zeros, which is small however many cells it has. */
  private static String blank(int columns, int rows) throws IOException {
    var image = new BufferedImage(columns, rows, BufferedImage.TYPE_BYTE_GRAY);
    var extent = new ReferencedEnvelope(0, 1, 0, 1, DefaultGeographicCRS.WGS84);
    var file = new ByteArrayOutputStream();
    GeoTiff.write(new GridCoverageFactory().create("blank", image, extent), file);
    return binary("dem", "image/tiff", file.toByteArray());
  }

  private static String points(String input, int count) {
    String point =
        "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[%d,1000]}}";
    return geoJson(
        input,
        IntStream.range(1000, 1000 + count)
            .mapToObj(point::formatted)
            .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}")));
  }

  /**
   * A zip of zeros. They are no part of a shapefile, so the reader keeps none and only this limit
   * stops it.
   */
  private static Refusal zeros(long limit) throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(zipped)) {
      zip.putNextEntry(new ZipEntry("zeros"));
      byte[] zeros = new byte[1 << 20];
      for (long left = limit + 1; left > 0; left -= zeros.length) {
        zip.write(zeros, 0, (int) Math.min(left, zeros.length));
      }
    }
    return new Refusal(
        Limit.UNZIPPED_BYTES,
        limit,
        align(binary("features", "application/zip", zipped.toByteArray())));
  }
}
