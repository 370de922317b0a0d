package org.vereda.terrain.draft;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;

/** The single shapes in a geometry, by kind, leaving out the empty ones. */
public record Parts(List<Point> points, List<LineString> lines, List<Polygon> polygons) {
  public static Parts of(Geometry geometry) {
    for (Coordinate position : geometry.getCoordinates()) {
      if (!position.isValid()) {
        throw new BadInputException(
            "(%s, %s) is no position. Give finite coordinates.".formatted(position.x, position.y));
      }
    }
    Parts parts = new Parts(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    parts.add(geometry);
    return parts;
  }

  /** The shell of a polygon, and then its holes. */
  public static List<LineString> rings(Polygon polygon) {
    List<LineString> rings = new ArrayList<>(List.of(polygon.getExteriorRing()));
    for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
      rings.add(polygon.getInteriorRingN(hole));
    }
    return rings;
  }

  private void add(Geometry geometry) {
    if (geometry.isEmpty()) {
      return;
    }
    if (geometry instanceof Point point) {
      points.add(point);
    } else if (geometry instanceof LineString line) {
      lines.add(line);
    } else if (geometry instanceof Polygon polygon) {
      polygons.add(polygon);
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        add(geometry.getGeometryN(i));
      }
    }
  }
}
