package org.vereda.terrain.cover;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.terrain.draft.Tins.wkt;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.draft.Tins;
import org.vereda.terrain.tin.Tin;

class CoverTest {
  /** From 0 to 100 each way, in squares of 10. */
  private static final Tin FIELD =
      Tins.grid(10, AffineTransformation.scaleInstance(10, 10), (x, y) -> x * y);

  private static CoveredTin cut(Cover cover) {
    return cover.cutInto(FIELD, Friction.uniform(1), Progress.NONE);
  }

  private static double area(CoveredTin ground, double friction) {
    return Tins.area(ground.tin(), face -> ground.friction().ofFace(face) == friction);
  }

  @Test
  void onlyTheFacesThatAreTouchedAreDivided() {
    CoveredTin ground = cut(new Cover().zone(wkt("POLYGON((1 1, 4 1, 1 4, 1 1))"), 2));
    assertThat(ground.tin().faceCount()).isEqualTo(FIELD.faceCount() + 6);
    assertThat(area(ground, 2)).isCloseTo(4.5, within(1e-12));
  }

  @Test
  void aZoneAlongEdgesAddsNothing() {
    CoveredTin ground = cut(new Cover().zone(wkt("POLYGON((0 0, 50 0, 0 50, 0 0))"), 2));
    assertThat(ground.tin().faceCount()).isEqualTo(FIELD.faceCount());
    assertThat(area(ground, 2)).isEqualTo(1250);
  }

  @Test
  void laterZonesWinOverEarlierAndOverTheGridButNotOverBarriers() {
    CoveredTin ground =
        cut(
            new Cover()
                .barrier(wkt("POLYGON((41 41, 44 41, 44 44, 41 44, 41 41))"))
                .zone(wkt("POLYGON((-9 -9, 45 -9, 45 45, -9 45, -9 -9))"), 2)
                .zone(wkt("POLYGON((35 35, 55 35, 55 55, 35 55, 35 35))"), 3)
                .grid(
                    FrictionGrid.of(
                        1, 1, new double[] {4}, new AffineTransformation(64, 0, 32, 0, 64, 32))));
    assertThat(area(ground, Friction.BARRIER)).isCloseTo(9, within(1e-9));
    assertThat(area(ground, 3)).isCloseTo(400 - 9, within(1e-9));
    assertThat(area(ground, 2)).isCloseTo(45 * 45 - 100, within(1e-9));
    assertThat(area(ground, 1)).isCloseTo(100 * 100 - 64 * 64, within(1e-9));
  }

  @Test
  void aZoneRoundTheWholeTerrainCoversIt() {
    Cover cover = new Cover().zone(wkt("POLYGON((-1e9 -1e9, 1e9 -1e9, 0 1e9, -1e9 -1e9))"), 2);
    assertThat(area(cut(cover), 2)).isEqualTo(10_000);
  }

  @Test
  void aBowTieCoversBothItsWings() {
    Cover cover = new Cover().zone(wkt("POLYGON((3 3, 43 23, 43 3, 3 23, 3 3))"), 2);
    assertThat(area(cut(cover), 2)).isCloseTo(400, within(1e-9));
  }

  @Test
  void whereRoadsRunTogetherTheCheaperCounts() {
    CoveredTin ground =
        cut(
            new Cover()
                .road(wkt("LINESTRING(0 33, 60 33)"), 0.2)
                .road(wkt("LINESTRING(85 33, 45 33)"), 0.5)
                .road(wkt("LINESTRING(0 77, 60 77)"), Friction.BARRIER));
    assertThat(Tins.length(ground.tin(), edge -> ground.friction().ofRoad(edge) == 0.2))
        .isCloseTo(60, within(1e-9));
    assertThat(Tins.length(ground.tin(), ground.friction()::isRoad)).isCloseTo(85, within(1e-9));
  }

  /** Whether (5, 52) and (95, 52) are joined. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a wall that ends on the rim | LINESTRING(43 0, 57 100) | | false
          a wall a hair short of the rim | LINESTRING(43 1e-11, 57 99.99999999999) | | false
          a wall a millimetre short | LINESTRING(43 0.001, 57 100) | | true
          a wall along edges | LINESTRING(50 -5, 50 105) | | false
          a wall through vertices | LINESTRING(0 0, 100 100) | | false
          walls that meet in a T | MULTILINESTRING((43 0, 43 61), (33 57, 63 69, 63 100)) | | false
          a polygon 2 cm thick | POLYGON((43 -5, 43.02 -5, 53.02 105, 53 105, 43 -5)) | | false
          a polygon with no inside | POLYGON((43 -5, 53 105, 43 -5, 43 -5)) | | false
          polygons that touch at a point \
          | MULTIPOLYGON(((40 0, 60 0, 47 47, 40 0)), ((40 100, 60 100, 47 47, 40 100))) | | false
          a gate | LINESTRING(43 0, 43 100) | LINESTRING(41 11, 45 12) | true
          two roads that meet at a wall \
          | LINESTRING(43 0, 43 100) | MULTILINESTRING((41 11, 43 12), (43 12, 47 11)) | true
          a road that ends at a wall | LINESTRING(43 0, 43 100) | LINESTRING(31 11, 43 12) | false
          a road that touches a wall \
          | LINESTRING(43 0, 43 100) | LINESTRING(31 11, 43 12, 31 19) | false
          a road on a wall | LINESTRING(43 0, 43 100) | LINESTRING(43 -9, 43 109) | false
          a road along a wall and back \
          | LINESTRING(43 0, 43 100) | LINESTRING(31 11, 43 12, 43 62, 31 69) | false
          a road along a wall and over \
          | LINESTRING(43 0, 43 100) | LINESTRING(31 11, 43 12, 43 62, 51 69) | true
          a road along a wall, through another \
          | MULTILINESTRING((43 0, 43 100), (0 33, 100 33)) | LINESTRING(43 12, 43 62) | false
          a bridge | POLYGON((33 0, 66 0, 66 100, 33 100, 33 0)) | LINESTRING(31 11, 68 19) | true
          a bridge from bank to bank \
          | POLYGON((33 0, 66 0, 66 100, 33 100, 33 0)) | LINESTRING(33 11, 66 19) | true
          a pier | POLYGON((33 0, 66 0, 66 100, 33 100, 33 0)) | LINESTRING(31 11, 65.99 19) | false
          piers that cross | POLYGON((33 0, 66 0, 66 100, 33 100, 33 0)) \
          | MULTILINESTRING((31 11, 55 31), (68 11, 45 31)) | true
          a road along a bank \
          | POLYGON((43 0, 43.02 0, 43.02 100, 43 100, 43 0)) | LINESTRING(43 0, 43 100) | false
          """)
  void onlyARoadThatCrossesABarrierOpensIt(String name, String barrier, String road, boolean open) {
    Cover cover = new Cover().barrier(wkt(barrier));
    if (road != null) {
      cover.road(wkt(road), 1);
    }
    assertThat(new Islands(cut(cover)).joins(5, 52, 95, 52)).isEqualTo(open);
  }

  @Test
  void aRoadAlongAWallPassesThroughTheWallsThatItCrosses() {
    Cover cover =
        new Cover()
            .barrier(wkt("MULTILINESTRING((43 0, 43 100), (0 33, 100 33))"))
            .road(wkt("LINESTRING(43 12, 43 62)"), 1);
    assertThat(new Islands(cut(cover)).joins(5, 5, 5, 95)).isTrue();
  }

  @Test
  void cellsWithNoDataThatMeetAtCornersAreAWall() {
    double[] values = {NaN, 1, 1, 1, NaN, 1, 1, 1, NaN};
    AffineTransformation centres = new AffineTransformation(37, 0, 13, 0, 37, 13);
    Islands islands = new Islands(cut(new Cover().grid(FrictionGrid.of(3, 3, values, centres))));
    assertThat(islands.count()).isEqualTo(2);
  }

  @Test
  void aBentGridIsCutAlongItsCurves() {
    double[] rings = IntStream.range(0, 12).mapToDouble(cell -> 2 + cell % 3 + cell / 6).toArray();
    // Columns are rings 20 wide from radius 20, and rows are eighths of the right angle.
    AffineTransformation centres =
        new AffineTransformation(20, 0, 30, 0, Math.PI / 8, Math.PI / 16);
    FrictionGrid polar =
        FrictionGrid.of(3, 4, rings, centres)
            .reprojected(
                p -> new Coordinate(p.x * Math.cos(p.y), p.x * Math.sin(p.y)),
                p -> new Coordinate(Math.hypot(p.x, p.y), Math.atan2(p.y, p.x)));
    CoveredTin ground = cut(new Cover().grid(polar));
    assertThat(area(ground, 2)).isCloseTo(Math.PI / 8 * (40 * 40 - 20 * 20), within(0.01));
    assertThat(area(ground, 5)).isCloseTo(Math.PI / 8 * (80 * 80 - 60 * 60), within(0.01));
  }

  @Test
  void aGridBesideTheTerrainChangesNothing() {
    AffineTransformation far = AffineTransformation.translationInstance(500, 0);
    CoveredTin ground = cut(new Cover().grid(FrictionGrid.of(1, 1, new double[] {2}, far)));
    assertThat(area(ground, 1)).isEqualTo(10_000);
  }

  @Test
  void facesThatOnlyTouchStayJoined() {
    double[] xyz = {0, 0, 0, 9, 0, 0, 9, 9, 0, -9, 0, 0, -9, -9, 0};
    Tin bowTie = Tin.of(xyz, new int[] {0, 1, 2, 0, 3, 4});
    CoveredTin ground =
        new Cover()
            .road(wkt("LINESTRING(-8 -4, 8 4)"), 1)
            .cutInto(bowTie, Friction.uniform(1), Progress.NONE);
    assertThat(new Islands(ground).count()).isOne();
    assertThat(Tins.length(ground.tin(), ground.friction()::isRoad))
        .isCloseTo(Math.hypot(16, 8), within(1e-9));
  }

  @Test
  void shapesOfTheWrongKindAreRefused() {
    assertThatThrownBy(() -> new Cover().zone(wkt("LINESTRING(0 0, 1 1)"), 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Give polygons");
    assertThatThrownBy(() -> new Cover().barrier(wkt("POINT(0 0)")))
        .hasMessageContaining("Give lines or polygons");
    assertThatThrownBy(() -> new Cover().road(wkt("LINESTRING(0 0, 1 1)"), -1))
        .hasMessageContaining("not a positive number");
  }
}
