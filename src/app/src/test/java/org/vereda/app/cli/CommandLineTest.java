package org.vereda.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vereda.app.format.DataFile;
import org.vereda.wps.VeredaProcessFactory;

class CommandLineTest {
  private static final String SQUARE = "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))";
  private static final String FAR_SQUARE = "POLYGON ((5 0, 7 0, 7 2, 5 2, 5 0))";

  @TempDir Path folder;

  @Test
  void helpListsEveryProcessAndEachExplainsItsOptions() {
    String overview = Run.of().succeeded().out();
    for (Declaration process : Declaration.allOf(new VeredaProcessFactory())) {
      assertThat(overview).contains("  " + process.command());
      Run help = Run.of(process.command(), "--help").succeeded();
      assertThat(help.err()).isEmpty();
      assertThat(help.out()).contains("Example:", "Result:", "--output").doesNotContain("%%");
      process.inputs().forEach(input -> assertThat(help.out()).contains(input.option()));
    }
  }

  @Test
  void serveShowsItsHelpAndTheVersion() {
    assertThat(Run.of("serve", "--help").succeeded().out())
        .contains("--port", "--help")
        .doesNotContain("${");
    assertThat(Run.of("serve", "--version").succeeded().out()).startsWith("vereda ");
  }

  @Test
  void negativeCoordinatesAreNotOptions() throws IOException {
    Run run = Run.of("closest-pair", "--features", "-3,-4", "--features", "-6, -8");
    assertThat(run.number("distance")).isEqualTo(5);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void flagsNeedNoValueAndChoicesIgnoreCase() throws IOException {
    Object[] union = {
      "polygon-union",
      "--features",
      SQUARE,
      "--features",
      FAR_SQUARE,
      "--fill-rule=NONZERO",
      "--single-parts"
    };
    assertThat(Run.of(union).features()).hasSize(2);
    union[6] = "--single-parts=false";
    assertThat(Run.of(union).number("area")).isEqualTo(8);
  }

  @Test
  void oneCommandFeedsTheNext() throws IOException {
    String union = Run.of("polygon-union", "--features", SQUARE).succeeded().out();
    Object[] measure = {"union-measure", "--features", "-", "--crs", "none"};
    assertThat(Run.of(union, false, measure).number("perimeter")).isEqualTo(8);
  }

  @Test
  void typedGeometryTakesTheCrsOfTheOtherLayerOrItsOwn() throws IOException {
    String utm = "SRID=32631;POLYGON ((5e5 0, 500010 0, 500010 10, 5e5 10, 5e5 0))";
    String half = "POLYGON ((500005 0, 500020 0, 500020 10, 500005 10, 500005 0))";
    Run run = Run.of("polygon-boolean", "--a", half, "--b", utm, "--operation", "intersection");
    assertThat(run.number("area")).isCloseTo(50, within(1e-9));
    assertThat(run.out()).contains("urn:ogc:def:crs:EPSG::32631");
  }

  @Test
  void outputGoesToTheLayerNamedAndNothingToStandardOutput() throws IOException {
    String output = folder + "/all.gpkg:union";
    assertThat(Run.of("polygon-union", "--features", SQUARE, "--output", output, "--quiet"))
        .isEqualTo(new Run(0, "", ""));
    assertThat(DataFile.parse(output).readLayer().size()).isEqualTo(1);
  }

  @Test
  void progressShowsOnATerminalAndIsWiped() {
    Run run = Run.of("", true, new Object[] {"polygon-union", "--features", SQUARE});
    assertThat(run.err()).contains("polygon-union [", "100%").endsWith(" \r").doesNotContain("\n");
    assertThat(run.out()).startsWith("{");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          polygon-onion                                    | Did you mean
          polygon-union                                    | --features
          polygon-union --features 1,2 --grid 3            | --grid-size
          polygon-union --features nowhere.gpkg            | features: nowhere.gpkg: there is no such file
          polygon-union --features 1,5,2,5                 | features: 1,5,2,5 is not a point
          polygon-union --features a.shp --features b.shp  | it takes one file
          polygon-union --features 1,2 --grid-size 0,5     | gridSize (--grid-size): 0,5 is not allowed
          polygon-union --features 1,2 --crs 1 --crs 2     | crs: 2 values were given
          polygon-union --features 1,2 -o a.tif            | output: a.tif: a layer is written to .geojson
          polygon-union --features 1,2 -o nowhere/a.gpkg   | its folder does not exist
          """)
  void slipIsExplained(String command, String message) {
    Run.of((Object[]) command.split(" ")).assertRefused(message);
  }

  @Test
  void refusalNamesTheFileAndKeepsTheOldOutput() throws IOException {
    Path output = Files.writeString(folder.resolve("old.geojson"), "old");
    Run.of("polygon-union", "--features", Run.SITES, "--output", output)
        .assertRefused("features: " + Run.SITES + ": ");
    Run.of("polygon-union", "--features", Run.DEM, "--output", output)
        .assertRefused("features: " + Run.DEM + ": a layer is read from");
    assertThat(output).hasContent("old");
  }
}
