package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.app.host.Call.GML2;
import static org.vereda.app.host.Call.JSON;
import static org.vereda.app.host.Call.TIFF;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each limit of docs/limits.md, at its edge and just past it. */
class SettableLimitsTest extends SmallHeapHost {
  private static final int REQUEST_BYTES = 8 << 20;
  private static final int UNZIPPED_BYTES = 16 << 20;
  private static final int NESTING = 20;
  private static final String ZIP = "application/zip";

  private HttpServer files;
  private String origin;

  @BeforeAll
  void start() throws IOException {
    files = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    files.createContext("/", SettableLimitsTest::sendAsManyBytesAsThePathSays);
    files.start();
    origin = "http://127.0.0.1:" + files.getAddress().getPort() + "/";
    serve(
        Map.of(
            "vereda.limit.cells", 2_000_000,
            "vereda.limit.vertices", 2_000,
            "vereda.limit.pairs", 24,
            "vereda.limit.outputVertices", 1_000,
            "vereda.limit.requestBytes", REQUEST_BYTES,
            "vereda.limit.nesting", NESTING,
            "vereda.limit.unzippedBytes", UNZIPPED_BYTES),
        "--allow",
        origin);
  }

  @AfterAll
  void stopTheFiles() {
    files.stop(0);
  }

  @Test
  void oneCellTooManyIsGiven() {
    Call align = align(points(1));
    assertAnswered(align.data("dem", "application/arcgrid", plain(1000, 2000)), 1);
    assertThat(complaint(align.data("dem", "application/arcgrid", plain(3, 666_667))))
        .contains(
            "dem: ", "2,000,001 cells is over the limit of 2,000,000. Crop", "vereda.limit.cells");
  }

  @Test
  void oneRowOfCellsTooManyIsAskedFor() {
    Call surface =
        Call.of("CostSurface")
            .data("dem", "application/arcgrid", plain(4, 2))
            .json("sites", points(1))
            .literal("maxCost", 1);
    assertThat(client.post(surface.literal("cellSize", 2).raw(TIFF)).header("Content-Type"))
        .isEqualTo(TIFF);
    assertThat(client.post(surface.literal("cellSize", 1.9999).raw(TIFF)).complaint())
        .contains(
            "cellSize: 2,003,001 cells is over the limit of 2,000,000.", "vereda.limit.cells");
  }

  @Test
  void oneVertexTooMany() {
    assertAnswered(Call.of("ClosestPair").json("features", points(2_000)), 1);
    assertThat(complaint(Call.of("ClosestPair").json("features", points(2_001))))
        .contains(
            "features: ",
            "2,001 vertices is over the limit of 2,000. Split",
            "vereda.limit.vertices");
  }

  @Test
  void onePairTooMany() {
    assertAnswered(path(plain(5, 5), 4, 6), 24);
    assertThat(complaint(path(plain(5, 5), 5, 5)))
        .contains("origins: 25 pairs is over the limit of 24. Use fewer", "vereda.limit.pairs");
  }

  @Test
  void onePlaceTooManyInATree() {
    Call tree = Call.of("PathTree").json("sites", points(1)).literal("spacing", 1000);
    // One of the 24 places is the site itself.
    assertAnswered(tree.data("dem", "application/arcgrid", plain(7, 5)), 23);
    assertThat(complaint(tree.data("dem", "application/arcgrid", plain(6, 6))))
        .contains("spacing: 25 pairs is over the limit of 24.", "vereda.limit.pairs");
  }

  @Test
  void oneOutputVertexTooMany() {
    assertAnswered(align(points(1_000)), 1_000);
    assertThat(complaint(align(points(1_001))))
        .contains(
            "result: 1,001 vertices is over the limit of 1,000. Ask",
            "vereda.limit.outputVertices");
  }

  @Test
  void oneRequestByteTooManyWithOrWithoutALength() {
    String full = padded(align(points(1)).raw(JSON), REQUEST_BYTES);
    byte[] over = (full + " ").getBytes(UTF_8);
    String[] words = {
      "request: 8,388,609 bytes is over the limit of 8,388,608.", "vereda.limit.requestBytes"
    };
    assertThat(client.post(full).features()).hasSize(1);
    assertThat(client.post(BodyPublishers.ofByteArray(over)).complaint()).contains(words);
    assertThat(
            client
                .post(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(over)))
                .complaint())
        .contains(words);
  }

  @Test
  void oneByteTooManyInAReference() {
    assertAnswered(Call.of("AlignLayer").reference("features", origin + REQUEST_BYTES), 1);
    assertThat(complaint(Call.of("AlignLayer").reference("features", origin + (REQUEST_BYTES + 1))))
        .contains("features: ", "8,388,609 bytes is over the limit", "vereda.limit.requestBytes");
  }

  @Test
  void oneLevelOfXmlTooMany() {
    // Five levels of the request, and the collection's own, lie around these.
    assertNestingEndsAt(
        NESTING - 6,
        levels ->
            Call.of("AlignLayer")
                .data(
                    "features",
                    GML2,
                    "<FeatureCollection><featureMember><f><at><Point><coordinates>1,2</coordinates></Point></at></f></featureMember>"
                        + nest("<a>", "", "</a>", levels)
                        + "</FeatureCollection>"));
  }

  @Test
  void oneLevelOfJsonTooMany() {
    assertNestingEndsAt(
        NESTING - 1,
        levels -> align("{\"note\":" + nest("[", "", "]", levels) + "," + points(1).substring(1)));
  }

  @Test
  void oneLevelOfWktTooMany() {
    assertNestingEndsAt(
        NESTING - 1,
        levels ->
            Call.of("AlignLayer")
                .data(
                    "features",
                    "text/csv",
                    "wkt\n" + nest("GEOMETRYCOLLECTION (", "POINT (1 2)", ")", levels)));
  }

  @Test
  void oneUnzippedByteTooMany() throws IOException {
    assertAnswered(shapefileThatUnzipsTo(UNZIPPED_BYTES), 1);
    assertThat(complaint(shapefileThatUnzipsTo(UNZIPPED_BYTES + 1)))
        .contains(
            "features: ",
            "16,777,217 bytes when unzipped is over the limit",
            "vereda.limit.unzippedBytes");
  }

  @Test
  void aPathNeedsNoMoreHeapOnALargeRaster() {
    assertAnswered(path(plain(1000, 2000), 1, 1), 1);
  }

  @Test
  void oneRowOfExactTerrainTooManyForTheHeap() {
    int admitted = 2;
    int refused = 1_000;
    String refusal = complaint(exactPath(refused));
    while (refused > admitted + 1) {
      int rows = (admitted + refused) / 2;
      Answer answer = client.post(exactPath(rows).raw(JSON));
      if (answer.text().startsWith("{")) {
        admitted = rows;
      } else {
        refused = rows;
        refusal = answer.complaint();
      }
      assertThat(refusal)
          .containsPattern(
              "needs at least \\d+ MB of memory, and the limit is \\d+ MB. .* crop .* heap");
    }
    assertThat(admitted).isGreaterThan(100);
  }

  @Test
  void jobsThatFitOnlyOneAtATimeShareTheHeap() {
    String request = exactPath(150).inBackground(JSON);
    List<Answer> accepted = Stream.generate(() -> client.post(request)).limit(4).toList();
    assertThat(accepted.stream().map(client::outcome).map(Answer::text))
        .allMatch(
            outcome -> outcome.contains("ProcessSucceeded") || outcome.contains("Send it again"))
        .anyMatch(outcome -> outcome.contains("ProcessSucceeded"));
  }

  private static Call exactPath(int rows) {
    return path(plain(100, rows), 1, 1).literal("model", "length").literal("tolerance", 0);
  }

  private void assertNestingEndsAt(int levels, IntFunction<Call> nested) {
    assertAnswered(nested.apply(levels), 1);
    assertThat(complaint(nested.apply(levels + 1)))
        .contains(
            "features: ", "21 levels of nesting is over the limit of 20.", "vereda.limit.nesting");
  }

  private static String nest(String opening, String core, String closing, int levels) {
    return opening.repeat(levels) + core + closing.repeat(levels);
  }

  private Call shapefileThatUnzipsTo(int bytes) throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var shapefile = new ZipInputStream(client.post(align(points(1)).raw(ZIP)).stream());
        var zip = new ZipOutputStream(zipped)) {
      long left = bytes;
      for (ZipEntry part = shapefile.getNextEntry();
          part != null;
          part = shapefile.getNextEntry()) {
        zip.putNextEntry(new ZipEntry(part.getName()));
        left -= shapefile.transferTo(zip);
      }
      zip.putNextEntry(new ZipEntry("notes.txt"));
      zip.write(new byte[(int) left]);
    }
    return Call.of("AlignLayer").binary("features", ZIP, zipped.toByteArray());
  }

  private static void sendAsManyBytesAsThePathSays(HttpExchange exchange) throws IOException {
    int bytes = Integer.parseInt(exchange.getRequestURI().getPath().substring(1));
    try (exchange) {
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(padded(points(1), bytes).getBytes(UTF_8));
    }
  }
}
