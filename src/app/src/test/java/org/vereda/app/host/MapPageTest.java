package org.vereda.app.host;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs the page's own tests, which drive Chromium. They need {@code npm ci} in {@code src/app}. */
@Tag("clients")
class MapPageTest extends ServerUnderTest {
  private static final String IN_GEOSERVER = "www/vereda/index.html";

  @Test
  void aVisitorCanUseEveryModeWithNoConsoleError() throws Exception {
    URI wps = client.endpoint();
    assertPasses(wps.resolve(wps.getPath().equals("/wps") ? "/" : IN_GEOSERVER), ".");
  }

  @Test
  void thePageWorksWithGeoServersPathsAndFaults() throws Exception {
    try (var server = new FaultyServer()) {
      assertPasses(server.endpoint().resolve(IN_GEOSERVER), "dropped files|own layers");
    }
  }

  private static void assertPasses(URI page, String names) throws Exception {
    new Script(
            List.of(
                "node",
                "--test",
                "--test-reporter=spec",
                "--test-name-pattern=" + names,
                "src/app/src/test/js/map.test.js"))
        .assertPasses(Map.of("MAP_URL", page.toString()));
  }
}
