package org.vereda.terrain.wavefront;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.terrain.Landscapes.point;
import static org.vereda.terrain.Landscapes.square;
import static org.vereda.terrain.Landscapes.vertex;
import static org.vereda.terrain.draft.Tins.wkt;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.Progress;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.ReferenceMesh;
import org.vereda.terrain.ReferenceMesh.Journey;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;

class CostFieldTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @ValueSource(ints = {1, 12, 200})
  void onAFlatPlaneCostIsTheDistanceToTheNearestSourcePlusItsStart(int squares) {
    Terrain flat = flat(squares);
    List<Source> sources =
        List.of(
            new Source(Site.of(flat, point(-71, 33)), 25),
            new Source(Site.of(flat, wkt("LINESTRING (50 -300, 150 90)"))),
            new Source(Site.of(flat, wkt("POLYGON ((-150 -150, -40 -170, -90 -60, -150 -150))"))));
    CostField field = CostField.of(flat, sources);
    Random random = new Random(squares);
    for (int i = 0; i < 500; i++) {
      double x = random.nextDouble(-200, 200);
      double y = random.nextDouble(-190, 200);
      double distance =
          sources.stream()
              .mapToDouble(s -> s.startingCost() + s.site().geometry().distance(point(x, y)))
              .min()
              .orElseThrow();
      assertThat(field.cost(x, y)).isCloseTo(distance, within(0.005 * distance + 0.05));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 10, 20, 60})
  void besideASiteOnThinTrianglesCostIsTheDistance(int distance) {
    Terrain strips = Terrain.of(Landscapes.planks(), CostModel.length(), Friction.uniform(1));
    List<Source> site = List.of(new Source(Site.of(strips, point(-87, 11))));
    CostField field =
        CostField.of(
            strips,
            site,
            Direction.FROM,
            INFINITY,
            0.01,
            MeshDensity.usual(strips, 0.01, false),
            Progress.NONE);
    for (double angle = 0; angle < 6.28; angle += 0.3) {
      assertThat(field.cost(-87 + distance * Math.cos(angle), 11 + distance * Math.sin(angle)))
          .isCloseTo(distance, within(0.01 * distance));
    }
  }

  @Test
  void costIsRightUpToTheLimitAndInfiniteBeyond() {
    Terrain flat = flat(30);
    List<Source> centre = List.of(new Source(Site.of(flat, point(0, 0))));
    CostField field = CostField.of(flat, centre, Direction.FROM, 50, 0.01, Progress.NONE);
    for (double angle = 0; angle < 6.3; angle += 0.1) {
      assertThat(field.cost(49.9 * Math.cos(angle), 49.9 * Math.sin(angle)))
          .isCloseTo(49.9, withinPercentage(0.1));
      assertThat(field.cost(50.1 * Math.cos(angle), 50.1 * Math.sin(angle))).isInfinite();
    }
  }

  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
  @CsvSource({
    "spearfish_20k, 0.01",
    "tujunga_tin_20k, 0.01",
    "tujunga_100k, 0.01",
    "tujunga_500k, 0.01",
    "tujunga_100k, 0.001",
    "spearfish_20k, 0.0002"
  })
  void distancesOnRealTerrainKeepTheTolerance(String name, double tolerance) {
    ReferenceMesh mesh = ReferenceMesh.read(name);
    check(
        Terrain.of(mesh.tin(), CostModel.length(), Friction.uniform(1)),
        tolerance,
        mesh.geodesics());
  }

  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
  @CsvSource({"0.2, 0.01", "0.6, 0.01", "0.2, 0.001"})
  void forcesKeepTheToleranceOf63PointsAnEdge(double friction, double tolerance) {
    ReferenceMesh mesh = ReferenceMesh.read("spearfish_20k");
    Terrain terrain = Terrain.of(mesh.tin(), CostModel.force(), Friction.uniform(friction));
    check(terrain, tolerance, mesh.forces(friction));
  }

  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
  @ValueSource(strings = {"tujunga_tin_20k", "tujunga_100k", "tujunga_500k"})
  void forcesKeepTheToleranceOfRefinedPaths(String name) {
    ReferenceMesh mesh = ReferenceMesh.read(name);
    Terrain terrain = Terrain.of(mesh.tin(), CostModel.force(), Friction.uniform(0.5));
    List<Journey> some =
        mesh.geodesics().subList(140, 140 + Integer.getInteger("vereda.cases", 20));
    int from = some.get(0).from();
    List<Route> routes = ReferenceMesh.routes(terrain, PathFinder.DEFAULT_TOLERANCE, some);
    check(
        terrain,
        0.01,
        IntStream.range(0, some.size())
            .mapToObj(i -> new Journey(from, some.get(i).to(), routes.get(i).cost()))
            .toList());
  }

  /** The mean error is within the tolerance and the worst in four. */
  private static void check(Terrain terrain, double tolerance, List<Journey> journeys) {
    List<Source> source = List.of(new Source(vertex(terrain, journeys.get(0).from())));
    CostField field =
        CostField.of(terrain, source, Direction.FROM, INFINITY, tolerance, Progress.NONE);
    DoubleSummaryStatistics errors =
        journeys.stream()
            .mapToDouble(journey -> Math.abs(field.vertexCost(journey.to()) / journey.cost() - 1))
            .summaryStatistics();
    assertThat(errors.getAverage()).isLessThan(tolerance);
    assertThat(errors.getMax()).isLessThan(4 * tolerance);
  }

  private static Terrain flat(int squares) {
    return Terrain.of(square(squares, (x, y) -> 0), CostModel.length(), Friction.uniform(1));
  }
}
