package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;
import static org.vereda.wps.terrain.Grounds.dem;
import static org.vereda.wps.terrain.Grounds.plane;
import static org.vereda.wps.terrain.Grounds.points;

import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.vereda.wps.Fixtures.Call;

class PathCostTest {
  @Test
  void pathThatWasFoundCostsWhatWasReported() {
    var hills = dem(30, (x, y) -> 20 * Math.sin(x / 30) * Math.cos(y / 40));
    Call search = process("MinimumWorkPath").with("dem", hills).with("origins", points(12, 17));
    var found = search.with("destinations", points(281, 266));

    SimpleFeature measured =
        process("PathCost").with("dem", hills).with("lines", found.collection()).features().get(0);

    assertThat(number(measured, "cost"))
        .isCloseTo(number(measured, "cost_1"), withinPercentage(1e-4));
  }

  @Test
  void partsOfOneFeatureAddUpAndKeepItsAttributes() {
    var lines = layer(null, "name").row("MULTILINESTRING((0 0, 100 0), (50 9, 0 9))", "trail");
    Call call = process("PathCost").with("terrain", plane(0.1)).with("model", "hiking");
    SimpleFeature trail = call.with("lines", lines.build()).features().get(0);

    assertThat(trail.getAttribute("name")).isEqualTo("trail");
    assertThat(number(trail, "cost")).isCloseTo(101.4275 + 71.4748 / 2, within(1e-3));
    assertThat(number(trail, "ascent")).isCloseTo(10, within(1e-9));
    assertThat(number(trail, "descent")).isCloseTo(5, within(1e-9));
    assertThat(geometry(trail).getGeometryN(1).getCoordinate().getZ()).isCloseTo(5, within(1e-9));
  }

  @Test
  void lineSteeperThanMaxSlopeIsMeasuredButHasNoCost() {
    Call call = process("PathCost").with("terrain", plane(1)).with("maxSlope", 30);
    SimpleFeature line = call.with("lines", shapes("LINESTRING(0 0, 10 0)")).features().get(0);

    assertThat(line.getAttribute("status")).isEqualTo("unreachable");
    assertThat(line.getAttribute("cost")).isNull();
    assertThat(number(line, "max_slope")).isCloseTo(45, within(1e-9));
  }

  @Test
  void lineOverAHoleOrOffTheRimIsRefusedOrSkipped() {
    Call call =
        process("PathCost").with("dem", dem(7, (x, y) -> x == 35 && y == 35 ? Double.NaN : 0));

    assertThatThrownBy(call.with("lines", shapes("LINESTRING(5 35, 65 35)"))::features)
        .hasMessageContaining("lines: feature 0 (5, 35) runs off the terrain at (25, 35)");
    call.with("lines", shapes("LINESTRING(5 5, 5 60)", "LINESTRING(5 5, 170 5)"));
    assertThatThrownBy(call::features).hasMessageContaining("(170, 5) that lies 100 m east");
    assertThat(call.with("outside", "skip").features()).hasSize(1);
  }
}
