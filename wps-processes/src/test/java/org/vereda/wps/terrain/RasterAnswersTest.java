package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.raster;
import static org.vereda.wps.Fixtures.shapes;
import static org.vereda.wps.Fixtures.wkt;
import static org.vereda.wps.terrain.Grounds.points;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.vereda.wps.Fixtures.Call;

/** Answers on rasters that are put together from several fronts. */
class RasterAnswersTest {
  /** Its cells have their centres at 0, 10, ... 330. */
  private static final GridCoverage2D PLAIN = raster(null, -5, 335, 10, new float[34][34]);

  private static final Object TRIANGLES =
      shapes(
          "POLYGON Z((0 0 0, 330 0 0, 330 330 0, 0 0 0))",
          "POLYGON Z((0 0 0, 330 330 0, 0 330 0, 0 0 0))");

  @Test
  void theSecondFarthestSiteCountsWhereTheFarthestIsBeyondMaxCost() {
    GridCoverage2D costs =
        process("CostSurface")
            .with("dem", PLAIN)
            .with("model", "length")
            .with("sites", points(0, 160, 100, 160, 330, 160))
            .with("order", 2)
            .with("farthest", true)
            .with("maxCost", 120)
            .coverage();
    assertThat(at(costs, 10, 160)).isCloseTo(90, withinPercentage(1));
  }

  @Test
  void noDetourLeadsThroughAWall() {
    GridCoverage2D extra =
        process("CorridorSurface")
            .with("dem", PLAIN)
            .with("model", "length")
            .with("barriers", shapes("LINESTRING(100 -10, 100 200)"))
            .with("origins", points(60, 100))
            .with("destinations", points(140, 100))
            .coverage();
    double best = 2 * Math.hypot(40, 100);
    assertThat(at(extra, 100, 100)).isCloseTo(40 + 100 + best / 2 - best, within(1.0));
  }

  /** The wall at 160 is on a seam. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "160|POLYGON((%1$d 150, 220 150, 220 170, %1$d 170, %1$d 150))",
            "100|POLYGON((%1$d 150, %1$d 170, 220 170, 220 150, %1$d 150))",
        "160|LINESTRING(%1$d 170, 220 100)", "160|POLYGON((%1$d 170, 220 100, 230 120, %1$d 170))"
      })
  void aSiteThatAbutsAWallIsNotReachedThroughIt(int x, String shape) {
    String site = shape.formatted(x);
    String point = "POINT(%d 160)".formatted(x - 30);
    Object wall = shapes("LINESTRING(%1$d 5, %1$d 260)".formatted(x));
    double round = Math.hypot(30, 100) + 90;
    for (boolean onMesh : new boolean[] {false, true}) {
      Object ground = onMesh ? TRIANGLES : PLAIN;
      Function<String, Call> call =
          name ->
              process(name)
                  .with(onMesh ? "terrain" : "dem", ground)
                  .with("model", "length")
                  .with("barriers", wall)
                  .with("tolerance", 0.01);
      for (String[] ends : new String[][] {{point, site}, {site, point}}) {
        SimpleFeature pair =
            call.apply("CostMatrix")
                .with("origins", shapes(ends[0]))
                .with("destinations", shapes(ends[1]))
                .features()
                .get(0);
        assertThat(number(pair, "cost")).isCloseTo(round, withinPercentage(1));
      }
      SimpleFeature link =
          call.apply("TerrainClosestPair")
              .with("sites", shapes(point, site))
              .with("measure", "meeting")
              .features()
              .get(0);
      assertThat(number(link, "cost")).isCloseTo(round / 2, withinPercentage(1));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LINESTRING(160 -20, 160 350)",
        "LINESTRING(100 350, 100 -20)",
        "LINESTRING(83 -20, 171.5 101, 120 222.2, 203 350)"
      })
  void aRiverThatIsSiteAndBarrierIsReachedFromBothBanks(String line) {
    Geometry river = wkt(line);
    GridCoverage2D costs =
        process("CostSurface")
            .with("dem", PLAIN)
            .with("model", "length")
            .with("sites", shapes(river))
            .with("barriers", shapes(river))
            .coverage();
    Object[] places =
        IntStream.range(0, 12)
            .mapToObj(i -> wkt("POINT(%d %d)".formatted(30 + i * 70 % 290, 50 + 20 * i)))
            .toArray();
    for (String ground : List.of("dem", "terrain")) {
      List<SimpleFeature> paths =
          process("MinimumWorkPath")
              .with(ground, ground.equals("dem") ? PLAIN : TRIANGLES)
              .with("model", "length")
              .with("origins", shapes(places))
              .with("destinations", shapes(river))
              .with("barriers", shapes(river))
              .features();
      for (int i = 0; i < places.length; i++) {
        Point place = (Point) places[i];
        assertThat(number(paths.get(i), "cost")).isCloseTo(river.distance(place), within(0.1));
        assertThat(at(costs, place.getX(), place.getY()))
            .isCloseTo(river.distance(place), within(0.5));
      }
    }
  }

  @Test
  void aLineThatPassesTheTerrainIsSnappedFromWhereItPasses() {
    assertThat(
            number(
                process("MinimumWorkPath")
                    .with("dem", PLAIN)
                    .with("model", "length")
                    .with("outside", "snap")
                    .with("origins", shapes("LINESTRING(-900 -8, 900 -8)"))
                    .with("destinations", points(0, 100))
                    .features()
                    .get(0),
                "cost"))
        .isBetween(100.0, Math.hypot(100, 330) + 1e-6);
  }

  @Test
  void bothPartiesOfAMeetingAreSolvedOnOneLattice() {
    float[][] ones = new float[12][71];
    Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
    SimpleFeature link =
        process("TerrainClosestPair")
            .with("frictionGrid", raster("EPSG:4326", -180, 30, 5, ones))
            .with("sites", layer("EPSG:4326").row("POINT(-10 0)").row("POINT(20 0)").build())
            .with("measure", "meeting")
            .features()
            .get(0);
    assertThat(number(link, "cost")).isCloseTo(15 * 111_319.49, withinPercentage(0.2));
  }

  @Test
  void branchesDownhillAreNearlyTheCheapestPaths() {
    Random random = new Random(1);
    float[][] heights = new float[30][30];
    for (int cell = 0; cell < 900; cell++) {
      double x = cell % 30 - 15;
      int y = cell / 30 - 15;
      heights[cell / 30][cell % 30] =
          (float)
              (3 * Math.sin(x / 2) * Math.cos(y / 3.0)
                  - 3 * Math.hypot(x, y)
                  + random.nextGaussian());
    }
    GridCoverage2D cone = raster(null, -5, 295, 10, heights);
    List<SimpleFeature> branches =
        process("PathTree")
            .with("dem", cone)
            .with("model", "work")
            .with("friction", 0.35)
            .with("sites", points(152, 143))
            .with("spacing", 70)
            .features();
    Object[] ends =
        branches.stream().map(it -> ((LineString) geometry(it)).getEndPoint()).toArray();
    List<SimpleFeature> paths =
        process("MinimumWorkPath")
            .with("dem", cone)
            .with("model", "work")
            .with("friction", 0.35)
            .with("origins", points(152, 143))
            .with("destinations", shapes(ends))
            .features();
    assertThat(branches).hasSize(16);
    for (int i = 0; i < branches.size(); i++) {
      assertThat(number(branches.get(i), "cost"))
          .isCloseTo(number(paths.get(i), "cost"), withinPercentage(4));
    }
  }

  private static double at(GridCoverage2D raster, double x, double y) {
    return raster.evaluate(new Point2D.Double(x, y), new double[1])[0];
  }
}
