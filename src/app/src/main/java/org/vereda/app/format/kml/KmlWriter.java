package org.vereda.app.format.kml;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vereda.app.format.io.Markup;
import org.vereda.app.format.layer.Geometries;
import org.vereda.app.format.layer.Table;

/** Writes a placemark a feature, which lies on the ground and has its attributes as typed data. */
public final class KmlWriter {
  private static final String SCHEMA = "attributes";

  private final Table table;
  private final Markup xml;

  private KmlWriter(Table table, Markup xml) {
    this.table = table;
    this.xml = xml;
  }

  public static void write(SimpleFeatureCollection features, String layer, OutputStream out)
      throws IOException {
    Table table = Table.inDegrees(features, "KML");
    Markup.write(out, xml -> new KmlWriter(table, xml).writeAll(layer));
  }

  public static void writeZipped(SimpleFeatureCollection features, String layer, OutputStream out)
      throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.putNextEntry(new ZipEntry("doc.kml"));
    write(features, layer, zip);
    zip.finish();
  }

  private void writeAll(String layer) throws XMLStreamException {
    xml.open("kml", "xmlns", "http://www.opengis.net/kml/2.2").open("Document").text("name", layer);
    // Without a style, Google Earth hides the ground under white polygons.
    xml.open("Style", "id", "result");
    xml.open("LineStyle").text("color", "ff1f4fe0").text("width", "3").close();
    xml.open("PolyStyle").text("color", "501f4fe0").close().close();
    xml.open("Schema", "name", SCHEMA, "id", SCHEMA);
    for (Table.Column column : table.columns()) {
      xml.open("SimpleField", "name", column.name(), "type", typeName(column)).close();
    }
    xml.close();
    for (Table.Row row : table.rows()) {
      writePlacemark(row);
    }
    xml.close().close();
  }

  private void writePlacemark(Table.Row row) throws XMLStreamException {
    xml.open("Placemark");
    String title = table.title(row);
    if (!title.isEmpty()) {
      xml.text("name", title);
    }
    xml.text("styleUrl", "#result")
        .open("ExtendedData")
        .open("SchemaData", "schemaUrl", "#" + SCHEMA);
    for (Table.Column column : table.columns()) {
      Object value = row.get(column);
      if (value != null) {
        xml.text(
            "SimpleData",
            value instanceof Boolean flag ? (flag ? "1" : "0") : value.toString(),
            "name",
            column.name());
      }
    }
    xml.close().close();
    Geometry geometry = row.geometry();
    if (geometry != null) {
      writeShape(geometry);
    }
    xml.close();
  }

  private void writeShape(Geometry shape) throws XMLStreamException {
    if (shape.isEmpty()) {
      return;
    }
    if (shape instanceof Point) {
      xml.open("Point").text("coordinates", coordinates(shape));
    } else if (shape instanceof LineString) {
      xml.open("LineString").text("tessellate", "1").text("coordinates", coordinates(shape));
    } else if (shape instanceof Polygon polygon) {
      xml.open("Polygon").text("tessellate", "1");
      String side = "outerBoundaryIs";
      for (LinearRing ring : Geometries.rings(polygon)) {
        xml.open(side).open("LinearRing").text("coordinates", coordinates(ring)).close().close();
        side = "innerBoundaryIs";
      }
    } else {
      xml.open("MultiGeometry");
      for (int i = 0; i < shape.getNumGeometries(); i++) {
        writeShape(shape.getGeometryN(i));
      }
    }
    xml.close();
  }

  private static String coordinates(Geometry shape) {
    return Arrays.stream(shape.getCoordinates())
        .map(
            point ->
                DoubleStream.of(point.x, point.y, point.getZ())
                    .filter(Double::isFinite)
                    .mapToObj(Markup::decimal)
                    .collect(joining(",")))
        .collect(joining(" "));
  }

  /** KML's whole numbers have 32 bits, and a reader would cut longer ones. */
  private String typeName(Table.Column column) {
    return switch (column.type()) {
      case BOOLEAN -> "bool";
      case WHOLE ->
          table.rows().stream()
                  .anyMatch(
                      row -> row.get(column) instanceof Long whole && whole != whole.intValue())
              ? "string"
              : "int";
      case REAL -> "double";
      case TEXT -> "string";
    };
  }
}
