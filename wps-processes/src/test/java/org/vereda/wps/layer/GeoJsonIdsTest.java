package org.vereda.wps.layer;

import static org.assertj.core.api.Assertions.assertThat;

import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.junit.jupiter.api.Test;
import org.vereda.Progress;
import org.vereda.wps.limits.MemoryBudget;

/** GeoServer reads GeoJSON into a type called features, and makes up an id where there is none. */
class GeoJsonIdsTest {
  @Test
  void featuresOwnIdIsAnAttribute() throws Exception {
    Layer layer = read("features", "hut-17");
    assertThat(layer.column("id").value(layer.features().get(0))).isEqualTo("hut-17");
  }

  @Test
  void madeUpIdsAndThoseOfOtherFormatsAreNot() throws Exception {
    assertThat(read("features", null).find("id")).isEmpty();
    assertThat(read("roads", "roads.4").find("id")).isEmpty();
  }

  private static Layer read(String typeName, String id) throws Exception {
    SimpleFeatureType type = DataUtilities.createType(typeName, "geometry:Point,a:Integer");
    SimpleFeature feature = SimpleFeatureBuilder.build(type, new Object[] {null, 1}, id);
    try (MemoryBudget.Share memory = MemoryBudget.SHARED.open(Progress.NONE)) {
      return FeatureCollections.read(
          "sites", DataUtilities.collection(feature), memory, Progress.NONE);
    }
  }
}
