package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.raster;
import static org.vereda.wps.terrain.Grounds.dem;
import static org.vereda.wps.terrain.Grounds.onTheFlat;
import static org.vereda.wps.terrain.Grounds.plane;
import static org.vereda.wps.terrain.Grounds.points;
import static org.vereda.wps.terrain.Journeys.links;

import java.awt.image.Raster;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.vereda.wps.Fixtures.Call;

class FieldProcessesTest {
  @Test
  void cellsCarryTheirSitesAttributesAndABeatenSiteIsStillListed() {
    var sites =
        layer(null, "name", "wait")
            .row("POINT(-100 0)", "west", 0.0)
            .row("POINT(100 0)", "east", null)
            .row("POINT(-90 0)", "late", 11.0);
    Call call =
        onTheFlat("TerrainVoronoi").with("sites", sites.build()).with("idAttribute", "name");
    List<SimpleFeature> cells = call.with("offsetAttribute", "wait").features();

    assertThat(cells)
        .extracting(cell -> cell.getAttribute("site"))
        .containsExactly("west", "east", "late");
    assertThat(number(cells.get(0), "area")).isCloseTo(80_000, withinPercentage(0.05));
    assertThat(number(cells.get(1), "max_cost")).isCloseTo(Math.hypot(100, 200), within(0.1));
    assertThat(cells.get(2).getAttribute("wait")).isEqualTo(11.0);
    assertThat(cells.get(2).getDefaultGeometry()).isNull();
    assertThat(number(cells.get(2), "area")).isZero();
  }

  @Test
  void edgesNameTheirSidesAndMeetAtTheCircumcentre() {
    Call call = onTheFlat("TerrainVoronoi").with("sites", points(-60, 80, 60, 80, 0, -100));

    for (SimpleFeature edge : call.with("show", "edges").features()) {
      LineString line = (LineString) geometry(edge);
      if (number(edge, "left_site") + number(edge, "right_site") == 1) {
        boolean northwards = line.getEndPoint().getY() > line.getStartPoint().getY();
        assertThat(number(edge, "left_site")).isEqualTo(northwards ? 0 : 1);
      }
    }
    assertThat(call.features()).hasSize(3);
    List<SimpleFeature> vertices = call.with("show", "vertices").features();
    assertThat(vertices).hasSize(1);
    assertThat(geometry(vertices.get(0)).getCoordinate().distance(new Coordinate()))
        .isLessThan(0.2);
    assertThat(number(vertices.get(0), "cost")).isCloseTo(100, within(0.2));
  }

  @Test
  void contoursComeLowestFirstAndEachHoldsTheLower() {
    Call call = onTheFlat("CostContours").with("sites", points(10, -20));
    List<SimpleFeature> discs = call.with("levels", List.of(50, 20, 50)).features();

    assertThat(discs).extracting(disc -> number(disc, "level")).containsExactly(20.0, 50.0);
    assertThat(number(discs.get(1), "area")).isCloseTo(7853.98, withinPercentage(0.05));
    assertThat(geometry(discs.get(1)).contains(geometry(discs.get(0)))).isTrue();
  }

  @Test
  void surfaceKeepsTheGridAndCrsOfTheDemAndMarksWhatIsOutOfReach() {
    float[][] heights = new float[9][12];
    heights[0][0] = Float.NaN;
    GridCoverage2D dem = raster("EPSG:32631", 500_000, 90, 10, heights);
    Call call = process("CostSurface").with("dem", dem).with("model", "length").with("maxCost", 70);
    GridCoverage2D surface = call.with("sites", points(500_005, 45)).coverage();
    Raster cells = surface.getRenderedImage().getData();

    assertThat(surface.getEnvelope2D()).isEqualTo(dem.getEnvelope2D());
    assertThat(cells.getSampleDouble(0, 4, 0)).isZero();
    assertThat(cells.getSampleDouble(3, 0, 0)).isCloseTo(50, within(0.05));
    assertThat(cells.getSampleDouble(0, 0, 0))
        .isNegative()
        .isEqualTo(cells.getSampleDouble(8, 4, 0));
  }

  @Test
  void surfaceShowsTheCheapestSiteAndTheBearingToIt() {
    var sites =
        layer(null, "code", "name").row("POINT(-90 10)", 7, "a").row("POINT(110 10)", 9, "b");
    Call call = onTheFlat("CostSurface").with("sites", sites.build()).with("cellSize", 20);

    Raster bearings = call.with("show", "direction").coverage().getRenderedImage().getData();
    assertThat(bearings.getWidth()).isEqualTo(20);
    assertThat(bearings.getSampleDouble(5, 0, 0)).isCloseTo(180, within(0.5));
    assertThat(bearings.getSampleDouble(19, 13, 0)).isCloseTo(315, within(0.5));
    call.with("show", "allocation").with("idAttribute", "code");
    assertThat(call.coverage().getRenderedImage().getData().getSamples(9, 3, 1, 1, 0, new int[1]))
        .containsExactly(7);
    assertThatThrownBy(call.with("idAttribute", "name")::coverage)
        .hasMessageContaining("has the id a");
    assertThatThrownBy(call.with("cellSize", 1e-9)::coverage).hasMessageContaining("cellSize: ");
  }

  @Test
  void treeRunsTheWayOfTravelAndCostsWhatItsLinesDo() {
    Call call = process("PathTree").with("terrain", plane(0.1)).with("model", "naismith");
    call.with("sites", points(10, 20)).with("spacing", 100).with("direction", "to");
    List<SimpleFeature> branches = call.features();

    assertThat(branches).hasSize(16);
    for (SimpleFeature branch : branches) {
      LineString line = (LineString) geometry(branch);
      Coordinate start = line.getCoordinateN(0);
      double rise = 1 - start.getZ();
      double seconds =
          0.72 * start.distance(new Coordinate(10, 20)) + (rise > 0 ? 6 : 1.9998) * rise;
      assertThat(line.getEndPoint().getCoordinate()).isEqualTo(new Coordinate(10, 20));
      assertThat(number(branch, "cost")).isCloseTo(seconds, withinPercentage(0.1));
    }
  }

  @Test
  void corridorOnLevelGroundIsAnEllipse() {
    Call call = onTheFlat("Corridor").with("origins", points(-100, 0));
    SimpleFeature corridor = call.with("destinations", points(100, 0)).features().get(0);

    assertThat(number(corridor, "area"))
        .isCloseTo(Math.PI * 105 * Math.sqrt(105 * 105 - 100 * 100), withinPercentage(0.2));
    assertThat(number(corridor, "max_cost")).isCloseTo(210, within(1e-3));
  }

  @Test
  void sitesThatCannotReachEachOtherSaySo() {
    var split = dem(9, (x, y) -> x == 45 ? Double.NaN : 0);
    var sites = points(5, 5, 85, 5, 35, 45);

    assertThat(links(process("TerrainSpanningTree").with("dem", split).with("sites", sites)))
        .containsExactly("0 2 ok", "0 1 unreachable");
    assertThat(links(process("TerrainNearestNeighbours").with("dem", split).with("sites", sites)))
        .containsExactly("0 2 ok", "1 null unreachable", "2 0 ok");
    Call pair = process("TerrainClosestPair").with("dem", split);
    assertThat(links(pair.with("sites", points(5, 5, 85, 5)))).containsExactly("0 1 unreachable");
    assertThatThrownBy(pair.with("sites", points(5, 5))::features)
        .hasMessageContaining("at least two");
    Call corridor = process("Corridor").with("dem", split).with("origins", points(5, 5));
    assertThat(
            corridor.with("destinations", points(85, 5)).features().get(0).getAttribute("status"))
        .isEqualTo("unreachable");
  }

  @Test
  void measuresPriceTheRoundTripOrOnePartysWay() {
    Call call = process("TerrainClosestPair").with("terrain", plane(0.1)).with("model", "hiking");
    call.with("sites", points(0, 0, 100, 0, -150, 150));

    assertThat(number(call.features().get(0), "cost")).isCloseTo(101.4275 + 71.4748, within(0.01));
    SimpleFeature meeting = call.with("measure", "meeting").features().get(0);
    assertThat(number(meeting, "cost")).isCloseTo(1.014275 * 41.338, withinPercentage(0.1));
    assertThat(number(meeting, "ascent")).isCloseTo(10, within(0.01));
  }
}
