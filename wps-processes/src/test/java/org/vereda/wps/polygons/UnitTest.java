package org.vereda.wps.polygons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.process;

import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnitTest {
  private static final String SQUARE = "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))";

  @ParameterizedTest
  @ValueSource(
      strings = {"PolygonUnion", "UnionMeasure", "ConvexHull", "PolygonKernel", "CurveShapes"})
  void measuresAreInMetresOnlyWithACrs(String name) {
    for (String crs : new String[] {null, "EPSG:4326"}) {
      var features = process(name).with("features", layer(crs).row(SQUARE).build()).features();
      assertThat(features.get(0).getAttribute("unit")).isEqualTo(crs == null ? "map" : "m");
    }
  }

  @Test
  void attributeOfTheUserKeepsTheNameUnit() {
    SimpleFeature union =
        process("PolygonUnion")
            .with("features", layer(null, "unit").row(SQUARE, "granite").build())
            .with("groupBy", "unit")
            .features()
            .get(0);
    assertThat(union.getAttribute("unit")).isEqualTo("granite");
    assertThat(union.getAttribute("unit_1")).isEqualTo("map");
  }
}
