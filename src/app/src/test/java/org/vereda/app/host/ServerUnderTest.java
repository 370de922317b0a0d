package org.vereda.app.host;

import java.io.IOException;
import java.net.URI;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/** Tests of the real processes: on the server that WPS_URL names, or else on a host of ours. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ServerUnderTest {
  Client client;
  private WpsHost host;

  @BeforeAll
  void connect() throws IOException {
    String url = System.getenv().getOrDefault("WPS_URL", "");
    host = url.isEmpty() ? WpsHost.start() : null;
    client = new Client(host == null ? URI.create(url) : host.endpoint());
  }

  @AfterAll
  void disconnect() {
    if (host != null) {
      host.close();
    }
  }
}
