package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.raster;
import static org.vereda.wps.terrain.Journeys.cost;

import java.util.Arrays;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Frictions and weights that count their longitudes otherwise than the terrain does. */
class LongitudesTest {
  private static final double METRES_PER_DEGREE = 111_319.490_793;

  /** Rasters of 20 rows round the equator. */
  enum Place {
    GLOBE("EPSG:4326", -180, 1, 360),
    GLOBE_FROM_0("EPSG:4326", 0, 1, 360),
    GLOBE_WITH_A_COLUMN_TWICE("EPSG:4326", -180.5, 1, 361),
    FIJI("EPSG:4326", 170, 1, 20),
    FIJI_IN_THE_WEST("EPSG:4326", -190, 1, 20),
    GREENWICH("EPSG:4326", -10, 1, 20),
    MERCATOR("EPSG:3857", -180 * METRES_PER_DEGREE, METRES_PER_DEGREE, 360),
    MERCATOR_AT_GREENWICH("EPSG:3857", -1e6, 1e5, 20),
    UTM_ACROSS_180("EPSG:32660", 733_000, 1e4, 20),
    UTM_ACROSS_0("EPSG:32631", 66_000, 1e4, 20),
    UTM_IN_THE_WEST("EPSG:32620", 400_000, 1e4, 20);

    final String crs;
    final double west;
    final double cell;
    final int columns;

    Place(String crs, double west, double cell, int columns) {
      this.crs = crs;
      this.west = west;
      this.cell = cell;
      this.columns = columns;
    }

    GridCoverage2D filledWith(float value) {
      float[][] rows = new float[20][columns];
      Arrays.stream(rows).forEach(row -> Arrays.fill(row, value));
      return raster(crs, west, 10 * cell, cell, rows);
    }

    Object point(double x) {
      return layer(crs).row("POINT(" + x + " 0)").build();
    }
  }

  /** A square of 200 km on the equator holds 3.25 square degrees. */
  @ParameterizedTest
  @CsvSource({
    "GLOBE, FIJI, 400", "GLOBE, FIJI_IN_THE_WEST, 400", "GLOBE_FROM_0, GREENWICH, 400",
    "GLOBE, GLOBE_WITH_A_COLUMN_TWICE, 7200", "GLOBE, GLOBE_FROM_0, 7200", "FIJI, GLOBE, 400",
    "GLOBE, UTM_ACROSS_0, 400", "GLOBE, UTM_ACROSS_180, 400", "GLOBE_FROM_0, UTM_ACROSS_0, 400",
    "GLOBE_FROM_0, MERCATOR_AT_GREENWICH, 400", "FIJI, MERCATOR, 400", "FIJI, UTM_IN_THE_WEST, 0",
    "UTM_ACROSS_180, GLOBE, 3.25", "UTM_ACROSS_180, FIJI, 3.25", "UTM_ACROSS_0, GLOBE_FROM_0, 3.25",
    "UTM_IN_THE_WEST, GLOBE_FROM_0, 3.25"
  })
  void eachCellOfTheWeightsCountsOnce(Place ground, Place weights, double sum) {
    assertThat(weight(ground, weights)).isCloseTo(sum, withinPercentage(0.5));
  }

  @Test
  void aProjectedTerrainAcrossTheEdgeOfAnotherMapIsRefused() {
    assertThatThrownBy(() -> weight(Place.UTM_ACROSS_180, Place.MERCATOR))
        .hasMessageContainingAll("weights", "across the edge of its map", "gdalwarp");
    Place ground = Place.UTM_ACROSS_180;
    var path =
        process("MinimumWorkPath")
            .with("dem", ground.filledWith(0))
            .with("origins", ground.point(760_000))
            .with("destinations", ground.point(900_000));
    assertThatThrownBy(() -> cost(path.with("frictionGrid", Place.MERCATOR.filledWith(1))))
        .hasMessageContainingAll("frictionGrid", "Reproject the grid");
  }

  @ParameterizedTest
  @CsvSource({
    "GLOBE, FIJI, 172, 178",
    "GLOBE, FIJI, -178, -172",
    "GLOBE, FIJI_IN_THE_WEST, 176, -176",
    "GLOBE_FROM_0, GREENWICH, 355, 5",
    "GLOBE, UTM_ACROSS_180, 179.5, -179.5",
    "GLOBE_FROM_0, UTM_ACROSS_0, 359.5, 0.5",
    "FIJI, MERCATOR, 175, 185",
    "UTM_IN_THE_WEST, GLOBE_FROM_0, 450000, 550000",
    "UTM_ACROSS_0, GLOBE_FROM_0, 100000, 230000",
    "UTM_ACROSS_180, GLOBE, 760000, 900000",
    "UTM_ACROSS_180, FIJI, 760000, 900000"
  })
  void aFrictionGridHoldsWhereverItLies(Place ground, Place frictions, double from, double to) {
    var path =
        process("MinimumWorkPath")
            .with("dem", ground.filledWith(0))
            .with("model", "length")
            .with("origins", ground.point(from))
            .with("destinations", ground.point(to));
    double bare = cost(path);
    assertThat(cost(path.with("frictionGrid", frictions.filledWith(0.25f))))
        .isCloseTo(bare / 4, withinPercentage(0.1));
  }

  @Test
  void theHighestCostOfACellIsThatOnTheGlobeAndNotOnItsCopies() {
    var sites = layer("EPSG:4326").row("POINT(170 0)").row("POINT(-100 0)").build();
    var cells =
        process("TerrainVoronoi")
            .with("frictionGrid", Place.GLOBE.filledWith(1))
            .with("sites", sites)
            .with("farthest", true)
            .with("tolerance", 0.1)
            .features();
    // The band ends before the poles, so the way to the antipode runs along its edge.
    assertThat(cells)
        .allSatisfy(
            cell ->
                assertThat(number(cell, "max_cost"))
                    .isCloseTo(180 * METRES_PER_DEGREE, withinPercentage(2)));
  }

  /** The line is 100 km long on the map. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UTM_IN_THE_WEST|-180 -60, 180 -60, 180 60, -180 60, -180 -60|3",
            "UTM_ACROSS_180|-180 -90, 180 -90, 180 90, -180 90, -180 -90|3",
        "UTM_ACROSS_0|-179 -50, -170 -50, -170 50, -179 50, -179 -50|1",
            "UTM_ACROSS_0|80 -20, 110 -20, 110 20, 80 20, 80 -20|1",
        "UTM_ACROSS_0|-176.2 -13.3, -176.1 -13.3, -176.1 -13.2, -176.2 -13.3|1"
      })
  void zonesOfTheWholeWorldCountWhereTheyLieAndNowhereElse(
      Place ground, String ring, int friction) {
    String line = "LINESTRING(%s 0, %s 0)".formatted(ground.west + 50_000, ground.west + 150_000);
    var call =
        process("PathCost")
            .with("dem", ground.filledWith(0))
            .with("model", "length")
            .with("lines", layer(ground.crs).row(line).build())
            .with("zones", layer("EPSG:4326").row("POLYGON((" + ring + "))").build())
            .with("frictionTable", "*=3");
    assertThat(cost(call)).isCloseTo(100_000 * friction, withinPercentage(1e-6));
  }

  @Test
  void aProjectedZoneAcross180StaysSmall() {
    var zone =
        layer("EPSG:32660")
            .row("POLYGON((700000 -2e5, 950000 -2e5, 950000 2e5, 700000 2e5, 700000 -2e5))")
            .build();
    var call =
        process("PathCost")
            .with("dem", Place.FIJI.filledWith(0))
            .with("model", "length")
            .with("lines", layer("EPSG:4326").row("LINESTRING(175 0, 185 0)").build())
            .with("zones", zone)
            .with("frictionTable", "*=3");
    assertThat(cost(call)).isCloseTo(10 * METRES_PER_DEGREE + 2 * 250_000, withinPercentage(0.1));
  }

  @ParameterizedTest
  @EnumSource(names = {"GLOBE", "FIJI"})
  void aLineIsMeasuredTheShortWayAcross180(Place ground) {
    var call =
        process("PathCost")
            .with("dem", ground.filledWith(0))
            .with("model", "length")
            .with(
                "lines",
                layer("EPSG:4326").row("LINESTRING(175 0, 180 0, -180 0, -175 0)").build());
    assertThat(cost(call)).isCloseTo(10 * METRES_PER_DEGREE, withinPercentage(0.1));
  }

  @Test
  void trianglesPast180TakeBarriersOfTheWest() {
    var triangles =
        layer("EPSG:4269")
            .row("POLYGON Z((170 -5 0, 190 -5 0, 190 5 0, 170 -5 0))")
            .row("POLYGON Z((170 -5 0, 190 5 0, 170 5 0, 170 -5 0))")
            .build();
    var call =
        process("PathCost")
            .with("terrain", triangles)
            .with("lines", layer("EPSG:4269").row("LINESTRING(175 0, 188 0)").build())
            .with("barriers", layer("EPSG:4269").row("LINESTRING(-176 -9, -176 9)").build());
    assertThat(call.features().get(0).getAttribute("status")).isEqualTo("unreachable");
  }

  private static double weight(Place ground, Place weights) {
    var reached =
        process("CostContours")
            .with("frictionGrid", ground.filledWith(1))
            .with("sites", ground.point(ground.west + 5 * ground.cell))
            .with("levels", 1e9)
            .with("tolerance", 0.1)
            .with("weights", weights.filledWith(1))
            .features();
    return number(reached.get(0), "weight");
  }
}
