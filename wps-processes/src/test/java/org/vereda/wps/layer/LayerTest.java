package org.vereda.wps.layer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;
import static org.vereda.wps.Fixtures.wkt;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.SchemaException;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.MultiPoint;
import org.vereda.wps.Probe;
import org.vereda.wps.process.Input;

class LayerTest {
  private static final Input<Layer> FEATURES = Input.layer("features", "A layer.");

  @Test
  void attributesMatchInAnyCaseAndNumbersMayBeText() {
    Layer huts =
        read(layer(null, "Beds").row("POINT (1 2)", " 2.5").row("POINT (3 4.5)", "few").build());
    Column beds = huts.column("BEDS");
    assertThat(beds.number(huts.features().get(0))).isEqualTo(2.5);
    assertThatThrownBy(() -> beds.number(huts.features().get(1)))
        .hasMessageStartingWith("features: feature 1 (3, 4.5) has few for Beds.");
    assertThat(huts.ids(Optional.empty()).value(huts.features().get(1))).isEqualTo(1);
  }

  @Test
  void groupsKeepTheirOrderAndNullIsAKey() {
    Layer zones =
        read(
            layer(null, "kind", "n")
                .row(null, "b", 1)
                .row(null, null, 2)
                .row(null, "b", 3)
                .build());
    assertThat(zones.groupBy(zones.columnsNamed(List.of("kind", "KIND"))))
        .map(group -> group.stream().map(Feature::position).toList())
        .containsExactly(List.of(0, 2), List.of(1));
  }

  @Test
  void aFeatureOfTheWrongKindIsNamed() {
    Feature mixed =
        read(shapes("GEOMETRYCOLLECTION (POINT (7 8), LINESTRING (0 0, 1 1))")).features().get(0);
    assertThatThrownBy(mixed::points)
        .hasMessage("features: feature 0 (7, 8) holds a LineString. Give only points.");
  }

  @Test
  void aCoordinateThatIsNotFiniteIsRefused() {
    assertThatThrownBy(() -> read(shapes("LINESTRING (0 0, NaN 1)")))
        .hasMessageContaining("feature 0 (0, 0) has a coordinate that is not a finite number");
  }

  @Test
  void onlyAnEmptyLayerMayLackItsGeometryColumn() throws SchemaException {
    var bare = new ListFeatureCollection(DataUtilities.createType("bare", "w:String"));
    assertThat(read(bare).column("radius").name()).isEqualTo("radius");
    bare.add(SimpleFeatureBuilder.build(bare.getSchema(), List.of("1"), null));
    assertThatThrownBy(() -> read(bare)).hasMessageContaining("has no geometry column");
  }

  @Test
  void theEmptyColumnsThatGmlAddsAreLeftOut() {
    var gml = layer(null, "description", "name", "w").row("POINT (0 0)", null, "hut", "1").build();
    assertThat(read(gml).columns()).map(Column::name).containsExactly("name", "w");
  }

  @Test
  void aResultHasASchemaThatGmlAndShapefilesCanHold() {
    var given =
        layer(null, "AREA", "area_1", "land use", "2020", "geometry", "tags")
            .row("POINT (1 2)", 1, 2, "farm", 3, "round", Map.of("a", 1))
            .build();
    Probe copy =
        new Probe(
            job -> {
              Layer layer = job.get(FEATURES);
              ResultLayer result =
                  job.newLayer(MultiPoint.class).copy(layer.columns()).number("area", "cost");
              result.addFrom(layer.features().get(0), wkt("POINT (1 2)"), 5, Double.NaN);
              return result;
            },
            FEATURES);
    SimpleFeature feature = process(copy).with("features", given).features().get(0);
    assertThat(feature.getType().getName().getNamespaceURI()).isEqualTo("urn:vereda");
    assertThat(feature.getType().getCoordinateReferenceSystem()).isNull();
    assertThat(feature.getType().getAttributeDescriptors())
        .map(AttributeDescriptor::getLocalName)
        .containsExactly(
            "the_geom",
            "AREA_2",
            "area_1",
            "land_use",
            "_2020",
            "geometry_1",
            "tags",
            "area",
            "cost");
    assertThat(feature.getAttributes().subList(1, 9))
        .containsExactly(1, 2, "farm", 3, "round", "{a=1}", 5.0, null);
    assertThat(geometry(feature)).isEqualTo(wkt("MULTIPOINT ((1 2))"));
  }

  private static Layer read(SimpleFeatureCollection features) {
    return Probe.job(FEATURES, "features", features).get(FEATURES);
  }
}
