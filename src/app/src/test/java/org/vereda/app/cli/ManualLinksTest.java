package org.vereda.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManualLinksTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");

  @ParameterizedTest
  @MethodSource("org.vereda.app.cli.ManualTest#pages")
  void everyLinkLeadsToAFileAndAHeading(String name) throws IOException {
    Path page = Run.ROOT.resolve(name);
    Matcher link = LINK.matcher(Files.readString(page));
    while (link.find()) {
      Path file = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      // The app's README is read at the top of its zip, which also holds the manual.
      if (name.startsWith("src/release") && !Files.exists(file)) {
        file = Run.ROOT.resolve(link.group(1));
      }
      assertThat(file).as("a link in %s", name).exists();
      if (!link.group(2).isEmpty()) {
        assertThat(anchors(file)).as("a link in %s to %s", name, file).contains(link.group(2));
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip())
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }
}
