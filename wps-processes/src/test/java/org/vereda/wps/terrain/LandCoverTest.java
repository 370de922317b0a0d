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
import static org.vereda.wps.Fixtures.shapes;
import static org.vereda.wps.Fixtures.wkt;
import static org.vereda.wps.terrain.Journeys.cost;
import static org.vereda.wps.terrain.Journeys.isUnreachable;
import static org.vereda.wps.terrain.Journeys.only;

import java.util.List;
import org.assertj.core.data.Percentage;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.vereda.wps.Fixtures.Call;

class LandCoverTest {
  private static final Percentage CLOSE = withinPercentage(0.1);
  private static final String WEST = "POLYGON((-300 -300, 0 -300, 0 300, -300 300, -300 -300))";
  private static final String EAST = "POLYGON((300 -300, 0 -300, 0 300, 300 300, 300 -300))";
  private static final String RIVER = "POLYGON((-40 -300, 40 -300, 40 300, -40 300, -40 -300))";

  /** From x = 3 to 3.02, up from the southern rim. */
  private static String wall(double north) {
    return "POLYGON((3 -200, 3.02 -200, 3.02 %1$s, 3 %1$s, 3 -200))".formatted(north);
  }

  /** Goes 100 through the west and 100 through the east. */
  private static Call across() {
    return Planes.TWO_TRIANGLES.path("-100 0", "100 0");
  }

  private static SimpleFeatureCollection halves(String attribute, Object west, Object east) {
    return layer(null, attribute).row(WEST, west).row(EAST, east).build();
  }

  @ParameterizedTest
  @EnumSource
  void aWallTwoCentimetresThickIsNeverCrossed(Planes plane) {
    Call call = plane.path("-37 0", "43.02 0");
    assertThat(isUnreachable(call.with("barriers", shapes(wall(200))))).isTrue();
    assertThat(isUnreachable(call.with("barriers", shapes("LINESTRING(3 -200, 3 200)")))).isTrue();
    SimpleFeature round = only(call.with("barriers", shapes(wall(30))));
    assertThat(number(round, "cost")).isCloseTo(100.02, within(1e-6));
    assertThat(geometry(round).relate(wkt(wall(30)), "F********")).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void aBridgeOverAWallIsUsed(Planes plane) {
    for (String barrier : List.of(wall(200), "LINESTRING(3.01 -200, 3.01 200)")) {
      Call call =
          plane
              .path("-37 0", "43.02 0")
              .with("barriers", shapes(barrier))
              .with("roads", shapes("LINESTRING(-2 30, 8 30)"));
      assertThat(cost(call)).isCloseTo(100.02, CLOSE);
    }
  }

  @ParameterizedTest
  @EnumSource
  void insideABarrierARoadIsFollowedAndNotLeft(Planes plane) {
    Call call =
        plane
            .path("-100 0", "100 0")
            .with("barriers", shapes(RIVER))
            .with("roads", shapes("LINESTRING(-40 0, 4 33)", "LINESTRING(-4 33, 40 0)"));
    assertThat(cost(call)).isCloseTo(120 + 2 * 50, CLOSE);
  }

  @ParameterizedTest
  @EnumSource
  void aCheapRoadIsJoinedAtTheCriticalAngle(Planes plane) {
    // At a friction of 0.6 the sine of that angle is 0.6, so 40 across goes with 30 along.
    SimpleFeature path =
        only(
            plane
                .path("-150 -7", "150 -7")
                .with("roads", shapes("LINESTRING(-300 33, 300 33)"))
                .with("roadFriction", 0.6));
    assertThat(number(path, "cost")).isCloseTo(2 * 50 + 0.6 * 240, within(1e-4));
    Geometry onRoad = geometry(path).intersection(wkt("LINESTRING(-300 33, 300 33)").buffer(1e-6));
    assertThat(onRoad.getEnvelopeInternal().getMinX()).isCloseTo(-120, CLOSE);
    assertThat(onRoad.getEnvelopeInternal().getMaxX()).isCloseTo(120, CLOSE);
  }

  @ParameterizedTest
  @EnumSource
  void aPathOverABridgeCostsTheSameWhenMeasuredAgain(Planes plane) {
    var barriers = shapes("LINESTRING(-70 -300, -61 300)", RIVER);
    var roads = layer(null, "friction").row("LINESTRING(-77 13, 4 33, 51 -9)", 0.4).build();
    SimpleFeature path =
        only(plane.path("-100 0", "100 0").with("barriers", barriers).with("roads", roads));
    Call again =
        plane
            .call("PathCost", "length", 0)
            .with("barriers", barriers)
            .with("roads", roads)
            .with("lines", shapes(geometry(path)));
    assertThat(cost(again)).isCloseTo(number(path, "cost"), within(1e-6));
  }

  @Test
  void zonesHoldFrictionsOrClasses() {
    assertThat(cost(across().with("zones", halves("friction", 2, "3")))).isCloseTo(500, CLOSE);
    Call classes =
        across().with("zones", halves("cover", "Forest", "grass")).with("zoneAttribute", "cover");
    assertThat(cost(classes.with("frictionTable", "forest=2, *=3"))).isCloseTo(500, CLOSE);
    Call codes = across().with("zones", halves("code", 311, 2)).with("zoneAttribute", "code");
    assertThat(cost(codes.with("frictionTable", "311.0=4; 2=1"))).isCloseTo(500, CLOSE);
  }

  @Test
  void theFirstZoneAttributeWithAValueCounts() {
    var zones = layer(null, "use", "nature").row(WEST, "farm", "wood").row(EAST, null, "wood");
    Call call =
        across()
            .with("zones", zones.build())
            .with("zoneAttribute", List.of("use", "nature"))
            .with("frictionTable", "farm=2, wood=3");
    assertThat(cost(call)).isCloseTo(500, CLOSE);
  }

  @Test
  void aZoneWithNoValueLeavesTheGroundAsItIs() {
    assertThat(cost(across().with("zones", halves("friction", null, 4)))).isCloseTo(500, CLOSE);
  }

  @Test
  void aTableForZonesLeavesTheFrictionsOfRoadsAlone() {
    Call call =
        across()
            .with("zones", halves("friction", 7, 8))
            .with("frictionTable", "7=2, *=3")
            .with("roads", layer(null, "friction").row("LINESTRING(0 0, 100 0)", 1).build());
    assertThat(cost(call)).isCloseTo(300, CLOSE);
  }

  @Test
  void aStarInTheTableDoesNotHideThatTheClassesWereNotFound() {
    Call call = across().with("zones", halves("kind", "water", "grass"));
    assertThatThrownBy(call.with("frictionTable", "water=barrier, *=2")::features)
        .hasMessageContainingAll("zoneAttribute", "kind");
  }

  @Test
  void roadFrictionGoesBeforeTheStar() {
    Call call =
        across()
            .with("roads", layer(null, "friction").row("LINESTRING(-100 0, 100 0)", "path").build())
            .with("roadFriction", 0.5)
            .with("frictionTable", "forest=2, *=0.8");
    assertThat(cost(call)).isCloseTo(100, CLOSE);
  }

  @Test
  void sendingAnAdvertisedDefaultChangesNothing() {
    Call call = across().with("roadAttribute", "friction").with("frictionAttribute", "friction");
    assertThat(cost(call)).isCloseTo(200, CLOSE);
  }

  @Test
  void aClassMayBeABarrier() {
    var zones = layer(null, "friction").row(wall(200), "water").build();
    assertThat(isUnreachable(across().with("zones", zones).with("frictionTable", "water=barrier")))
        .isTrue();
  }

  @Test
  void trianglesMayHoldClasses() {
    var triangles =
        layer(null, "cover")
            .row("POLYGON Z((0 -9 0, 0 9 0, -200 0 0, 0 -9 0))", "wood")
            .row("POLYGON Z((0 -9 0, 0 9 0, 200 0 0, 0 -9 0))", "bog");
    Call call =
        across()
            .with("terrain", triangles.build())
            .with("frictionAttribute", "cover")
            .with("frictionTable", "wood=2, bog=3");
    assertThat(cost(call)).isCloseTo(500, CLOSE);
  }

  @Test
  void theErrorListsEveryClassThatTheTableLacks() {
    Call call = across().with("zones", halves("friction", "scree", "bog"));
    assertThatThrownBy(call.with("frictionTable", "forest=2")::features)
        .hasMessageContainingAll("frictionTable", "zones", "bog, scree");
    Call grid = across().with("frictionGrid", raster(null, -30, 5, 20, new float[][] {{1, 7, 9}}));
    assertThatThrownBy(grid.with("frictionTable", "1=2")::features)
        .hasMessageContainingAll("frictionGrid", "7, 9");
  }

  @ParameterizedTest
  @ValueSource(strings = {"forest", "forest=0,6", "forest=-1", "=2", "a=1, A=2", "forest=wet"})
  void aMistypedTableIsRefused(String table) {
    assertThatThrownBy(across().with("frictionTable", table)::features)
        .hasMessageStartingWith("frictionTable: ");
  }

  @Test
  void layersThatSayNothingUsableAreRefused() {
    assertThatThrownBy(across().with("zones", halves("name", "a", "b"))::features)
        .hasMessageContainingAll("zones", "zoneAttribute", "name");
    assertThatThrownBy(across().with("zones", halves("friction", 1, -1))::features)
        .hasMessageContainingAll("zones: feature 1", "a number from 0");
    assertThatThrownBy(across().with("barriers", shapes("POINT(1 2)"))::features)
        .hasMessageContainingAll("barriers: feature 0", "lines or polygons");
    assertThatThrownBy(across().with("roads", shapes(WEST))::features)
        .hasMessageContainingAll("roads: feature 0", "lines");
    assertThatThrownBy(
            across().with("frictionGrid", raster(null, 0, 0, 9, new float[][] {{-1}}))::features)
        .hasMessageContainingAll("frictionGrid", "no-data");
  }

  @ParameterizedTest
  @EnumSource
  void aFrictionGridCountsCellByCellAndNotBeyond(Planes plane) {
    var strips = raster(null, -333, 250, 333, new float[][] {{0.3f}, {0.3f}});
    assertThat(cost(plane.path("-100 0", "100 0").with("frictionGrid", strips)))
        .isCloseTo(30 + 100, within(1e-9));
  }

  @Test
  void aGridInAnotherCrsKeepsItsBorders() {
    // The meridian of 15 degrees is the middle of this UTM zone.
    String utm = "EPSG:32633";
    float[][] world = new float[180][360];
    for (float[] row : world) {
      for (int column = 0; column < row.length; column++) {
        row[column] = column - 180;
      }
    }
    Call call =
        process("MinimumWorkPath")
            .with("dem", raster(utm, 499_463, 5_000_500, 100, new float[10][10]))
            .with("model", "length")
            .with("frictionGrid", raster("EPSG:4326", -180, 90, 1, world))
            .with("frictionTable", "14=2, 15=3")
            .with("origins", layer(utm).row("POINT(499900 5000000)").build())
            .with("destinations", layer(utm).row("POINT(500100 5000000)").build());
    assertThat(cost(call)).isCloseTo(500, within(0.01));
  }
}
