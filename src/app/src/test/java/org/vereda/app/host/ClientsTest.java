package org.vereda.app.host;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Runs the tests that are written in the clients' own language, Python. */
@Tag("clients")
class ClientsTest extends ServerUnderTest {
  private static final String OWSLIB = "src/app/src/test/python/test_owslib.py";
  private static final String QGIS = "src/qgis/test/test_provider.py";

  @Test
  void owsLibRunsJobsAtOnceAndInTheBackground() throws Exception {
    assertPasses(OWSLIB, "Jacksboro");
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
  void owsLibDescribesAndRunsAPathOverSpearfish() throws Exception {
    assertPasses(OWSLIB, "Spearfish");
  }

  @Test
  void qgisInstallsTheZipAndRunsItsAlgorithms() throws Exception {
    assertPasses(QGIS, "--verbose");
  }

  @Test
  void theQgisPluginNamesOnlyWhatQt6Has() throws Exception {
    assertPasses("src/qgis/test/test_qt6.py", "--verbose");
  }

  @Test
  void bothGetTheSameResultsFromAServerWithGeoServersFaults() throws Exception {
    try (var server = new FaultyServer()) {
      var environment = Map.of("WPS_URL", server.endpoint().toString());
      Script.python(QGIS, "Results").assertPasses(environment);
      Script.python(OWSLIB, "Jacksboro").assertPasses(environment);
    }
  }

  private void assertPasses(String script, String argument) throws Exception {
    Script.python(script, argument).assertPasses(Map.of("WPS_URL", client.endpoint().toString()));
  }
}
