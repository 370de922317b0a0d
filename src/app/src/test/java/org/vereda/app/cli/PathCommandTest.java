package org.vereda.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The main job, and the mistakes that people make with it. */
class PathCommandTest {
  private static final String HEADER = "ncols 5 nrows 5 xllcenter 0 yllcenter 0 cellsize 10\n";
  private static final String FLAT = "7 7 7 7 7\n";
  private static final String WITH_HOLE = FLAT.repeat(2) + "7 7 -9999 7 7\n" + FLAT.repeat(2);

  @TempDir Path inputs;
  @TempDir Path outputs;

  @Test
  void pathOverLevelGroundIsStraight() throws IOException {
    Path dem = file("flat.asc", HEADER + FLAT.repeat(5));
    Run run =
        Run.of("minimum-work-path", "--dem", dem, "--origins", "5,0", "--destinations", "35,40");
    assertThat(run.number("cost")).isCloseTo(0.5 * 9.80665 * 50, withinPercentage(1e-6));
  }

  @Test
  void pointOffTheTerrainIsRefused() {
    path("--dem", Run.DEM, "-84.25,36.6", "-85,36.6")
        .assertRefused("destinations: ", "-85", "terrain");
  }

  @Test
  void swappedLatitudeAndLongitudeAreCaught() {
    path("--dem", Run.DEM, "36.6,-84.25", "-84.24,36.6").assertRefused("origins: ", "swap");
  }

  @Test
  void pointOnNoDataIsRefused() throws IOException {
    Path dem = file("hole.asc", HEADER + "NODATA_value -9999\n" + WITH_HOLE);
    path("--dem", dem, "20,20", "0,0").assertRefused("origins: ", "no-data");
  }

  @Test
  void undeclaredNoDataIsCaught() throws IOException {
    Path dem = file("hole.asc", HEADER + WITH_HOLE);
    path("--dem", dem, "0,0", "40,40").assertRefused("dem: " + dem, "-9999");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "NaN", "Infinity", "0,3", "high", ""})
  void frictionMustBeANumberThatIsNotNegative(String friction) throws IOException {
    Path dem = file("flat.asc", HEADER + FLAT.repeat(5));
    path("--dem", dem, "0,0", "40,40", "--friction", friction)
        .assertRefused("friction: ", "at least 0");
  }

  @Test
  void truncatedFileIsRefused() throws IOException {
    Path dem =
        Files.write(inputs.resolve("cut.tif"), Arrays.copyOf(Files.readAllBytes(Run.DEM), 70_000));
    path("--dem", dem, "-84.25,36.6", "-84.24,36.6").assertRefused("dem: " + dem, "cut short");
    Path sites = file("cut.geojson", Files.readString(Run.SITES).substring(0, 300));
    path("--dem", Run.DEM, sites, "-84.24,36.6").assertRefused("origins: " + sites, "cut short");
  }

  @Test
  void overlappingTrianglesAreRefused() throws IOException {
    Path terrain =
        file(
            "tin.csv",
            """
            WKT
            "POLYGON Z ((0 0 1, 9 0 1, 0 9 1, 0 0 1))"
            "POLYGON Z ((1 1 2, 9 2 2, 2 9 2, 1 1 2))"
            """);
    path("--terrain", terrain, "1,0.5", "0.5,1").assertRefused("terrain: " + terrain, "overlap");
  }

  @Test
  void terrainWithNoHeightsIsCaught() throws IOException {
    Path terrain = file("flat.csv", "WKT\n\"POLYGON ((0 0, 9 0, 0 9, 0 0))\"");
    path("--terrain", terrain, "1,1", "2,2").assertRefused("terrain: " + terrain, "height");
  }

  /** Runs a job that is to fail, and checks that it leaves nothing behind. */
  private Run path(String option, Path terrain, Object origin, Object destination, Object... more) {
    Object[] command = {
      "minimum-work-path",
      option,
      terrain,
      "--origins",
      origin,
      "--destinations",
      destination,
      "--output",
      outputs.resolve("path.gpkg")
    };
    Run run = Run.of(Stream.of(command, more).flatMap(Arrays::stream).toArray());
    assertThat(outputs).isEmptyDirectory();
    return run;
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(inputs.resolve(name), content);
  }
}
