package org.vereda.app.host;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/** Tests that share one host of the probe processes. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ProbeHost {
  WpsHost host;
  Client client;

  @BeforeAll
  void startHost() throws IOException {
    host = Probes.host();
    client = new Client(host.endpoint());
  }

  @AfterAll
  void stopHost() {
    host.close();
  }
}
