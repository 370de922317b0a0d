package org.vereda.app.host;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Tests that are written in a client's own language, and run from the project's root. */
record Script(List<String> command) {
  static Script python(String... arguments) {
    // The system's interpreter is the one that sees the system's OWSLib and QGIS.
    List<String> command =
        new ArrayList<>(List.of(System.getProperty("vereda.python", "/usr/bin/python3"), "-B"));
    command.addAll(List.of(arguments));
    return new Script(command);
  }

  void assertPasses(Map<String, String> environment) throws IOException, InterruptedException {
    Path log = Files.createTempFile("vereda-script", ".log");
    var builder =
        new ProcessBuilder(command)
            .directory(Path.of(System.getProperty("vereda.root")).toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      boolean passed = process.waitFor(15, MINUTES) && process.exitValue() == 0;
      assertThat(passed).withFailMessage("%s", Files.readString(log)).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
      Files.delete(log);
    }
  }
}
