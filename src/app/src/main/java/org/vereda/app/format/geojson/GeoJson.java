package org.vereda.app.format.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.vereda.app.format.crs.Wgs84;
import org.vereda.app.format.layer.Table;
import org.vereda.wps.limits.Limit;

/** GeoJSON: a collection, a feature or a bare geometry, or any number of them in a row. */
public final class GeoJson {
  private GeoJson() {}

  /** Reads a layer in the CRS of its {@code crs} member. Without one it is labelled WGS 84. */
  public static SimpleFeatureCollection read(InputStream in) throws IOException {
    JsonFactory factory = factory();
    try (JsonParser json = factory.createParser(in)) {
      return new GeoJsonReader(factory, json).read();
    }
  }

  /** Writes a collection in its own CRS, which a {@code crs} member names unless it is WGS 84. */
  public static void write(SimpleFeatureCollection features, OutputStream out) throws IOException {
    try (JsonGenerator json = factory().createGenerator(out)) {
      new GeoJsonWriter(json, Table.of(features)).writeCollection();
    }
  }

  /** Writes one feature a line and nothing else. That form is always in WGS 84. */
  public static void writeLines(SimpleFeatureCollection features, OutputStream out)
      throws IOException {
    try (JsonGenerator json = factory().createGenerator(out)) {
      new GeoJsonWriter(json, Table.of(Wgs84.reproject(features))).writeLines();
    }
  }

  private static JsonFactory factory() {
    int nesting = (int) Math.min(Limit.NESTING.value(), Integer.MAX_VALUE);
    return new JsonFactoryBuilder()
        .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(nesting).build())
        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
        .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
        .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
        .rootValueSeparator("")
        .build();
  }
}
