package org.vereda.app.gml;

import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.geotools.geometry.jts.CircularString;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;
import org.vereda.app.xml.XmlReader;

/** Reads the simple-features geometries of every GML version, and arcs as chords. */
final class GeometryReader {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** How far chords may stray from an arc string, as a fraction of its control points' extent. */
  private static final double CHORD_ERROR = 1e-4;

  private final XmlReader xml;
  private final LayerCrs crs;
  private final Positions positions;

  GeometryReader(XmlReader xml, LayerCrs crs) {
    this.xml = xml;
    this.crs = crs;
    this.positions = new Positions(xml, crs);
  }

  /** Consumes the geometry on which the cursor stands. */
  Geometry read() throws XMLStreamException {
    return geometry(2);
  }

  private Geometry geometry(int inheritedDimension) throws XMLStreamException {
    crs.declare(xml.attribute("srsName"));
    int dimension = positions.dimension(inheritedDimension);
    return switch (xml.name()) {
      case "Point" -> point(positions.read(dimension));
      case "LineString", "LineStringSegment", "LinearRing" -> line(positions.read(dimension));
      case "Arc", "ArcString" -> chords(positions.read(dimension));
      case "Curve", "CompositeCurve", "Ring" -> joined(members(LineString.class, dimension));
      case "Polygon", "PolygonPatch", "Triangle", "Rectangle" -> polygon(dimension);
      case "MultiPoint" ->
          FACTORY.createMultiPoint(members(Point.class, dimension).toArray(Point[]::new));
      case "MultiLineString", "MultiCurve" ->
          FACTORY.createMultiLineString(
              members(LineString.class, dimension).toArray(LineString[]::new));
      case "MultiPolygon", "MultiSurface", "CompositeSurface", "TriangulatedSurface", "Tin" ->
          FACTORY.createMultiPolygon(members(Polygon.class, dimension).toArray(Polygon[]::new));
      case "Surface" -> FACTORY.buildGeometry(members(Polygon.class, dimension));
      case "MultiGeometry" ->
          FACTORY.createGeometryCollection(
              members(Geometry.class, dimension).toArray(Geometry[]::new));
      default ->
          throw new BadInputException(
              "The GML has " + xml.name() + " where a geometry belongs. Send simple features.");
    };
  }

  /** The geometries two levels down, whatever the member elements between are called. */
  private <T extends Geometry> List<T> members(Class<T> type, int dimension)
      throws XMLStreamException {
    String whole = xml.name();
    List<T> members = new ArrayList<>();
    while (xml.nextChild()) {
      if (xml.attribute("href") != null) {
        throw new BadInputException("A " + whole + " has a part given by link. Write it in place.");
      }
      if (xml.name().equals("boundedBy")) {
        xml.skip();
        continue;
      }
      while (xml.nextChild()) {
        Geometry member = geometry(dimension);
        // A Surface of several patches may be one member of a MultiSurface.
        int parts = type.isInstance(member) ? 1 : member.getNumGeometries();
        for (int i = 0; i < parts; i++) {
          Geometry part = type.isInstance(member) ? member : member.getGeometryN(i);
          if (!type.isInstance(part)) {
            throw new BadInputException(
                "A " + whole + " holds a " + part.getGeometryType() + ". Take it out.");
          }
          members.add(type.cast(part));
        }
      }
    }
    return members;
  }

  /** The schema puts the outer ring first. */
  private Polygon polygon(int dimension) throws XMLStreamException {
    List<LinearRing> rings =
        members(LineString.class, dimension).stream().map(GeometryReader::ring).toList();
    if (rings.isEmpty()) {
      return FACTORY.createPolygon();
    }
    return FACTORY.createPolygon(
        rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
  }

  private static LinearRing ring(LineString line) {
    if (!line.isClosed() || line.getNumPoints() < LinearRing.MINIMUM_VALID_SIZE) {
      throw new BadInputException("A ring is not closed. Repeat its first position at its end.");
    }
    return FACTORY.createLinearRing(line.getCoordinates());
  }

  private static Point point(Coordinate[] points) {
    if (points.length > 1) {
      throw new BadInputException("A Point has " + points.length + " positions. Give it one.");
    }
    return points.length == 0 ? FACTORY.createPoint() : FACTORY.createPoint(points[0]);
  }

  private static LineString line(Coordinate[] points) {
    if (points.length == 1) {
      throw new BadInputException("A line has only one position. Give it two or more.");
    }
    return FACTORY.createLineString(points);
  }

  private static LineString joined(List<LineString> pieces) {
    var points = new CoordinateList();
    pieces.forEach(piece -> points.add(piece.getCoordinates(), false));
    return line(points.toCoordinateArray());
  }

  private LineString chords(Coordinate[] controls) {
    if (controls.length < 3 || controls.length % 2 == 0) {
      throw new BadInputException(
          "An arc string has " + controls.length + " positions. Give 3, and 2 more for each arc.");
    }
    double tolerance = CHORD_ERROR * CoordinateArrays.envelope(controls).getDiameter();
    if (tolerance == 0 || Double.isInfinite(tolerance)) {
      return line(controls);
    }
    var points = new CoordinateList();
    for (int i = 0; i + 2 < controls.length; i += 2) {
      Coordinate start = controls[i];
      Coordinate middle = controls[i + 1];
      Coordinate end = controls[i + 2];
      double[] arc = {start.x, start.y, middle.x, middle.y, end.x, end.y};
      Coordinate[] chords = new CircularString(arc, FACTORY, tolerance).getCoordinates();
      positions.countMore(chords.length);
      points.add(chords, false);
    }
    return line(points.toCoordinateArray());
  }
}
