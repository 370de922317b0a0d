package org.vereda.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.layer.LayerBuilder;

class KilledWriteTest {
  @TempDir Path folder;

  /** Not a byte of the file changes before the commit, so no reader needs the journal. */
  @Test
  void geoPackageIsWholeAfterAKillInTheMiddleOfAWrite() throws Exception {
    Path file = folder.resolve("a.gpkg");
    Run.of("align-layer", "--features", Run.SITES, "-o", file + ":sites").succeeded();
    byte[] before = Files.readAllBytes(file);
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Process writer =
        new ProcessBuilder(
                java.toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Stalling.class.getName(),
                file.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(writer.inputReader().readLine()).isEqualTo("stalled");
    } finally {
      writer.destroyForcibly().waitFor();
    }
    assertThat(file).hasBinaryContent(before);
    assertThat(Run.of("align-layer", "--features", file).features())
        .hasSameSizeAs(Run.of("align-layer", "--features", Run.SITES).features());
  }

  /** Writes far more than SQLite's cache holds, and stops for good at the last row. */
  static final class Stalling {
    private Stalling() {}

    public static void main(String[] arguments) throws IOException {
      var layer = new LayerBuilder();
      for (int i = 0; i < 2000; i++) {
        layer.set("text", "x".repeat(10_000));
        layer.add(null, null);
      }
      SimpleFeatureCollection features = layer.build(null);
      SimpleFeature last = DataUtilities.list(features).get(features.size() - 1);
      last.getProperty("text")
          .setValue(
              new Object() {
                @Override
                public String toString() {
                  System.out.println("stalled");
                  return new CompletableFuture<String>().join();
                }
              });
      DataFile.parse(arguments[0] + ":result").write(features);
    }
  }
}
