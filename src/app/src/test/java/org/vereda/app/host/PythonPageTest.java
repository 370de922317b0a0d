package org.vereda.app.host;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vereda.app.cli.Programs;

/** Runs the scripts of the manual's page on Python as they stand there. */
@Tag("clients")
class PythonPageTest extends ServerUnderTest {
  private static final Path ROOT = Path.of(System.getProperty("vereda.root"));

  @Test
  void bothScriptsPrintTheirAnswer(@TempDir Path folder) throws Exception {
    Files.createSymbolicLink(folder.resolve("test-data"), ROOT.resolve("test-data"));
    Files.writeString(
            folder.resolve("vereda"),
            "#!/bin/sh\nexec '%s/bin/java' -cp '%s' org.vereda.app.cli.Main \"$@\"\n"
                .formatted(System.getProperty("java.home"), System.getProperty("java.class.path")))
        .toFile()
        .setExecutable(true);
    String scripts =
        Pattern.compile("(?s)```python\n(.*?)```")
            .matcher(Files.readString(ROOT.resolve("docs/python.md")))
            .results()
            .map(
                block ->
                    block
                        .group(1)
                        .replace("http://localhost:8080/wps", client.endpoint().toString()))
            .collect(joining("\n"));
    Path script = Files.writeString(folder.resolve("page.py"), scripts);

    assertThat(Programs.python(script.toString(), folder))
        .containsPattern("nearest site is [1-9]\\d* minutes")
        .containsPattern("service area has [1-9]\\d* square");
  }
}
