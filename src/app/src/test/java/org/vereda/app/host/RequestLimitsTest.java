package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.app.host.Call.GML2;
import static org.vereda.app.host.Call.JSON;
import static org.vereda.app.host.Probes.ECHO;

import java.io.IOException;
import java.net.HttpURLConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vereda.wps.limits.Limit;

class RequestLimitsTest extends ProbeHost {
  @AfterEach
  void theServerGoesOnServing() {

    System.clearProperty(Limit.VERTICES.property());

    assertThat(client.post(ECHO.raw(JSON)).features()).hasSize(1);
  }

  @Test
  void nestingFarOverTheLimitOverflowsNoStack() {
    String gml = "<a>".repeat(100_000) + "</a>".repeat(100_000);
    assertThat(client.post(Call.of("Echo").data("features", GML2, gml).raw(JSON)).complaint())
        .contains(Limit.NESTING.property());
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
}
