package org.vereda.wps.circles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;
import static org.vereda.wps.Fixtures.wkt;

import java.util.List;
import net.sf.geographiclib.Geodesic;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class PowerDiagramTest {
  @Test
  void cellsCarryTheirAttributesAndTileOverlappingClipPolygons() {
    var wells =
        layer(null, "name", "r")
            .row("POINT (0 0)", "big", 15)
            .row("POINT (1 0)", "lost", 1)
            .row("POINT (14 0)", "small", 13)
            .build();
    var clip =
        shapes("POLYGON ((0 0, 20 0, 20 1, 0 1, 0 0))", "POLYGON ((5 0, 30 0, 30 1, 5 1, 5 0))");
    assertThat(
            process("PowerDiagram")
                .with("features", wells)
                .with("radiusAttribute", "r")
                .with("clip", clip)
                .features())
        .extracting(it -> it.getAttribute("name"), it -> geometry(it).getArea())
        .containsExactly(tuple("big", 9.0), tuple("small", 21.0));
  }

  @Test
  void borderInDegreesIsEquallyFarFromBothOnTheGround() {
    var towns = layer("EPSG:4326").row("POINT (10 60)").row("POINT (11 60.5)").build();
    List<SimpleFeature> cells =
        process("PowerDiagram").with("features", towns).with("radius", 5000.0).features();
    Coordinate[] border =
        geometry(cells.get(0)).intersection(geometry(cells.get(1))).getCoordinates();
    assertThat(border).hasSizeGreaterThan(2);
    for (Coordinate at : border) {
      assertThat(Geodesic.WGS84.Inverse(60, 10, at.y, at.x).s12)
          .isCloseTo(Geodesic.WGS84.Inverse(60.5, 11, at.y, at.x).s12, withinPercentage(0.02));
    }
  }

  @Test
  void cellsTileAClipOnWorldAndPolarMaps() {
    for (String crs : List.of("EPSG:3857", "EPSG:3832", "EPSG:3031")) {
      Geometry box = wkt("POLYGON ((-5e6 -5e6, 5e6 -5e6, 5e6 5e6, -5e6 5e6, -5e6 -5e6))");
      var points =
          layer(crs).row("POINT (0 4e6)").row("POINT (1e5 -3e6)").row("POINT (3e6 1e6)").build();
      List<SimpleFeature> cells =
          process("PowerDiagram")
              .with("features", points)
              .with("radius", 1e5)
              .with("clip", layer(crs).row(box).build())
              .features();
      assertThat(cells)
          .as(crs)
          .hasSize(3)
          .allMatch(it -> geometry(it).isValid() && geometry(it).getNumGeometries() == 1);
      assertThat(cells.stream().mapToDouble(it -> geometry(it).getArea()).sum())
          .as(crs)
          .isCloseTo(1e14, withinPercentage(1e-8));
    }
  }

  @Test
  void nothingToDivideIsRefused() {
    var points = shapes("POINT (0 0)", "POINT (1 0)");
    assertThatThrownBy(
            () -> process("PowerDiagram").with("features", points).with("radius", 0.0).result())
        .hasMessageStartingWith("clip: the box around the circles has no area");
    assertThatThrownBy(
            () ->
                process("PowerDiagram")
                    .with("features", points)
                    .with("radius", 1.0)
                    .with("clip", shapes())
                    .result())
        .hasMessageStartingWith("clip: the layer covers no ground");
  }
}
