package org.vereda.app.gml;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.geotools.geometry.jts.CompoundCurvedGeometry;
import org.geotools.geometry.jts.SingleCurvedGeometry;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.vereda.app.xml.XmlWriter;

/** Writes geometries and envelopes, in full precision. */
final class GeometryWriter {
  private final XmlWriter xml;
  private final boolean gml2;
  private final @Nullable String srsName;

  GeometryWriter(XmlWriter xml, Gml version, @Nullable String srsName) {
    this.xml = xml;
    this.gml2 = version == Gml.V2;
    this.srsName = srsName;
  }

  void write(Geometry geometry) throws XMLStreamException {
    geometry(geometry, srsName);
  }

  void envelope(Envelope box) throws XMLStreamException {
    String west = number(box.getMinX());
    String south = number(box.getMinY());
    String east = number(box.getMaxX());
    String north = number(box.getMaxY());
    if (gml2) {
      xml.open("gml:Box").attribute("srsName", srsName);
      xml.open("gml:coord").element("gml:X", west).element("gml:Y", south).close();
      xml.open("gml:coord").element("gml:X", east).element("gml:Y", north).close();
    } else {
      xml.open("gml:Envelope").attribute("srsDimension", 2).attribute("srsName", srsName);
      xml.element("gml:lowerCorner", west + " " + south);
      xml.element("gml:upperCorner", east + " " + north);
    }
    xml.close();
  }

  private void geometry(Geometry geometry, @Nullable String srs) throws XMLStreamException {
    if (geometry instanceof Point point) {
      CoordinateSequence position = point.getCoordinateSequence();
      open("gml:Point", dimension(position), srs);
      positions("gml:pos", position, dimension(position));
    } else if (geometry instanceof LineString line) {
      line(line, srs);
    } else if (geometry instanceof Polygon polygon) {
      polygon(polygon, srs);
    } else if (geometry instanceof MultiPoint) {
      parts(geometry, "gml:MultiPoint", "gml:pointMember", srs);
    } else if (geometry instanceof MultiLineString && gml2) {
      parts(geometry, "gml:MultiLineString", "gml:lineStringMember", srs);
    } else if (geometry instanceof MultiLineString) {
      parts(geometry, "gml:MultiCurve", "gml:curveMember", srs);
    } else if (geometry instanceof MultiPolygon && gml2) {
      parts(geometry, "gml:MultiPolygon", "gml:polygonMember", srs);
    } else if (geometry instanceof MultiPolygon) {
      parts(geometry, "gml:MultiSurface", "gml:surfaceMember", srs);
    } else {
      parts(geometry, "gml:MultiGeometry", "gml:geometryMember", srs);
    }
    xml.close();
  }

  private void parts(Geometry whole, String name, String member, @Nullable String srs)
      throws XMLStreamException {
    xml.open(name).attribute("srsName", srs);
    for (int i = 0; i < whole.getNumGeometries(); i++) {
      if (!whole.getGeometryN(i).isEmpty()) {
        xml.open(member);
        geometry(whole.getGeometryN(i), null);
        xml.close();
      }
    }
  }

  private void line(LineString line, @Nullable String srs) throws XMLStreamException {
    if (!keepsArcs(line)) {
      CoordinateSequence points = line.getCoordinateSequence();
      open("gml:LineString", dimension(points), srs);
      positions("gml:posList", points, dimension(points));
      return;
    }
    open("gml:Curve", 2, srs);
    xml.open("gml:segments");
    for (LineString piece : pieces(line)) {
      if (piece instanceof SingleCurvedGeometry<?> arcs) {
        xml.open("gml:ArcString").attribute("interpolation", "circularArc3Points");
        positions(
            "gml:posList", new PackedCoordinateSequence.Double(arcs.getControlPoints(), 2, 0), 2);
      } else {
        xml.open("gml:LineStringSegment");
        positions("gml:posList", piece.getCoordinateSequence(), 2);
      }
      xml.close();
    }
    xml.close();
  }

  private void polygon(Polygon polygon, @Nullable String srs) throws XMLStreamException {
    LineString shell = polygon.getExteriorRing();
    int dimension = keepsArcs(shell) ? 2 : dimension(shell.getCoordinateSequence());
    open("gml:Polygon", dimension, srs);
    ring(gml2 ? "gml:outerBoundaryIs" : "gml:exterior", shell, dimension);
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      ring(gml2 ? "gml:innerBoundaryIs" : "gml:interior", polygon.getInteriorRingN(i), dimension);
    }
  }

  private void ring(String role, LineString ring, int dimension) throws XMLStreamException {
    if (keepsArcs(ring)) {
      xml.open(role, "gml:Ring");
      for (LineString piece : pieces(ring)) {
        xml.open("gml:curveMember");
        geometry(piece, null);
        xml.close();
      }
    } else {
      xml.open(role, "gml:LinearRing");
      positions("gml:posList", ring.getCoordinateSequence(), dimension);
    }
    xml.close(2);
  }

  private boolean keepsArcs(LineString line) {
    return !gml2
        && (line instanceof SingleCurvedGeometry || line instanceof CompoundCurvedGeometry);
  }

  private static List<LineString> pieces(LineString line) {
    return line instanceof CompoundCurvedGeometry<?> curve ? curve.getComponents() : List.of(line);
  }

  private void open(String name, int dimension, @Nullable String srs) throws XMLStreamException {
    xml.open(name).attribute("srsDimension", gml2 ? null : dimension).attribute("srsName", srs);
  }

  private void positions(String gml3Name, CoordinateSequence points, int dimension)
      throws XMLStreamException {
    String separator = gml2 ? "," : " ";
    xml.open(gml2 ? "gml:coordinates" : gml3Name);
    for (int i = 0; i < points.size(); i++) {
      xml.raw(i == 0 ? "" : " ");
      xml.raw(number(points.getX(i))).raw(separator).raw(number(points.getY(i)));
      if (dimension == 3) {
        xml.raw(separator).raw(number(points.getZ(i)));
      }
    }
    xml.close();
  }

  /** 3 only where every point has a height. */
  private static int dimension(CoordinateSequence points) {
    for (int i = 0; i < points.size(); i++) {
      if (Double.isNaN(points.getZ(i))) {
        return 2;
      }
    }
    return 3;
  }

  private static String number(double value) {
    return NumberOutput.toString(value, true);
  }
}
