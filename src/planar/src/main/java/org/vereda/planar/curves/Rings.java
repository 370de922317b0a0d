package org.vereda.planar.curves;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.vereda.BadInputException;
import org.vereda.Internal;

/** Takes geometries apart into circular lists of a plane's points. */
@Internal
public final class Rings {
  private Rings() {}

  /** The polygons in a geometry that are not empty. */
  public static List<Polygon> polygons(Geometry geometry) {
    List<Polygon> polygons = new ArrayList<>();
    PolygonExtracter.getPolygons(geometry, polygons);
    polygons.removeIf(Geometry::isEmpty);
    return polygons;
  }

  /** As {@link #polygons}, but refuses points and lines. */
  public static List<Polygon> onlyPolygons(Geometry geometry) {
    List<Polygon> polygons = polygons(geometry);
    if (polygons.stream().mapToInt(Geometry::getNumPoints).sum() != geometry.getNumPoints()) {
      throw new BadInputException("this algorithm takes no points or lines. Give only polygons.");
    }
    return polygons;
  }

  /** The vertices of each line and ring in a geometry. */
  public static List<Coordinate[]> paths(Geometry geometry) {
    List<LineString> lines = new ArrayList<>();
    LinearComponentExtracter.getLines(geometry, lines);
    return lines.stream().filter(line -> !line.isEmpty()).map(Geometry::getCoordinates).toList();
  }

  public static void requireFinite(Coordinate position) {
    if (!position.isValid()) {
      throw new BadInputException(
          "(%s, %s) is no position. Remove or repair that vertex."
              .formatted(position.x, position.y));
    }
  }

  /** The vertices of a closed path, with none that repeats the one before. */
  public static <P> List<P> of(Plane<P> plane, Coordinate[] closed) {
    List<P> ring = new ArrayList<>();
    for (P point : plane.points(closed)) {
      if (ring.isEmpty() || plane.compare(at(ring, -1), point) != 0) {
        ring.add(point);
      }
    }
    if (ring.size() > 1) {
      ring.remove(ring.size() - 1);
    }
    return ring;
  }

  /** The vertices where a simple ring turns, anticlockwise from the leftmost. */
  public static <P> List<P> corners(Plane<P> plane, List<P> ring) {
    int first = ring.indexOf(Collections.min(ring, plane));
    int way = turn(plane, ring, first);
    List<P> corners = new ArrayList<>();
    for (int i = 0; i < ring.size(); i++) {
      if (turn(plane, ring, first + way * i) != 0) {
        corners.add(at(ring, first + way * i));
      }
    }
    return corners;
  }

  /** Whether the corners of a simple ring all turn left (Figueiredo, proposition 3.7.1). */
  public static <P> boolean isConvex(Plane<P> plane, List<P> corners) {
    for (int i = 0; i < corners.size(); i++) {
      if (turn(plane, corners, i) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns 1 where the ring turns left, -1 where right, and 0 where it goes straight on. */
  public static <P> int turn(Plane<P> plane, List<P> ring, int vertex) {
    return plane.orientation(at(ring, vertex - 1), at(ring, vertex), at(ring, vertex + 1));
  }

  /** Any index names a vertex: -1 is the last. */
  public static <P> P at(List<P> ring, int index) {
    return ring.get(Math.floorMod(index, ring.size()));
  }
}
