package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.app.host.Call.GML2;
import static org.vereda.app.host.Call.JSON;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.vereda.wps.limits.Limit;

/**
 * Each limit just past its edge, on one server with a heap of 128 MB that must outlive them all.
 */
class SmallHeapTest {
  private static final Map<Limit, Integer> LIMITS =
      Map.of(
          Limit.CELLS, 2_000_000,
          Limit.VERTICES, 2_000,
          Limit.PAIRS, 24,
          Limit.OUTPUT_VERTICES, 1_000,
          Limit.REQUEST_BYTES, 8 << 20,
          Limit.NESTING, 20,
          Limit.UNZIPPED_BYTES, 16 << 20);

  private static Process server;
  private static Client client;

  @BeforeAll
  static void serve() throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx128m", "-XX:+ExitOnOutOfMemoryError"));
    LIMITS.forEach((limit, value) -> command.add("-D" + limit.property() + "=" + value));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of("org.vereda.app.cli.Main", "serve", "--port", "0"));
    server = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String greeting =
        server
            .inputReader(UTF_8)
            .lines()
            .filter(it -> it.contains("http"))
            .findFirst()
            .orElseThrow();
    client = new Client(URI.create(greeting.replaceAll(".*?(http://[^/]+).*", "$1/wps")));
  }

  @AfterEach
  void theServerGoesOnServing() {
    assertThat(client.post(path(plain(5, 5), 1, 1).raw(JSON)).features()).hasSize(1);
  }

  @AfterAll
  static void stop() {
    server.destroy();
  }

  @Test
  void oneCellTooMany() {
    Call align = Call.of("AlignLayer").json("features", points(1));
    assertAnswered(align.data("dem", "application/arcgrid", plain(1000, 2000)), 1);
    assertRefused(align.data("dem", "application/arcgrid", plain(3, 666_667)), Limit.CELLS);
  }

  @Test
  void oneVertexTooMany() {
    assertAnswered(Call.of("ClosestPair").json("features", points(2_000)), 1);
    assertRefused(Call.of("ClosestPair").json("features", points(2_001)), Limit.VERTICES);
  }

  @Test
  void onePairTooMany() {
    assertAnswered(path(plain(5, 5), 4, 6), 24);
    assertRefused(path(plain(5, 5), 5, 5), Limit.PAIRS);
  }

  @Test
  void oneOutputVertexTooMany() {
    assertAnswered(Call.of("AlignLayer").json("features", points(1_000)), 1_000);
    assertRefused(Call.of("AlignLayer").json("features", points(1_001)), Limit.OUTPUT_VERTICES);
  }

  @Test
  void oneRequestByteTooMany() {
    String request = Call.of("AlignLayer").json("features", points(1)).raw(JSON);
    String full = request + " ".repeat(LIMITS.get(Limit.REQUEST_BYTES) - request.length());
    assertThat(client.post(full).features()).hasSize(1);
    assertThat(client.post(full + " ").complaint()).contains(Limit.REQUEST_BYTES.property());
  }

  @Test
  void oneLevelOfNestingTooMany() {
    // Six levels of the request, and the collection's own, lie around these.
    assertAnswered(nested(LIMITS.get(Limit.NESTING) - 6), 0);
    assertRefused(nested(LIMITS.get(Limit.NESTING) - 5), Limit.NESTING);
  }

  @Test
  void oneUnzippedByteTooMany() throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(zipped)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("zeros.shp"));
      for (int mebibyte = 0; mebibyte < LIMITS.get(Limit.UNZIPPED_BYTES) >> 20; mebibyte++) {
        zip.write(new byte[1 << 20]);
      }
      zip.write(0);
    }
    Call bomb = Call.of("AlignLayer").binary("features", "application/zip", zipped.toByteArray());
    assertRefused(bomb, Limit.UNZIPPED_BYTES);
  }

  @Test
  void aTerrainWithinTheLimitsButTooLargeForTheHeapIsRefusedWithItsSize() {
    assertThat(client.post(path(plain(1000, 2000), 1, 1).raw(JSON)).complaint())
        .containsPattern("needs at least \\d+ MB of memory, and the limit is \\d+ MB. Crop");
  }

  private static void assertAnswered(Call call, int features) {
    assertThat(client.post(call.raw(JSON)).features()).hasSize(features);
  }

  private static void assertRefused(Call call, Limit limit) {
    assertThat(client.post(call.raw(JSON)).complaint()).contains(limit.property());
  }

  private static Call path(String dem, int origins, int destinations) {
    return Call.of("MinimumWorkPath")
        .data("dem", "application/arcgrid", dem)
        .json("origins", points(origins))
        .json("destinations", points(destinations));
  }

  private static Call nested(int levels) {
    String inner = "<a>".repeat(levels) + "</a>".repeat(levels);
    return Call.of("AlignLayer")
        .data("features", GML2, "<FeatureCollection>" + inner + "</FeatureCollection>");
  }

  private static String plain(int columns, int rows) {
    return "ncols %d\nnrows %d\nxllcorner 0\nyllcorner 0\ncellsize 1000\n".formatted(columns, rows)
        + ("7 ".repeat(columns) + "\n").repeat(rows);
  }

  private static String points(int count) {
    String point =
        "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[%d,1000]}}";
    return IntStream.range(1000, 1000 + count)
        .mapToObj(point::formatted)
        .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"));
  }
}
