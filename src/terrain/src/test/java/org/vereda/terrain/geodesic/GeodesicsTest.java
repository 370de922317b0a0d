package org.vereda.terrain.geodesic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;

/** Closed forms, through the public doors. */
class GeodesicsTest {
  static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Tin FLAT = Meshes.grid(10, (x, y) -> 0);

  static Terrain terrain(Tin tin) {
    return Terrain.of(tin, CostModel.length(), Friction.uniform(1));
  }

  static CostField field(Terrain terrain, Source... sources) {
    return CostField.of(terrain, List.of(sources), Direction.FROM, INFINITY, 0, Progress.NONE);
  }

  private static Geometry wkt(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static Source source(Terrain terrain, String text, double start) {
    return new Source(Site.of(terrain, wkt(text)), start);
  }

  private static Route route(Terrain terrain, String from, String to) {
    return new PathFinder(terrain, 0).cheapest(wkt(from), wkt(to)).orElseThrow();
  }

  @Test
  void flatGroundGivesPlainDistanceToAnyKindOfSite() {
    Terrain terrain = terrain(FLAT);
    Random random = new Random(1);
    for (String site :
        List.of(
            "POINT (5 5)",
            "POINT (0 0)",
            "POINT (2.5 2.5)",
            "POINT (3.3 7.1)",
            "MULTIPOINT ((1 1), (9 1))",
            "LINESTRING (2 3, 8 3, 8 9)",
            "LINESTRING (1.2 1.7, 8.8 4.1, 3.1 9.3)",
            "POLYGON ((1 1, 9.5 1.5, 8 9, 1 1), (5 3, 7 3, 7 5, 5 3))",
            "POLYGON ((3.6 3.1, 3.9 3.1, 3.9 3.5, 3.6 3.1))")) {
      CostField field = field(terrain, source(terrain, site, 0));
      for (int i = 0; i < 300; i++) {
        double step = i % 2 == 0 ? 0.5 : 0.001;
        Coordinate at =
            new Coordinate(
                step * random.nextInt((int) (10 / step) + 1),
                step * random.nextInt((int) (10 / step) + 1));
        Geometry geometry = wkt(site);
        assertThat(field.cost(at.x, at.y))
            .as(site + " at " + at)
            .isCloseTo(geometry.distance(geometry.getFactory().createPoint(at)), within(1e-11));
      }
    }
  }

  @Test
  void pathOverAFoldedSheetIsStraightOnceUnfolded() {
    Terrain terrain = terrain(Meshes.grid(10, (x, y) -> 0.75 * (x % 2)));
    Route route = route(terrain, "POINT (0.4 1)", "POINT (9.2 9.25)");
    assertThat(route.cost()).isCloseTo(13.75, within(1e-12));
    assertThat(route.line().getCoordinates())
        .allMatch(at -> Math.abs((at.y - 1) / 8.25 - (at.x - 0.4) / 8.8) < 1e-12);
  }

  @Test
  void pathGoesRoundAPeakAndNotOverIt() {
    // Four faces of base 2 and slant height 3, each with an angle of 2 atan(1/3) at the top.
    double height = Math.sqrt(8);
    Tin pyramid =
        Tin.of(
            new double[] {0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, 1, 1, height},
            new int[] {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4});
    assertThat(route(terrain(pyramid), "POINT (0 0)", "POINT (2 2)").cost())
        .isCloseTo(2 * Math.sqrt(10) * Math.sin(2 * Math.atan(1.0 / 3)), within(1e-13));
  }

  @Test
  void pathBendsAtTheCornersOfABarrierOrAHole() {
    int[] open =
        IntStream.range(0, 200)
            .filter(f -> f / 2 % 10 < 4 || f / 2 % 10 > 5 || f / 20 > 7)
            .toArray();
    double[] friction = new double[200];
    Arrays.fill(friction, Friction.BARRIER);
    Arrays.stream(open).forEach(face -> friction[face] = 1);
    Terrain barred = Terrain.of(FLAT, CostModel.length(), Friction.ofFaces(friction));
    for (Terrain terrain : List.of(barred, terrain(FLAT.select(open)))) {
      assertThat(route(terrain, "POINT (1 4)", "POINT (9 4)").cost()).isCloseTo(12, within(1e-12));
    }
    CostField field = field(barred, source(barred, "POINT (1 4)", 0));
    assertThat(field.cost(5, 4)).isInfinite();
    assertThat(field.probe().at(2 * 44 + 1, 4, 4.5)).isCloseTo(Math.hypot(3, 0.5), within(1e-12));
  }

  @Test
  void wallIsPassedOnlyAtItsEnd() {
    // A slit from (1, 0) up to (1, 1), whose foot has a vertex for each side.
    double[] xyz = {0, 0, 0, 1, 0, 0, 1, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, 1, 1, 0};
    Tin tin = Tin.of(xyz, new int[] {0, 1, 6, 2, 3, 6, 3, 4, 6, 4, 5, 6, 5, 0, 6});
    assertThat(route(terrain(tin), "POINT (0.7 0.6)", "POINT (1.3 0.6)").cost())
        .isCloseTo(1, within(1e-13));
  }

  @Test
  void groundJoinedAtOneVertexIsCrossedThereAndAnIslandNotAtAll() {
    Terrain terrain = terrain(FLAT.select(new int[] {0, 1, 22, 23, 198}));
    assertThat(route(terrain, "POINT (0.4 0.2)", "POINT (1.6 1.8)").cost())
        .isCloseTo(2, within(1e-13));
    assertThat(new PathFinder(terrain, 0).cheapest(wkt("POINT (0 0)"), wkt("POINT (10 9)")))
        .isEmpty();
  }

  @Test
  void polygonIsReachedWhereItsOutlineOnlyTouchesOpenGround() {
    // The outline meets the vertex (1, 1) from two sides that have no ground.
    Terrain terrain = terrain(FLAT.select(new int[] {0, 1, 22, 23}));
    assertThat(route(terrain, "POINT (0.4 0.2)", "POLYGON ((0 2, 1 1, 2 0, 2 2, 0 2))").cost())
        .isCloseTo(1, within(1e-13));
  }

  @Test
  void startingCostsFrictionAndTheWayBackAllCount() {
    Terrain terrain = Terrain.of(FLAT, CostModel.length(), Friction.uniform(1.5));
    List<Source> sources =
        List.of(
            source(terrain, "POLYGON ((0 0, 10 0, 10 5, 0 5, 0 0))", 7),
            source(terrain, "POINT (1 1)", -11));
    CostField field = CostField.of(terrain, sources, Direction.BOTH_WAYS, 12, 0, Progress.NONE);
    assertThat(field.cost(4, 5)).isCloseTo(4, within(1e-12));
    assertThat(field.cost(9.5, 2.2)).isCloseTo(7, within(1e-12));
    assertThat(field.cost(9, 6.5)).isCloseTo(11.5, within(1e-12));
    assertThat(field.cost(9, 7)).isInfinite();
  }

  @Test
  void earlierOfTwoEqualSitesWinsEverywhere() {
    Terrain terrain = terrain(Meshes.grid(10, (x, y) -> Math.sin(x * y)));
    Source site = source(terrain, "POINT (3.3 4.1)", 0);
    Probe probe = field(terrain, source(terrain, "POINT (0 0)", 99), site, site).probe();
    for (int face = 0; face < 200; face++) {
      double[] at = Meshes.within(terrain.tin(), face, new double[] {1, face % 2, face % 3});
      probe.at(face, at[0], at[1]);
      assertThat(probe.source()).isEqualTo(1);
    }
  }

  @Test
  void flatGroundInDegreesGivesGreatCircles() {
    double degree = 111_000;
    GroundScale sphere =
        (x, y) -> new GroundScale.Local(degree * Math.cos(Math.toRadians(y)), 0, 0, degree);
    Terrain terrain =
        Terrain.of(
            Meshes.grid(50, (x, y) -> 0, 60, 0.01),
            CostModel.length(),
            Friction.uniform(1),
            sphere);
    double from = Math.toRadians(60.1);
    double to = Math.toRadians(60.4);
    double cosine =
        Math.sin(from) * Math.sin(to)
            + Math.cos(from) * Math.cos(to) * Math.cos(Math.toRadians(0.45));
    double expected = degree * Math.toDegrees(Math.acos(cosine));
    assertThat(field(terrain, source(terrain, "POINT (60.02 60.1)", 0)).cost(60.47, 60.4))
        .isCloseTo(expected, withinPercentage(1e-5));
    assertThat(route(terrain, "POINT (60.02 60.1)", "POINT (60.47 60.4)").cost())
        .isCloseTo(expected, withinPercentage(1e-3));
  }

  @Test
  void anythingButLengthWithOneFrictionIsRefused() {
    double[] two = IntStream.range(0, 200).mapToDouble(face -> 1 + face % 2).toArray();
    for (Terrain terrain :
        List.of(
            Terrain.of(FLAT, CostModel.force(), Friction.uniform(1)),
            Terrain.of(FLAT, CostModel.length().withMaxSlope(10), Friction.uniform(1)),
            Terrain.of(FLAT, CostModel.length(), Friction.ofFaces(two)))) {
      assertThatThrownBy(() -> new PathFinder(terrain, 0))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("tolerance: 0 asks for exact geodesics");
      assertThatThrownBy(() -> field(terrain)).hasMessageStartingWith("tolerance: 0 asks");
    }
  }

  @Test
  void searchStopsWhenProgressThrows() {
    Terrain terrain = terrain(Meshes.grid(60, (x, y) -> Math.sin(x * y)));
    Progress cancel =
        share -> {
          if (share > 0.3 && share < 0.9) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(
            () ->
                CostField.of(
                    terrain,
                    List.of(source(terrain, "POINT (1 1)", 0)),
                    Direction.FROM,
                    INFINITY,
                    0,
                    cancel))
        .isInstanceOf(CancellationException.class);
  }
}
