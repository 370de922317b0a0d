package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.app.host.Call.JSON;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every address here is that of the test's own file server. */
class ReferencesTest {
  private final List<String> served = new CopyOnWriteArrayList<>();
  private HttpServer files;
  private String origin;
  private WpsHost host;
  private Client client;

  @BeforeEach
  void start() throws IOException {
    files = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    files.createContext("/", this::serve);
    files.start();
    origin = "http://127.0.0.1:" + files.getAddress().getPort();
    host = Probes.host(List.of(URI.create(origin + "/data")), 1, 1, Duration.ofMinutes(1));
    client = new Client(host.endpoint());
  }

  @AfterEach
  void stop() {
    host.close();
    files.stop(0);
  }

  @Test
  void referenceUnderAnAllowedPrefixIsFetchedByGetOrPost() {
    Call posted = Call.of("Echo").reference("features", origin + "/data", "<q>all</q>");
    assertThat(echo(origin + "/data/a%20line.json?x=1&y=2").features()).hasSize(1);
    assertThat(client.post(posted.raw(JSON)).features()).hasSize(1);
    assertThat(served).containsExactly("GET /data/a%20line.json?x=1&y=2 ", "POST /data <q>all</q>");
  }

  @Test
  void everyReferenceIsRefusedByDefault() throws IOException {
    try (WpsHost plain = Probes.host()) {
      String request = Call.of("Echo").reference("features", origin + "/data/a").raw(JSON);
      Answer answer = new Client(plain.endpoint()).post(request);
      assertThat(answer.value("//@locator")).isEqualTo("features");
      assertThat(answer.complaint()).contains("is not allowed").contains("--allow");
    }
    assertThat(served).isEmpty();
  }

  @Test
  void referenceOutsideThePrefixIsNeverFetched(@TempDir Path folder) throws IOException {
    List<String> outside =
        List.of(
            origin + "/private",
            origin + "/database",
            origin + "/data/../private",
            origin + "/data/%2e%2e/private",
            origin + "/data/%252e%252e/private",
            origin + "/data/..;/private",
            origin + "/data/..%5Cprivate",
            origin.replace("http:", "https:") + "/data/a",
            origin.replace("//", "//user@") + "/data/a",
            host.endpoint().resolve("/data/a").toString(),
            Files.writeString(folder.resolve("a.json"), Probes.LINE).toUri().toString());
    for (String href : outside) {
      assertThat(echo(href).complaint()).as(href).contains("is not allowed");
    }
    assertThat(served).isEmpty();
  }

  @Test
  void redirectIsNotFollowed() {
    assertThat(echo(origin + "/data/moved").complaint()).contains("features: ").contains("302");
    assertThat(served).hasSize(1);
  }

  @Test
  void referenceInsideAChainIsCheckedToo() {
    Call inner = Call.of("Echo").reference("features", origin + "/private");
    assertThat(client.post(Call.of("Echo").chained("features", inner).raw(JSON)).complaint())
        .contains("is not allowed");
    assertThat(served).isEmpty();
  }

  @Test
  void doctypeIsRefusedAndNothingThatItNamesIsFetched() {
    String doctype =
        "<!DOCTYPE a SYSTEM '%s/data/a' [<!ENTITY e SYSTEM '%1$s/data/e'>]>".formatted(origin);
    String inRequest = doctype + Call.of("Literals").literal("note", "&e;").raw(JSON);
    String inGml =
        Call.of("Echo")
            .data("features", Call.GML2, "<![CDATA[" + doctype + "<FeatureCollection>&e;]]>")
            .raw(JSON);
    assertThat(client.post(inRequest).complaint()).contains("DOCTYPE");
    assertThat(client.post(inGml).complaint()).contains("features: ").contains("DOCTYPE");
    assertThat(served).isEmpty();
  }

  private Answer echo(String href) {
    return client.post(Call.of("Echo").reference("features", href).raw(JSON));
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      served.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " " + body);
      boolean moved = exchange.getRequestURI().getPath().endsWith("moved");
      exchange.getResponseHeaders().add("Location", origin + "/private");
      exchange.sendResponseHeaders(moved ? 302 : 200, 0);
      exchange.getResponseBody().write(Probes.LINE.getBytes(UTF_8));
    }
  }
}
