package org.vereda.terrain.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.terrain.ReferenceMesh;
import org.vereda.terrain.ReferenceMesh.Journey;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;

@EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
class ReferencePathTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.6})
  void forcePathsAreWithinTheToleranceOf63PointsAnEdge(double friction) {
    ReferenceMesh mesh = ReferenceMesh.read("spearfish_20k");
    Terrain terrain = Terrain.of(mesh.tin(), CostModel.force(), Friction.uniform(friction));
    check(terrain, 0.001, mesh.forces(friction), 0.999);
  }

  @ParameterizedTest
  @CsvSource({"tujunga_100k, 0.001", "tujunga_tin_20k, 0.001", "spearfish_20k, 0.0001"})
  void shortestPathsAreWithinTheToleranceOfExactOnes(String name, double tolerance) {
    ReferenceMesh mesh = ReferenceMesh.read(name);
    Terrain terrain = Terrain.of(mesh.tin(), CostModel.length(), Friction.uniform(1));
    check(terrain, tolerance, mesh.geodesics(), 1 - 1e-7);
  }

  private static void check(
      Terrain terrain, double tolerance, List<Journey> journeys, double lowestRatio) {
    List<Route> routes = ReferenceMesh.routes(terrain, tolerance, journeys);
    assertThat(routes).hasSize(300);
    for (int i = 0; i < routes.size(); i++) {
      assertThat(routes.get(i).cost() / journeys.get(i).cost())
          .as("%s", journeys.get(i))
          .isBetween(lowestRatio, 1 + tolerance);
    }
  }
}
