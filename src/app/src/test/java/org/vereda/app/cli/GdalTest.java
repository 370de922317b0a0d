package org.vereda.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One job on real terrain, from the files that GDAL writes and into files that GDAL reads. */
@Tag("clients")
class GdalTest {
  private static final String ORIGIN = "SRID=4326;POINT (-84.262 36.592)";

  @TempDir static Path folder;
  private static double cost;

  @BeforeAll
  static void makeFilesAndRunTheJobOnThePlainest() throws Exception {
    Path script = Run.ROOT.resolve("src/app/src/test/python/gdal_samples.py");
    Programs.run(folder, "/usr/bin/python3", script, Run.DEM).succeeded();
    cost = path("dem.tif", "hut.geojson").number("cost");
  }

  static List<String> layers() throws IOException {
    return filesIn("layers");
  }

  static List<String> rasters() throws IOException {
    return filesIn("rasters");
  }

  static List<String> resampled() throws IOException {
    return filesIn("resampled");
  }

  @ParameterizedTest
  @MethodSource("layers")
  void everyVectorFormatAndUnitGivesTheSameCost(String file) throws IOException {
    Run run = path("dem.tif", file);
    assertThat(run.number("cost")).isCloseTo(cost, withinPercentage(0.01));
    assertThat(run.features().get(0).getAttribute("destin")).isEqualTo("Café 山");
  }

  @ParameterizedTest
  @MethodSource("rasters")
  void everyRasterEncodingGivesTheSameCost(String file) throws IOException {
    assertThat(path(file, "hut.geojson").number("cost")).isCloseTo(cost, withinPercentage(0.01));
  }

  @ParameterizedTest
  @MethodSource("resampled")
  void demResampledToOtherUnitsGivesNearlyTheSameCost(String file) throws IOException {
    String zFactor = file.contains("feet") ? "0.3048" : "1";
    assertThat(path(file, "hut.geojson", "--z-factor=" + zFactor).number("cost"))
        .isCloseTo(cost, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "gpkg", "shp", "shp.zip", "fgb", "csv"})
  void gdalReadsTheCrsHeightsAndAttributesOfALayer(String extension) throws Exception {
    Path output = folder.resolve("path." + extension);
    path("dem.tif", "hut.geojson", "--output=" + output).succeeded();
    String info = gdal("ogrinfo", "-al", output);
    assertThat(info).contains("ID[\"EPSG\",32616]]", "LINESTRING Z (", "destin (String) = Café 山");
    assertThat(numberAfter("cost (Real) = ", info)).isCloseTo(cost, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "asc"})
  void gdalReadsTheCrsGridAndValuesOfARaster(String extension) throws Exception {
    Path output = folder.resolve("cost." + extension);
    Run.of(
            "cost-surface",
            "--dem",
            folder.resolve("dem.tif"),
            "--sites",
            ORIGIN,
            "--output",
            output)
        .succeeded();
    assertThat(gdal("gdalinfo", output))
        .contains("ID[\"EPSG\",32616]]", "NoData Value=-9999", "Size is 120, 120")
        .contains("Origin = (744500.000000000000000,4055500.000000000000000)");
    String atHut = gdal("gdallocationinfo", "-wgs84", output, "-84.243", "36.606");
    assertThat(numberAfter("Value: ", atHut)).isCloseTo(cost, withinPercentage(2));
  }

  @Test
  void layerReplacedInGdalsGeoPackageLeavesItValid() throws Exception {
    Path file = folder.resolve("project.gpkg");
    path("dem.tif", "project.gpkg:hut", "--output=" + file + ":old").succeeded();
    assertThat(gdal("ogrinfo", file)).contains("hut (Point)", "old (3D Line String)");
    gdal("/usr/bin/python3", "-m", "osgeo_utils.samples.validate_gpkg", file);
    gdal("/usr/bin/python3", "-m", "osgeo_utils.samples.validate_gpkg", newGeoPackage());
  }

  private static Path newGeoPackage() {
    Path file = folder.resolve("new.gpkg");
    path("dem.tif", "hut.geojson", "--output=" + file).succeeded();
    return file;
  }

  private static Run path(String dem, String destinations) {
    return path(dem, destinations, "--output=-");
  }

  private static Run path(String dem, String destinations, String option) {
    return Run.of(
        "minimum-work-path",
        "--dem",
        folder.resolve(dem),
        "--origins",
        ORIGIN,
        "--destinations",
        folder + "/" + destinations,
        "--id-attribute",
        "name",
        option);
  }

  private static String gdal(Object... command) throws Exception {
    Run run = Programs.run(folder, command).succeeded();
    assertThat(run.err()).isEmpty();
    return run.out();
  }

  private static double numberAfter(String label, String text) {
    Matcher number = Pattern.compile(Pattern.quote(label) + "(\\S+)").matcher(text);
    assertThat(number.find()).as(text).isTrue();
    return Double.parseDouble(number.group(1));
  }

  private static List<String> filesIn(String subfolder) throws IOException {
    try (var files = Files.list(folder.resolve(subfolder))) {
      return files
          .map(file -> folder.relativize(file).toString())
          .filter(name -> !name.matches(".*\\.(prj|cpg|dbf|shx|tfw|xml)"))
          .sorted()
          .toList();
    }
  }
}
