package org.vereda.app.format.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.OptionalInt;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.layer.Geometries;
import org.vereda.app.format.layer.Table;

/** Writes GeoJSON with one feature a line, and numbers that read back bit for bit. */
final class GeoJsonWriter {
  private final JsonGenerator json;
  private final Table table;

  GeoJsonWriter(JsonGenerator json, Table table) {
    this.json = json;
    this.table = table;
  }

  void writeCollection() throws IOException {
    json.writeRaw("{\"type\":\"FeatureCollection\",");
    if (table.crs() != null) {
      writeCrs(table.crs());
    }
    json.writeRaw("\"features\":[");
    String separator = "\n";
    for (Table.Row row : table.rows()) {
      json.writeRaw(separator);
      writeFeature(row);
      separator = ",\n";
    }
    json.writeRaw("\n]}\n");
  }

  void writeLines() throws IOException {
    for (Table.Row row : table.rows()) {
      writeFeature(row);
      json.writeRaw('\n');
    }
  }

  private void writeCrs(CoordinateReferenceSystem crs) throws IOException {
    OptionalInt code = Crs.epsgCode(crs);
    if (!Crs.isWgs84(code)) {
      json.writeRaw("\"crs\":{\"type\":\"name\",\"properties\":{\"name\":");
      json.writeString(
          code.isPresent() ? "urn:ogc:def:crs:EPSG::" + code.getAsInt() : Crs.wkt(crs));
      json.writeRaw("}},");
    }
  }

  private void writeFeature(Table.Row row) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeObjectFieldStart("properties");
    for (Table.Column column : table.columns()) {
      json.writeObjectField(column.name(), row.get(column));
    }
    json.writeEndObject();
    json.writeFieldName("geometry");
    writeGeometry(row.geometry());
    json.writeEndObject();
  }

  private void writeGeometry(@Nullable Geometry geometry) throws IOException {
    if (geometry == null) {
      json.writeNull();
      return;
    }
    String type = geometry instanceof LineString ? "LineString" : geometry.getGeometryType();
    json.writeStartObject();
    json.writeStringField("type", type);
    if (type.equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      json.writeArrayFieldStart("geometries");
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        writeGeometry(geometry.getGeometryN(i));
      }
      json.writeEndArray();
    } else {
      json.writeFieldName("coordinates");
      writeCoordinates(geometry);
    }
    json.writeEndObject();
  }

  private void writeCoordinates(Geometry geometry) throws IOException {
    if (geometry instanceof Point point && !point.isEmpty()) {
      writePosition(point.getCoordinateSequence(), 0);
      return;
    }
    json.writeStartArray();
    if (geometry instanceof LineString line) {
      for (int i = 0; i < line.getNumPoints(); i++) {
        writePosition(line.getCoordinateSequence(), i);
      }
    } else if (geometry instanceof Polygon polygon) {
      for (LinearRing ring : Geometries.rings(polygon)) {
        writeCoordinates(ring);
      }
    } else if (!geometry.isEmpty()) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        writeCoordinates(geometry.getGeometryN(i));
      }
    }
    json.writeEndArray();
  }

  private void writePosition(CoordinateSequence points, int i) throws IOException {
    json.writeStartArray();
    json.writeNumber(points.getX(i));
    json.writeNumber(points.getY(i));
    if (!Double.isNaN(points.getZ(i))) {
      json.writeNumber(points.getZ(i));
    }
    json.writeEndArray();
  }
}
