package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URLEncoder;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each limit that only docs/server.md has, at its edge and just past it. */
class FixedLimitsTest extends SmallHeapHost {
  private static final int MEBIBYTE = 1 << 20;

  /** What a parser may read ahead, and so how sharp an edge can be that is counted in its input. */
  private static final int BUFFER = 8 << 10;

  private static final String CAPABILITIES = "service=WPS&request=GetCapabilities&x=";

  @BeforeAll
  void start() throws IOException {
    serve(Map.of("vereda.limit.memoryBytes", 64 * MEBIBYTE));
  }

  @Test
  void oneCharacterTooManyInALiteral() {
    assertAnswered(align(points(1)).literal("crs", padded("none", MEBIBYTE)), 1);
    assertThat(complaint(align(points(1)).literal("crs", padded("none", MEBIBYTE + 1))))
        .isEqualTo("crs: A text is over 1048576 characters long. Shorten it.");
  }

  @Test
  void longLiteralsCannotFillTheHeapBetweenThem() {
    assertAnswered(withFourKeysOf(MEBIBYTE - 100), 0);
    assertThat(complaint(withFourKeysOf(MEBIBYTE))).contains("over 4 MiB together. Send fewer.");
  }

  @Test
  void oneByteTooManyInAForm() {
    assertThat(client.post(padded(CAPABILITIES, MEBIBYTE)).state()).isEqualTo("Capabilities");
    assertThat(client.post(padded(CAPABILITIES, MEBIBYTE + 1)).complaint())
        .contains("form is over 1 MiB", "as XML");
  }

  @Test
  void aCommentOrANameThatIsTooLong() {
    for (String token : new String[] {"<!--%s-->", "<%s/>"}) {
      String request = "<GetCapabilities>" + token + "</GetCapabilities>";
      String longest = "a".repeat(16 * MEBIBYTE - BUFFER);
      assertThat(client.post(request.formatted(longest)).state()).isEqualTo("Capabilities");
      assertThat(client.post(request.formatted(longest + "a".repeat(2 * BUFFER))).complaint())
          .contains("name or comment of over 16 MiB. Shorten it.");
    }
  }

  @Test
  void aLongNameStillMatchesItsEndTagAndALongCommentStillEnds() {
    for (String letters : new String[] {"a", "a-b", "\u00e9", "a\u5c71"}) {
      for (String token : new String[] {"<%1$s k='v'></%1$s>", "<!--%s-->", "<x %s='v'/>"}) {
        assertThat(
                capabilitiesWith(token.formatted(letters.repeat(3 * MEBIBYTE / letters.length()))))
            .isEqualTo("Capabilities");
      }
    }
  }

  @Test
  void longNamesAreNotKeptFromOneRequestToTheNext() {
    for (int request = 0; request < 150; request++) {
      assertThat(capabilitiesWith("<n" + request + "a".repeat(MEBIBYTE) + "/>"))
          .isEqualTo("Capabilities");
    }
  }

  @Test
  void differentNamesCannotFillTheHeapBetweenThem() {
    for (String token : new String[] {"<n%d/>", "<x n%d=''/>", "<?n%d?>", "<x xmlns:n%d='u'/>"}) {
      assertThat(capabilitiesWith(numbered(token, 120_000))).isEqualTo("Capabilities");
      assertThat(client.post("<GetCapabilities>" + numbered(token, 130_000)).complaint())
          .contains("too many different names. Use fewer.");
    }
    String longNames = numbered("<n%d" + "a".repeat(MEBIBYTE) + "/>", 16);
    assertThat(client.post("<GetCapabilities>" + longNames).complaint())
        .contains("too many different names. Use fewer.");
  }

  @Test
  void oneByteOfUploadMoreThanHalfTheMemoryBudget() {
    assertAnswered(upload(32 * MEBIBYTE), 0);
    assertThat(complaint(upload(32 * MEBIBYTE + 1)))
        .contains(
            "features: This job needs at least 65 MB of memory, and the limit is 64 MB.",
            "vereda.limit.memoryBytes");
  }

  @Test
  void inlineTextMayBeLongerThanANameOrAComment() {
    String layer = padded(points(1), 17 * MEBIBYTE);
    assertAnswered(align(layer), 1);
    assertAnswered(Call.of("AlignLayer").data("features", Call.JSON, layer), 1);
  }

  @Test
  void oneValueTooManyInXml() {
    String key = Call.of("").literal("groupBy", "a").inputs();
    Call full = new Call("PolygonUnion", key.repeat(9_999)).json("features", NO_FEATURES);
    assertAnswered(full, 0);
    assertThat(complaint(full.literal("groupBy", "a"))).contains("over 10000 values. Send fewer.");
  }

  @Test
  void oneValueTooManyInAForm() {
    String full =
        "request=Execute&identifier=vereda:PolygonUnion&RawDataOutput=result=@mimetype=application/json&DataInputs=features="
            + URLEncoder.encode(NO_FEATURES, UTF_8)
            + "@mimetype=application/json"
            + ";groupBy=a".repeat(9_999);
    assertThat(client.post(full).features()).isEmpty();
    assertThat(client.post(full + ";groupBy=a").complaint())
        .contains("over 10000 values. Send fewer.");
  }

  @Test
  void oneByteTooManyInTheRequestLineAndHeaders() throws IOException {
    assertThat(answerToAHeadOf(64 << 10)).contains("wps:Capabilities");
    assertThat(answerToAHeadOf((64 << 10) + 1)).contains("64 KiB");
    assertThat(answerToAHeadOf(65 << 10)).contains("64 KiB");
  }

  @Test
  void aDoctype() {
    assertThat(client.post("<GetCapabilities/>").state()).isEqualTo("Capabilities");
    assertThat(client.post("<!DOCTYPE GetCapabilities><GetCapabilities/>").complaint())
        .contains("DOCTYPE", "Remove it");
  }

  private String capabilitiesWith(String content) {
    return client.post("<GetCapabilities>" + content + "</GetCapabilities>").state();
  }

  private static String numbered(String token, int count) {
    return IntStream.range(0, count).mapToObj(token::formatted).collect(joining());
  }

  private static Call upload(int bytes) {
    return Call.of("AlignLayer")
        .binary("features", Call.JSON, padded(NO_FEATURES, bytes).getBytes(UTF_8));
  }

  private static Call withFourKeysOf(int letters) {
    String key = Call.of("").literal("groupBy", "x".repeat(letters)).inputs();
    return new Call("PolygonUnion", key.repeat(4)).json("features", NO_FEATURES);
  }

  /** By hand, since an HTTP client adds headers of its own. */
  private String answerToAHeadOf(int bytes) throws IOException {
    String start = "GET /wps?" + CAPABILITIES;
    String end = " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
    try (var socket = new Socket(client.endpoint().getHost(), client.endpoint().getPort())) {
      socket
          .getOutputStream()
          .write((start + "x".repeat(bytes - start.length() - end.length()) + end).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
