package org.vereda.terrain.geodesic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.terrain.ReferenceMesh;
import org.vereda.terrain.ReferenceMesh.Journey;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.Route;

@EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
class ReferenceGeodesicsTest {
  @ParameterizedTest
  @ValueSource(strings = {"spearfish_20k", "tujunga_tin_20k", "tujunga_100k", "tujunga_500k"})
  void pathsOnRealTerrainAreAsLongAsCgalFinds(String name) {
    ReferenceMesh mesh = ReferenceMesh.read(name);
    Terrain terrain = GeodesicsTest.terrain(mesh.tin());
    List<Journey> journeys = mesh.geodesics();
    List<Route> routes = ReferenceMesh.routes(terrain, 0, journeys);
    assertThat(routes).hasSize(300);
    for (int i = 0; i < routes.size(); i++) {
      assertThat(routes.get(i).length()).isCloseTo(journeys.get(i).cost(), within(1e-6));
    }
  }
}
