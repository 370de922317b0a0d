package org.vereda.bench;

import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Geometry;
import org.vereda.wps.VeredaProcessFactory;

/** Calls the registered polygon processes on features in memory. Each gives one feature. */
final class PolygonProcesses {
  private static final VeredaProcessFactory PROCESSES = new VeredaProcessFactory();

  private PolygonProcesses() {}

  static SimpleFeatureCollection layer(List<Geometry> polygons) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("polygons");
    builder.setCRS(null);
    builder.add("shape", Geometry.class);
    SimpleFeatureBuilder features = new SimpleFeatureBuilder(builder.buildFeatureType());
    return new ListFeatureCollection(
        features.getFeatureType(),
        polygons.stream().map(it -> features.buildFeature("polygon", new Object[] {it})).toList());
  }

  static SimpleFeature union(SimpleFeatureCollection features) {
    return run("PolygonUnion", Map.of("features", features));
  }

  static SimpleFeature measure(SimpleFeatureCollection features) {
    return run("UnionMeasure", Map.of("features", features));
  }

  static SimpleFeature combine(
      SimpleFeatureCollection a, String operation, SimpleFeatureCollection b) {
    return run("PolygonBoolean", Map.of("a", a, "b", b, "operation", operation));
  }

  static double number(SimpleFeature feature, String attribute) {
    return (Double) feature.getAttribute(attribute);
  }

  private static SimpleFeature run(String name, Map<String, Object> inputs) {
    Object result =
        PROCESSES.create(new NameImpl("vereda", name)).execute(inputs, null).get("result");
    return DataUtilities.first((SimpleFeatureCollection) result);
  }
}
