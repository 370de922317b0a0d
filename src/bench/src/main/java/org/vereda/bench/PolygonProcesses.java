package org.vereda.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Geometry;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.wps.VeredaProcessFactory;

/** Calls the registered polygon processes on features in memory. */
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

  static SimpleFeatureCollection intersect(SimpleFeatureCollection a, SimpleFeatureCollection b) {
    return all("LayerOverlay", Map.of("a", a, "b", b, "operation", "intersection"));
  }

  static Path file(String outsideLayer) {
    return Data.outside("polygons/data/" + outsideLayer + ".geojson.gz");
  }

  static SimpleFeatureCollection read(String outsideLayer) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file(outsideLayer)))) {
      return GeoJson.read(in);
    }
  }

  static double number(SimpleFeature feature, String attribute) {
    return (Double) feature.getAttribute(attribute);
  }

  private static SimpleFeature run(String name, Map<String, Object> inputs) {
    return DataUtilities.first(all(name, inputs));
  }

  private static SimpleFeatureCollection all(String name, Map<String, Object> inputs) {
    return (SimpleFeatureCollection)
        Objects.requireNonNull(
            PROCESSES.create(new NameImpl("vereda", name)).execute(inputs, null).get("result"));
  }
}
