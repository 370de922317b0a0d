package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.terrain.Grounds.points;
import static org.vereda.wps.terrain.Journeys.between;
import static org.vereda.wps.terrain.Journeys.cost;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vereda.wps.Fixtures;
import org.vereda.wps.Fixtures.Call;

/** Real rasters on which a solver can be far off in silence. The values are a dense solver's. */
@EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
class RoughGroundReportsTest {
  private static GridCoverage2D file(String name) throws IOException {
    return new GeoTiffReader(
            Path.of(System.getenv("VEREDA_DATA"), "terrain", "cases", name + ".tif").toFile())
        .read(new GeneralParameterValue[0]);
  }

  private static double cell(Call call, int row, int column) {
    return call.with("model", "length")
        .coverage()
        .getRenderedImage()
        .getData()
        .getSampleDouble(column, row, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "river, 4200 5077.5, 3601 5077.5, 3278.197",
    "linkage, 22254.8 39705, 25328 38946.3, 83393.7",
    "classes, 2994.1 583.5, 2998.4 687.1, 482.77",
    "noise, 632.7 3244.9, 639.1 3063.6, 2229.8"
  })
  void aPathIntoACostlyCellTakesTheBestRouteEitherWay(
      String name, String from, String to, double best) throws IOException {
    Call call =
        process("MinimumWorkPath")
            .with("dem", file(name + "_flat"))
            .with("frictionGrid", file(name))
            .with("model", "length");
    assertThat(cost(between(call, from, to))).isBetween(0.99 * best, 1.001 * best);
    assertThat(cost(between(call, to, from))).isBetween(0.99 * best, 1.001 * best);
  }

  @ParameterizedTest
  @CsvSource({
    "tujunga, 392942.7, 3797885.8, 155, 143, 940.6",
    "lidar, 296250.3, 5500449.6, 133, 157, 40.779"
  })
  void noCostIsBelowTheClimbAtTheSteepestSlopeAllowed(
      String name, double x, double y, int row, int column, double floor) throws IOException {
    Call call =
        process("CostSurface")
            .with("dem", file(name))
            .with("maxSlope", 4.574)
            .with("sites", points(x, y));
    assertThat(cell(call, row, column)).isGreaterThan(0.99 * floor);
  }

  @Test
  @Tag("long")
  void theMatrixOfAHundredSitesAgreesWithTheirPaths() throws IOException {
    Random random = new Random(28);
    double[] xy =
        IntStream.range(0, 200)
            .mapToDouble(
                i ->
                    i % 2 == 0
                        ? random.nextDouble(591_000, 608_000)
                        : random.nextDouble(4_915_000, 4_927_000))
            .toArray();
    GridCoverage2D dem = file("../data/spearfish_dem");
    List<SimpleFeature> rows =
        process("CostMatrix")
            .with("dem", dem)
            .with("model", "naismith")
            .with("origins", points(xy))
            .with("destinations", points(xy))
            .features();
    assertThat(rows).hasSize(100 * 100);
    for (int row = 7; row < rows.size(); row += 1213) {
      int from = 2 * (row / 100);
      int to = 2 * (row % 100);
      Call path =
          process("MinimumWorkPath")
              .with("dem", dem)
              .with("model", "naismith")
              .with("origins", points(xy[from], xy[from + 1]))
              .with("destinations", points(xy[to], xy[to + 1]));
      assertThat(Fixtures.number(rows.get(row), "cost")).isCloseTo(cost(path), withinPercentage(1));
    }
  }

  @Test
  void aFrictionGridFinerThanTheDemCountsCellByCell() throws IOException {
    Call call =
        process("CostSurface")
            .with("dem", file("minutes_flat_3km"))
            .with("frictionGrid", file("minutes"))
            .with("sites", points(131_700, 79_800))
            .with("cellSize", 1000);
    assertThat(cell(call, 107, 143)).isCloseTo(30.45, within(0.3));
  }

  @ParameterizedTest
  @CsvSource({
    "two, 15 15, 135 175, '', 400",
    "zero, 15 55, 185 55, '', 7000",
    "minus_one, 55 55, 155 55, -1=barrier, 385.473"
  })
  void aFrictionRasterNeedsNoDem(String name, String from, String to, String table, double expected)
      throws IOException {
    assertThat(
            cost(
                between(process("MinimumWorkPath"), from, to)
                    .with("frictionGrid", file(name))
                    .with("frictionTable", table)))
        .isCloseTo(expected, within(1e-3));
  }
}
