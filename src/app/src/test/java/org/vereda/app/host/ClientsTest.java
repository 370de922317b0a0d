package org.vereda.app.host;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tests that are written in the clients' own language, Python. */
@Tag("clients")
class ClientsTest extends ServerUnderTest {
  private static final Path ROOT = Path.of(System.getProperty("vereda.root"));
  private static final String OWSLIB = "src/app/src/test/python/test_owslib.py";

  @TempDir Path scratch;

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
    assertPasses("src/qgis/test/test_provider.py", "--verbose");
  }

  private void assertPasses(String script, String argument)
      throws IOException, InterruptedException {
    Path log = scratch.resolve("log");
    // The system's interpreter is the one that sees the system's OWSLib and QGIS.
    var command =
        new ProcessBuilder(
                System.getProperty("vereda.python", "/usr/bin/python3"), "-B", script, argument)
            .directory(ROOT.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    command.environment().put("WPS_URL", client.endpoint().toString());
    Process python = command.start();
    try {
      boolean passed = python.waitFor(5, MINUTES) && python.exitValue() == 0;
      assertThat(passed).withFailMessage("%s", Files.readString(log)).isTrue();
    } finally {
      python.destroyForcibly();
    }
  }
}
