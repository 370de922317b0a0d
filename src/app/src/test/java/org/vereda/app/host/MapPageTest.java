package org.vereda.app.host;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the page's own tests, which drive Chromium. They need {@code npm ci} in {@code src/app}. */
@Tag("clients")
class MapPageTest {
  @Test
  void aVisitorCanUseEveryModeWithNoConsoleError(@TempDir Path scratch) throws Exception {
    Path log = scratch.resolve("log");
    var command =
        new ProcessBuilder("node", "--test", "--test-reporter=spec", "src/test/js/map.test.js")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    try (WpsHost host = WpsHost.start()) {
      command.environment().put("MAP_URL", host.endpoint().resolve("/").toString());
      Process node = command.start();
      try {
        boolean passed = node.waitFor(15, MINUTES) && node.exitValue() == 0;
        assertThat(passed).withFailMessage("%s", Files.readString(log)).isTrue();
      } finally {
        node.descendants().forEach(ProcessHandle::destroy);
        node.destroy();
      }
    }
  }
}
