package org.vereda.wps.polygons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;

import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.vereda.wps.Fixtures;

class LayerOverlayTest {
  private static final SimpleFeatureCollection PARCELS =
      layer(null, "name", "area")
          .row("POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0))", "west", "theirs")
          .row(null, "nowhere", "theirs")
          .row("POLYGON ((4 0, 6 0, 6 2, 4 2, 4 0))", "east", "theirs")
          .build();

  private static final SimpleFeatureCollection ZONES =
      layer(null, "name").row("POLYGON ((3 0, 11 0, 11 2, 3 2, 3 0))", "flood").build();

  private static Fixtures.Call overlay(SimpleFeatureCollection a, String operation) {
    return process("LayerOverlay").with("a", a).with("b", ZONES).with("operation", operation);
  }

  private static List<String> rows(Fixtures.Call call) {
    return call.features().stream()
        .map(it -> it.getAttributes().subList(1, it.getAttributeCount()).toString())
        .toList();
  }

  @Test
  void piecesHaveTheAttributesOfBothParentsAndTheirShares() {
    assertThat(overlay(PARCELS, "union").collection().getSchema().getAttributeDescriptors())
        .map(it -> it.getLocalName())
        .containsExactly(
            "the_geom", "name", "area", "name_1", "area_1", "share_a", "share_b", "unit");
    List<String> union = rows(overlay(PARCELS, "union"));
    assertThat(union)
        .containsExactly(
            "[west, theirs, flood, 2.0, 0.25, 0.125, map]",
            "[west, theirs, null, 6.0, 0.75, null, map]",
            "[east, theirs, flood, 4.0, 1.0, 0.25, map]",
            "[null, null, flood, 10.0, null, 0.625, map]");
    assertThat(rows(overlay(PARCELS, "identity"))).isEqualTo(union.subList(0, 3));
    assertThat(rows(overlay(PARCELS, "intersection"))).containsExactly(union.get(0), union.get(2));
  }

  @Test
  void clipAndEraseKeepOnlyTheAttributesOfA() {
    assertThat(rows(overlay(PARCELS, "clip")))
        .containsExactly("[west, theirs, 2.0, 0.25, map]", "[east, theirs, 4.0, 1.0, map]");
    assertThat(rows(overlay(PARCELS, "erase"))).containsExactly("[west, theirs, 6.0, 0.75, map]");
  }

  @Test
  void linesKeepTheirDirectionAndGainNoVertexWhereTheyCrossEachOther() {
    var roads = shapes("LINESTRING (8 1, 0 1)", "LINESTRING (5 0, 5 2)");
    assertThat(overlay(roads, "clip").features())
        .map(it -> Fixtures.geometry(it).toText())
        .containsExactly("MULTILINESTRING ((8 1, 3 1))", "MULTILINESTRING ((5 0, 5 2))");
    assertThat(rows(overlay(roads, "erase"))).containsExactly("[0.0, 3.0, 0.375, map]");
    assertThatThrownBy(() -> overlay(roads, "union").result())
        .hasMessageContaining("a: feature 0")
        .hasMessageContaining("LineString");
  }

  @Test
  void pointOnABorderIsInside() {
    assertThat(rows(overlay(shapes("POINT (3 1)", "POINT (0 0)"), "identity")))
        .containsExactly("[flood, 0.0, 1.0, 0.0, map]", "[null, 0.0, 1.0, null, map]");
  }

  @Test
  void emptyLayersGiveWhatIsLeft() {
    assertThat(overlay(shapes(), "intersection").features()).isEmpty();
    assertThat(overlay(shapes(), "union").features()).hasSize(1);
    assertThat(overlay(PARCELS, "erase").with("b", shapes()).features()).hasSize(2);
    assertThat(overlay(shapes("POINT (1 1)"), "erase").with("b", shapes()).features()).hasSize(1);
    assertThat(process("OverlapCount").with("features", shapes()).features()).isEmpty();
  }

  @Test
  void overlapsListTheirFeatures() {
    var views =
        layer(null, "id")
            .row("POLYGON ((0 0, 3 0, 3 1, 0 1, 0 0))", "p")
            .row("POLYGON ((1 0, 2 0, 2 1, 1 1, 1 0))", "q")
            .build();
    assertThat(rows(process("OverlapCount").with("features", views).with("idAttribute", "id")))
        .containsExactly("[1, p, 2.0, map]", "[2, p,q, 1.0, map]");
  }
}
