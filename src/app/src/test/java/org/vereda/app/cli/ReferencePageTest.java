package org.vereda.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class ReferencePageTest {
  @Test
  void manualSaysWhatTheProcessesDeclare() throws IOException {
    assertThat(Files.readString(Run.ROOT.resolve("docs/processes.md")).lines().toList())
        .as("docs/processes.md is stale. Run: ./vereda reference > docs/processes.md")
        .isEqualTo(Run.of("reference").succeeded().out().lines().toList());
  }
}
