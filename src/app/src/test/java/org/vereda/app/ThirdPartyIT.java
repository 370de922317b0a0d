package org.vereda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class ThirdPartyIT {
  private static final Path ROOT = Path.of(System.getProperty("vereda.root"));
  private static final Pattern PACKAGE = Pattern.compile("`([a-z][a-z\\d.]*)`");

  @Test
  void everyClassInTheJarHasItsLicenceListed() throws IOException {
    List<String> listed =
        PACKAGE
            .matcher(Files.readString(ROOT.resolve("src/release/THIRD-PARTY.md")))
            .results()
            .map(name -> name.group(1).replace('.', '/') + "/")
            .toList();

    try (ZipFile jar = new ZipFile(ROOT.resolve("src/app/target/vereda.jar").toFile())) {
      List<String> unlisted =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.startsWith("META-INF/"))
              .map(name -> name.substring(0, name.lastIndexOf('/') + 1))
              .distinct()
              .filter(folder -> listed.stream().noneMatch(folder::startsWith))
              .toList();
      assertThat(unlisted).isEmpty();
    }
  }
}
