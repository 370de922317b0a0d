package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.app.host.Call.GML2;
import static org.vereda.app.host.Call.JSON;
import static org.vereda.app.host.Probes.ECHO;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.limits.MemoryBudget;

class RequestLimitsTest extends ProbeHost {
  @AfterEach
  void theServerGoesOnServing() {
    System.clearProperty(Limit.REQUEST_BYTES.property());
    System.clearProperty(Limit.VERTICES.property());
    System.clearProperty(MemoryBudget.PROPERTY);
    assertThat(client.post(ECHO.raw(JSON)).features()).hasSize(1);
  }

  @Test
  void requestOneByteOverTheLimitIsRefusedWithOrWithoutALength() {
    String atTheEdge = ECHO.raw(JSON) + " ".repeat(3 << 20);
    System.setProperty(Limit.REQUEST_BYTES.property(), "" + atTheEdge.getBytes(UTF_8).length);
    byte[] over = (atTheEdge + " ").getBytes(UTF_8);

    assertThat(client.post(atTheEdge).features()).hasSize(1);
    assertThat(client.post(BodyPublishers.ofByteArray(over)).complaint())
        .contains(Limit.REQUEST_BYTES.property());
    assertThat(
            client
                .post(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(over)))
                .complaint())
        .contains(Limit.REQUEST_BYTES.property());
  }

  @Test
  void nestingOneLevelOverTheLimitIsRefused() {
    // The content of ComplexData begins at the sixth level.
    int room = (int) Limit.NESTING.value() - 6;
    assertThat(nested(room).features()).isEmpty();
    assertThat(nested(room + 1).complaint()).contains(Limit.NESTING.property());
    assertThat(nested(100_000).complaint()).contains(Limit.NESTING.property());
  }

  @Test
  void chainCannotOutgrowTheNestingLimit() {
    Call chain = ECHO;
    for (int i = 0; i < 20; i++) {
      chain = Call.of("Echo").chained("features", chain);
    }
    assertThat(client.post(chain.raw(JSON)).complaint()).contains(Limit.NESTING.property());
  }

  @Test
  void gmlOneVertexOverTheLimitIsRefused() {
    String gml = client.post(ECHO.raw(GML2)).text();
    String request = Call.of("Echo").binary("features", GML2, gml.getBytes(UTF_8)).raw(JSON);
    System.setProperty(Limit.VERTICES.property(), "2");
    assertThat(client.post(request).features()).hasSize(1);
    System.setProperty(Limit.VERTICES.property(), "1");
    assertThat(client.post(request).complaint()).contains(Limit.VERTICES.property());
  }

  @Test
  void literalOneCharacterOverAMebibyteIsRefused() {
    Call call = Call.of("Literals").literal("share", 1);
    String longest = "x".repeat(1 << 20);
    assertThat(client.post(call.literal("note", longest).raw(JSON)).features()).hasSize(1);
    assertThat(client.post(call.literal("note", longest + "x").raw(JSON)).complaint())
        .startsWith("note: A text is over");
  }

  @Test
  void valueAfterTheTenThousandthIsRefused() {
    String level = Call.of("Literals").literal("levels", 1).inputs();
    Call full = new Call("Literals", level.repeat(9_999)).literal("share", 1);
    assertThat(client.post(full.raw(JSON)).features()).hasSize(1);
    assertThat(client.post(full.literal("levels", 1).raw(JSON)).complaint()).contains("Send fewer");
  }

  @Test
  void endlessCommentOrNameIsRefusedBeforeItFillsTheHeap() {
    String endless = "a".repeat(17 << 20);
    assertThat(client.post("<!--" + endless + "--><a/>").complaint()).contains("Shorten it");
    assertThat(client.post("<" + endless + "/>").complaint()).contains("Shorten it");
  }

  @Test
  void uploadTooLargeForTheMemoryBudgetIsNotDecoded() {
    System.setProperty(MemoryBudget.PROPERTY, "" + (2 << 20));
    String request = Call.of("Echo").json("features", "?".repeat((1 << 20) + 1)).raw(JSON);
    assertThat(client.post(request).complaint()).contains("features: This job needs at least 3 MB");
  }

  @Test
  void onlyTheMapsOwnFilesAreServed() throws IOException {
    assertThat(client.follow("/org/vereda/app/host/WpsHost.class").status).isEqualTo(404);
    assertThat(client.follow("/webjars/").status).isEqualTo(404);
    // The server hangs up after a malformed request, so this one keeps out of the client's pool.
    HttpURLConnection own =
        (HttpURLConnection)
            host.endpoint().resolve("/%2e%2e/META-INF/MANIFEST.MF").toURL().openConnection();
    assertThat(own.getResponseCode()).isIn(400, 404);
    own.disconnect();
  }

  private Answer nested(int levels) {
    String gml =
        "<FeatureCollection>"
            + "<a>".repeat(levels)
            + "</a>".repeat(levels)
            + "</FeatureCollection>";
    return client.post(Call.of("Echo").data("features", GML2, gml).raw(JSON));
  }
}
