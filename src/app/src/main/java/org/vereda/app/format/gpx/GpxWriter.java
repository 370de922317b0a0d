package org.vereda.app.format.gpx;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.PointExtracter;
import org.vereda.app.format.io.Markup;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.layer.Geometries;
import org.vereda.app.format.layer.Table;

/** Writes points as waypoints, and lines and outlines as tracks. Attributes go in extensions. */
public final class GpxWriter {
  private final Table table;
  private final Markup xml;

  private GpxWriter(Table table, Markup xml) {
    this.table = table;
    this.xml = xml;
  }

  public static void write(SimpleFeatureCollection features, OutputStream out) throws IOException {
    Table table = Table.inDegrees(features, "GPX");
    if (table.geometries().anyMatch(geometry -> geometry.getDimension() == 2)) {
      Messages.note("GPX has no polygons, so their outlines were written as tracks.");
    }
    Markup.write(out, xml -> new GpxWriter(table, xml).writeAll());
  }

  /** The standard wants all waypoints first. */
  private void writeAll() throws XMLStreamException {
    xml.open(
        "gpx",
        "version",
        "1.1",
        "creator",
        "Vereda",
        "xmlns",
        "http://www.topografix.com/GPX/1/1",
        "xmlns:vereda",
        "urn:vereda");
    for (Table.Row row : table.rows()) {
      Geometry geometry = row.geometry();
      for (Object point : geometry == null ? List.of() : PointExtracter.getPoints(geometry)) {
        if (!((Point) point).isEmpty()) {
          openPoint("wpt", ((Point) point).getCoordinate());
          describe(row);
          xml.close();
        }
      }
    }
    for (Table.Row row : table.rows()) {
      Geometry geometry = row.geometry();
      List<LineString> lines = geometry == null ? List.of() : Geometries.lines(geometry);
      if (geometry == null || geometry.isEmpty() || !lines.isEmpty()) {
        writeTrack(row, lines);
      }
    }
    xml.close();
  }

  private void writeTrack(Table.Row row, List<LineString> lines) throws XMLStreamException {
    xml.open("trk");
    describe(row);
    for (LineString line : lines) {
      xml.open("trkseg");
      for (Coordinate point : line.getCoordinates()) {
        openPoint("trkpt", point);
        xml.close();
      }
      xml.close();
    }
    xml.close();
  }

  private void openPoint(String name, Coordinate point) throws XMLStreamException {
    xml.open(
        name,
        "lat",
        Markup.decimal(point.y),
        "lon",
        Markup.decimal(Math.IEEEremainder(point.x, 360)));
    if (Double.isFinite(point.getZ())) {
      xml.text("ele", Markup.decimal(point.getZ()));
    }
  }

  private void describe(Table.Row row) throws XMLStreamException {
    String title = table.title(row);
    if (!title.isEmpty()) {
      xml.text("name", title);
    }
    xml.open("extensions");
    for (Table.Column column : table.columns()) {
      Object value = row.get(column);
      if (value != null) {
        String element = column.name().replaceAll("[^A-Za-z\\d_]|^(?![A-Za-z_])", "_");
        xml.text(
            "vereda:" + element,
            value.toString(),
            "name",
            column.name(),
            "type",
            column.type().name());
      }
    }
    xml.close();
  }
}
