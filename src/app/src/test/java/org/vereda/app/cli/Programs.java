package org.vereda.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Runs other programs. */
public final class Programs {
  private Programs() {}

  /** Runs one of the tests' scripts with Debian's Python, which has GDAL, and gives its output. */
  public static String python(String script, Path folder, Object... arguments)
      throws IOException, InterruptedException {
    Stream<Object> start =
        Stream.of(
            "/usr/bin/python3",
            Run.ROOT.resolve("src/app/src/test/python").resolve(script),
            folder);
    return run(folder, Stream.concat(start, Stream.of(arguments)).toArray()).succeeded().out();
  }

  static Run run(Path folder, Object... command) throws IOException, InterruptedException {
    Path err = Files.createTempFile(folder, "stderr", ".txt");
    Process process =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectError(err.toFile())
            .start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, Files.readString(err));
  }
}
