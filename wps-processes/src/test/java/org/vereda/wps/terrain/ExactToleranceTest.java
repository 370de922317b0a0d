package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.raster;
import static org.vereda.wps.Fixtures.shapes;

import java.util.Arrays;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.vereda.wps.Fixtures.Call;

/** A tolerance of 0 on a folded sheet, whose geodesics are straight once x is stretched by 1.25. */
class ExactToleranceTest {
  private static final String WEST = "POINT (10 10)";
  private static final String EAST = "POINT (90 85)";
  private static final double APART = 125;

  private static Call exact(String name) {
    float[] row = new float[11];
    for (int column = 0; column < row.length; column++) {
      row[column] = 7.5f * (column % 2);
    }
    float[][] rows = new float[11][];
    Arrays.fill(rows, row);
    Call call =
        process(name)
            .with("dem", raster(null, -5, 105, 10, rows))
            .with("model", "length")
            .with("tolerance", 0.0);
    return switch (name) {
      case "MinimumWorkPath", "Corridor" ->
          call.with("origins", shapes(WEST)).with("destinations", shapes(EAST));
      case "CostContours" -> call.with("sites", shapes("POINT (50 50)")).with("levels", 40.0);
      default -> call.with("sites", shapes(WEST, EAST));
    };
  }

  @Test
  void pathsAndNetworksCostTheUnfoldedDistance() {
    for (String name :
        List.of(
            "MinimumWorkPath",
            "TerrainClosestPair",
            "TerrainNearestNeighbours",
            "TerrainSpanningTree")) {
      assertThat(number(exact(name).features().get(0), "length"))
          .as(name)
          .isCloseTo(APART, within(1e-9));
    }
  }

  @Test
  void pathGoesRoundTheEndOfAFenceAndABarrierPolygon() {
    for (String barrier :
        List.of("LINESTRING (42 -9, 42 85)", "POLYGON ((42 -9, 44 -9, 44 85, 42 85, 42 -9))")) {
      SimpleFeature path =
          exact("MinimumWorkPath").with("barriers", shapes(barrier)).features().get(0);
      assertThat(number(path, "cost")).isCloseTo(Math.hypot(40, 75) + 60, within(1e-6));
    }
  }

  @Test
  void surfaceHoldsTheUnfoldedDistanceInEachCell() {
    var cells =
        exact("CostSurface").with("sites", shapes(WEST)).coverage().getRenderedImage().getData();
    for (int i = 0; i < 121; i++) {
      int row = i / 11;
      assertThat(cells.getSampleDouble(i % 11, row, 0))
          .isCloseTo(Math.hypot(12.5 * (i % 11 - 1), 90 - 10 * row), within(1e-5));
    }
  }

  @Test
  void regionsAndTreesAreCutFromTheExactField() {
    assertThat(geometry(exact("CostContours").features().get(0)).getArea())
        .isCloseTo(Math.PI * 40 * 32, within(20.0));
    for (SimpleFeature edge : exact("TerrainVoronoi").with("show", "edges").features()) {
      assertThat(geometry(edge).getCoordinates())
          .allMatch(
              at ->
                  Math.abs(
                          Math.hypot(1.25 * (at.x - 10), at.y - 10)
                              - Math.hypot(1.25 * (at.x - 90), at.y - 85))
                      < 0.01);
    }
    assertThat(exact("TerrainVoronoi").features()).hasSize(2);
    assertThat(exact("Corridor").features()).singleElement().matches(it -> geometry(it).isValid());
    assertThat(exact("PathTree").features())
        .isNotEmpty()
        .allMatch(it -> number(it, "cost") < APART);
  }

  @Test
  void otherModelsAreRefused() {
    for (String name :
        List.of(
            "MinimumWorkPath",
            "CostSurface",
            "Corridor",
            "TerrainVoronoi",
            "TerrainSpanningTree")) {
      assertThatThrownBy(() -> exact(name).with("model", "hiking").result())
          .hasMessageStartingWith("tolerance: 0 asks for exact geodesics");
    }
  }
}
