package org.vereda.wps;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.geotools.feature.NameImpl;
import org.geotools.process.Processors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The finished jar, which must load in GeoServer 2.27, 2.28 and 3.0 alike. */
class PluginJarIT {
  private static final Path JAR = Path.of("target", "vereda-wps.jar").toAbsolutePath();
  private static final Map<String, String> FILES = new TreeMap<>();

  @BeforeAll
  static void unpack() throws IOException {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory()) {
          FILES.put(
              entry.getName(), new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1));
        }
      }
    }
  }

  @Test
  void bundlesOurLibrariesAndNothingElse() {
    assertThat(FILES.keySet())
        .contains("org/vereda/planar/predicates/Predicates.class", "META-INF/LICENSE")
        .contains("org/vereda/terrain/tin/Tin.class")
        .filteredOn(name -> !name.startsWith("org/vereda/") && !name.startsWith("META-INF/"))
        .containsExactly("applicationContext.xml");
  }

  @Test
  void linksOnlyToWhatEveryVersionOfGeoServerShips() {
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, "-verbose:package", JAR.toString());
    List<String> packages =
        report
            .toString()
            .lines()
            .filter(line -> line.startsWith(" "))
            .map(line -> line.replaceAll(".*-> (\\S+).*", "$1"))
            .distinct()
            .toList();
    assertThat(packages)
        .contains("org.geotools.process")
        .allMatch(
            name ->
                name.matches(
                    "(java|javax.sql|javax.imageio|javax.xml.parsers|org.w3c.dom|org.xml.sax|jdk.incubator.vector"
                        + "|javax.measure|si.uom|net.sf.geographiclib|org.eclipse.emf|org.geotools"
                        + "|org.locationtech.jts|org.jspecify|org.vereda)(\\..*)?"));
  }

  @Test
  void namesNoImagingClassEvenInASignatureOrAString() {
    FILES.forEach(
        (name, bytes) ->
            assertThat(bytes.replace('/', '.'))
                .as(name)
                .doesNotContain(
                    "javax.media.jai",
                    "it.geosolutions",
                    "org.jaitools",
                    "org.eclipse.imagen",
                    "getNoDataProperty",
                    "getBackgroundValues"));
  }

  @Test
  void declaresItsVersionOnTheStatusPage() {
    assertThat(FILES.get("applicationContext.xml"))
        .contains("org.geoserver.platform.ModuleStatusImpl")
        .containsPattern("name=\"version\" value=\"\\d+\\.\\d+");
  }

  @Test
  void geoToolsFindsAProcessInItAndRunsIt() {
    var union = Processors.createProcess(new NameImpl("vereda", "PolygonUnion"));
    assertThat(union.getClass().getProtectionDomain().getCodeSource().getLocation().getPath())
        .endsWith("/vereda-wps.jar");
    var squares =
        shapes("POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))", "POLYGON ((1 1, 3 1, 3 3, 1 3, 1 1))");
    assertThat(number(process(union).with("features", squares).features().get(0), "area"))
        .isEqualTo(7);
  }
}
