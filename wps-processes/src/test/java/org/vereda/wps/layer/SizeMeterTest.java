package org.vereda.wps.layer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.raster;
import static org.vereda.wps.Fixtures.shapes;
import static org.vereda.wps.Fixtures.wkt;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vereda.wps.Fixtures.Call;
import org.vereda.wps.Fixtures.Rows;
import org.vereda.wps.limits.MemoryBudget;

class SizeMeterTest {
  private static final int BUDGET = 1 << 20;

  @BeforeEach
  void lowerTheBudget() {
    System.setProperty(MemoryBudget.PROPERTY, Integer.toString(BUDGET));
  }

  @AfterEach
  void restoreTheBudget() {
    System.clearProperty(MemoryBudget.PROPERTY);
  }

  @Test
  void textCountsAgainstTheMemoryBudget() {
    assertThat(noted("x".repeat(BUDGET / 4)).features()).hasSize(1);
    assertThatThrownBy(noted("x".repeat(BUDGET))::features)
        .hasMessageContainingAll("the limit is 1 MB", "Split or simplify features");
  }

  @Test
  void aReprojectedLayerCountsTwice() {
    // At 44 bytes a vertex, the layer and the result fit, and a third copy does not.
    var ring = wkt("POINT (500000 1000)").buffer(100, 2_500);
    Call align = process("AlignLayer").with("features", layer("EPSG:32633").row(ring).build());
    assertThat(align.features()).hasSize(1);
    align.with("dem", raster("EPSG:4326", 14, 1, 1, new float[2][2]));
    assertThatThrownBy(align::features).hasMessageContaining("the limit is 1 MB");
  }

  @Test
  void aTerrainWhoseHeightsAreConvertedCountsTwice() {
    Rows triangles = layer(null);
    for (int x = 0; x < 1_000; x++) {
      triangles.row("POLYGON Z((%d 0 0, %d 0 0, %1$d 1 0, %1$d 0 0))".formatted(x, x + 1));
    }
    Call walk =
        process("PathCost")
            .with("terrain", triangles.build())
            .with("lines", shapes("LINESTRING (0.1 0.1, 0.2 0.2)"));
    assertThat(walk.features()).hasSize(1);
    assertThatThrownBy(walk.with("zFactor", 0.3048)::features)
        .hasMessageContaining("give it Z in metres");
  }

  private static Call noted(String note) {
    return process("AlignLayer")
        .with("features", layer(null, "note").row("POINT (1 2)", note).build());
  }
}
