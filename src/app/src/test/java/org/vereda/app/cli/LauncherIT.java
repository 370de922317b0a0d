package org.vereda.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the finished jar. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  @TempDir Path folder;

  @Test
  void linkInAnotherFolderRunsTheMainJobQuietly() throws Exception {
    Path vereda = Files.createSymbolicLink(folder.resolve("vereda"), Run.ROOT.resolve("vereda"));
    Run path =
        Programs.run(
            folder,
            vereda,
            "minimum-work-path",
            "--dem",
            Run.DEM,
            "--origins",
            "-84.25,36.6",
            "--destinations",
            "-84.24,36.61",
            "--output",
            "my path.gpkg");
    assertThat(path.succeeded().out()).isEmpty();
    assertThat(path.err().lines().filter(line -> !line.startsWith("Picked up ")))
        .singleElement()
        .asString()
        .startsWith("vereda: wrote 1 line to my path.gpkg: cost ");
    assertThat(Programs.run(folder, vereda, "convex-hull", "--features", "my path.gpkg").features())
        .hasSize(1);
    Programs.run(folder, vereda, "convex-hull", "--features", "lost.gpkg")
        .assertRefused("lost.gpkg");
  }
}
