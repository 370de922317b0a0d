package org.vereda.app.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTWriter;

/** Layers from and to text, for tests. */
final class Layers {
  private Layers() {}

  /** Reads GeoJSON that is written with single quotes. */
  static SimpleFeatureCollection geoJson(String text) throws IOException {
    return GeoJson.read(new ByteArrayInputStream(text.replace('\'', '"').getBytes(UTF_8)));
  }

  static List<String> wkt(SimpleFeatureCollection layer) {
    List<String> all = new ArrayList<>();
    for (var feature : DataUtilities.list(layer)) {
      Geometry geometry = (Geometry) feature.getDefaultGeometry();
      all.add(geometry == null ? null : new WKTWriter(3).write(geometry));
    }
    return all;
  }

  static List<Object> column(SimpleFeatureCollection layer, String name) {
    return DataUtilities.list(layer).stream().map(feature -> feature.getAttribute(name)).toList();
  }

  static int epsg(SimpleFeatureCollection layer) {
    return Crs.epsgCode(layer.getSchema().getCoordinateReferenceSystem()).orElseThrow();
  }
}
