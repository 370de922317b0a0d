package org.vereda.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.wps.VeredaProcessFactory;

/** What the command line does and says when it writes a file. */
class OutputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "shp", "fgb"})
  void inputThatIsAlsoTheOutputIsKeptEveryTime(String extension) throws IOException {
    Path file = folder.resolve("sites." + extension);
    Run.of("align-layer", "--features", Run.SITES, "-o", file).succeeded();
    byte[] original = Files.readAllBytes(file);

    Run run =
        Run.of(
                "convex-hull",
                "--features",
                file,
                "-o",
                folder.resolve("./sites." + extension),
                "--quiet")
            .succeeded();
    assertThat(run.err()).contains("is also the input features", "sites." + extension + ".bak");
    assertThat(Path.of(file + ".bak")).hasBinaryContent(original);
    assertThat(Files.exists(folder.resolve("sites.dbf.bak"))).isEqualTo(extension.equals("shp"));

    Run.of("convex-hull", "--features", file, "-o", file).succeeded();
    assertThat(Path.of(file + ".bak2")).hasBinaryContent(original);
  }

  @Test
  void layerOfAGeoPackageIsKeptAsALayerOnlyIfItIsReplaced() throws IOException {
    Path file = folder.resolve("sites.gpkg");
    Run.of("align-layer", "--features", Run.SITES, "-o", file).succeeded();
    String sites = Run.of("align-layer", "--features", file).out();

    assertThat(Run.of("convex-hull", "--features", file, "-o", file).succeeded().err())
        .contains("sites.gpkg:sites.bak");
    assertThat(
            Run.of("convex-hull", "--features", file + ":sites", "-o", file + ":other")
                .succeeded()
                .err())
        .doesNotContain(".bak");
    assertThat(Run.of("align-layer", "--features", file + ":sites.bak").out()).isEqualTo(sites);

    Run.of("convex-hull", "--features", file + ":sites", "-o", file).succeeded();
    assertThat(Run.of("align-layer", "--features", file + ":sites.bak2").out()).isEqualTo(sites);
    assertThat(DataFile.parse(file + ":sites.bak").readLayer().size()).isOne();
  }

  @Test
  void oneLineSaysWhatWasWrittenAndWhichPairsHaveNoPath() {
    Path file = folder.resolve("paths.gpkg");
    Run run =
        Run.of(
            "minimum-work-path",
            "--dem",
            Run.DEM,
            "--origins=-84.25,36.6",
            "--destinations=-84.245,36.6",
            "--destinations=-84.3,36.5",
            "--model=hiking",
            "--max-cost=1800",
            "-o",
            file);
    assertThat(run.succeeded().err().strip())
        .startsWith("vereda: wrote 2 lines to " + file)
        .contains(": cost ")
        .endsWith("Unreachable: 0 to 1.");
  }

  @Test
  void summaryGivesCostAndLengthInTheResultsUnit() {
    var layer = new LayerBuilder();
    for (double cost : new double[] {600, 5130}) {
      layer.set("cost", cost);
      layer.set("length", cost * 1.25);
      layer.set("unit", "s");
      layer.add(null, null);
    }
    assertThat(Summary.of(layer.build(null), "a.gpkg"))
        .isEqualTo(
            "wrote 2 features to a.gpkg: cost 10 min to 1 h 26 min, length 750 m to 6.41 km.");
  }

  @Test
  void quietAndStandardOutputSayNothing() {
    Object square = "SRID=32631;POLYGON ((5e5 0, 500200 0, 500200 100, 5e5 100, 5e5 0))";
    assertThat(Run.of("polygon-union", "--features", square, "-o", folder.resolve("a.fgb")).err())
        .contains("1 polygon", "area 2 ha");
    assertThat(
            Run.of("polygon-union", "--features", square, "-o", folder.resolve("a.fgb"), "--quiet")
                .succeeded()
                .err())
        .isEmpty();
    assertThat(Run.of("polygon-union", "--features", square).succeeded().err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "42.04, s, 42 s",
    "3599, s, 1 h 0 min",
    "5130, s, 1 h 26 min",
    "12345, J, 12.3 kJ",
    "74321, m, 74.3 km"
  })
  void costIsSaidAsAPersonWould(double cost, String unit, String said) {
    assertThat(Summary.inUnit(cost, unit)).isEqualTo(said);
  }

  @ParameterizedTest
  @CsvSource({
    "dissolve, polygon-union",
    "Isochrones, cost-contours",
    "r.walk, cost-surface",
    "MinimumWorkPath, minimum-work-path",
    "convex-hul, convex-hull"
  })
  void wordOfAnotherProgramSuggestsTheCommand(String word, String command) {
    Run.of(word, "--features", "a.gpkg").assertRefused("no command " + word, command);
  }

  @Test
  void helpGivesEveryCommandAPurposeAndPutsRequiredOptionsFirst() {
    assertThat(Declaration.allOf(new VeredaProcessFactory()))
        .allSatisfy(
            process ->
                assertThat(Purposes.of(process.command())).as(process.command()).isPresent());
    assertThat(Run.of("--help").out())
        .containsSubsequence(
            "Travel over terrain:", "cost-surface", "Polygons and circles:", "Dissolve", "serve");
    assertThat(Run.of("polygon-boolean", "--help").out())
        .containsSubsequence("--operation=", "--output=", "--fill-rule=");
  }
}
