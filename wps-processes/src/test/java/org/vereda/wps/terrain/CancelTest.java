package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;
import static org.vereda.wps.terrain.Grounds.dem;
import static org.vereda.wps.terrain.Grounds.points;

import java.util.ArrayList;
import java.util.List;
import org.geotools.data.util.NullProgressListener;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vereda.wps.Fixtures.Call;
import org.vereda.wps.process.CanceledException;

/** GeoServer interrupts no thread, so a process must ask its listener in every stage. */
@Timeout(60)
class CancelTest {
  /** Cancels when it hears of a percentage. */
  private static final class Impatient extends NullProgressListener {
    final List<Float> heard = new ArrayList<>();
    private final float patience;

    Impatient(float patience) {
      this.patience = patience;
    }

    @Override
    public void progress(float percent) {
      heard.add(percent);
      setCanceled(percent >= patience);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "MinimumWorkPath, 80",
    "PathCost, 80",
    "BuildTin, 80",
    "CostSurface, 80",
    "CostContours, 80",
    "PathTree, 80",
    "Corridor, 80",
    "TerrainVoronoi, 80",
    "TerrainClosestPair, 45",
    "TerrainNearestNeighbours, 55",
    "TerrainSpanningTree, 55"
  })
  void aCancelEndsTheJobInTheStageThatItComesIn(String name, int lastStage) {
    for (int patience : new int[] {5, 25, lastStage}) {
      var listener = new Impatient(patience);
      assertThatThrownBy(onHills(name).listener(listener)::result)
          .isInstanceOf(CanceledException.class);
      // A job that asked only as it finished would throw too, but at 100.
      assertThat(listener.heard)
          .as("cancelled at %d", patience)
          .isSorted()
          .filteredOn(percent -> percent >= patience)
          .singleElement()
          .matches(percent -> percent < 100);
    }
  }

  private static Call onHills(String name) {
    Call call =
        process(name).with("dem", dem(100, (x, y) -> 20 * Math.sin(x / 70) * Math.cos(y / 90)));
    // Enough for a network to find its links in several batches.
    var sites =
        points(
            100, 100, 900, 150, 500, 850, 150, 700, 200, 150, 850, 400, 600, 600, 450, 300, 800,
            900, 100, 900);
    return switch (name) {
      case "BuildTin" -> call.with("maxError", 0.5);
      case "PathCost" ->
          call.with("lines", shapes("LINESTRING(9 9, 990 900, 9 500, 990 9, 500 990, 9 9)"));
      case "MinimumWorkPath", "Corridor" ->
          call.with("origins", points(950, 950)).with("destinations", sites);
      case "CostContours" -> call.with("sites", sites).with("levels", List.of(500, 1500, 3000));
      default -> call.with("sites", sites);
    };
  }
}
