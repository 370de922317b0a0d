package org.vereda.terrain.tracer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.terrain.draft.Tins.wkt;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/** The check that overrules some of JTS's alarms must still heed the true ones. */
class CoverageTest {
  private static final Geometry HOLED =
      wkt("POLYGON((0 0, 10 0, 10 10, 5 10, 0 10, 0 0), (5 10, 3 5, 7 5, 5 10))");

  @Test
  void neighbourMayTouchWhereAHoleTouchesTheShell() {
    Coverage.assertTiles(List.of(HOLED, wkt("POLYGON((5 10, 3 15, 7 15, 5 10))")), 100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POLYGON((5 10, 3 15, 9 9, 5 10))",
        "POLYGON((5 10, 1 8, 1 9, 5 10))",
        "POLYGON((0 10, 10 10, 5 15, 0 10))",
        "POLYGON((0 0, 10 0, 10 10, 5 10, 0 10, 0 0), (5 10, 3 5, 7 5, 5 10))"
      })
  void overlapOrUnsharedVertexIsRefused(String neighbour) {
    assertThatThrownBy(() -> Coverage.assertValid(List.of(HOLED, wkt(neighbour))))
        .isInstanceOf(AssertionError.class);
  }
}
