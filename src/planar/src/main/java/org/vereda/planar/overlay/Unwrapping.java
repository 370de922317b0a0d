package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.BadInputException;
import org.vereda.Internal;

/**
 * Lays shapes in degrees out in one piece, on a map that is cut at the widest gap between them.
 * Edges go the short way, and longitudes may pass 180. {@link Antimeridian#wrap} is the way back.
 */
@Internal
public final class Unwrapping {
  /** A copy of a point, line or polygon, and the longitudes that it spans. */
  private record Component(Geometry shape, double west, double east) {}

  private Unwrapping() {}

  /** Returns copies. Shapes that leave no meridian free are refused. */
  public static List<Geometry> of(List<Geometry> geometries) {
    List<Geometry> copies = geometries.stream().map(Geometry::copy).toList();
    List<Component> components = new ArrayList<>();
    copies.forEach(copy -> collect(copy, components));
    components.sort(Comparator.comparingDouble(Component::west));
    double east = components.stream().mapToDouble(Component::east).max().orElse(0) - 360;
    double widest = components.isEmpty() ? 360 : 0;
    int first = 0;
    for (int i = 0; i < components.size(); i++) {
      if (components.get(i).west - east > widest) {
        widest = components.get(i).west - east;
        first = i;
      }
      east = Math.max(east, components.get(i).east);
    }
    if (widest == 0) {
      throw goesRound();
    }
    components.subList(0, first).forEach(it -> shift(it.shape, 1));
    copies.forEach(Geometry::geometryChanged);
    return copies;
  }

  /** A point, moved by whole turns to within 180 degrees of another. */
  public static Coordinate near(Coordinate point, Coordinate other) {
    return new Coordinate(point.x - 360 * Math.rint((point.x - other.x) / 360), point.y);
  }

  private static void collect(Geometry geometry, List<Component> components) {
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        collect(geometry.getGeometryN(i), components);
      }
    } else if (!geometry.isEmpty()) {
      Antimeridian.checkLongitudes(geometry);
      if (geometry instanceof Polygon polygon) {
        unwrap(polygon.getExteriorRing());
        double middle = polygon.getExteriorRing().getEnvelopeInternal().centre().x;
        for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
          LineString hole = polygon.getInteriorRingN(i);
          if (!hole.isEmpty()) {
            unwrap(hole);
            shift(hole, (int) Math.rint((middle - hole.getCoordinate().x) / 360));
          }
        }
      } else if (geometry instanceof LineString line) {
        unwrap(line);
      }
      shift(geometry, -(int) Math.floor((Overlay.extent(geometry).getMinX() + 180) / 360));
      Envelope box = Overlay.extent(geometry);
      components.add(new Component(geometry, box.getMinX(), box.getMaxX()));
    }
  }

  private static void unwrap(LineString line) {
    int[] turns = Antimeridian.turns(line.getCoordinates());
    if (line instanceof LinearRing && turns[turns.length - 1] != 0) {
      throw goesRound();
    }
    CoordinateSequence points = line.getCoordinateSequence();
    for (int i = 0; i < turns.length; i++) {
      points.setOrdinate(i, CoordinateSequence.X, points.getX(i) + 360.0 * turns[i]);
    }
    line.geometryChanged();
  }

  private static void shift(Geometry geometry, int turns) {
    if (turns != 0) {
      geometry.apply(AffineTransformation.translationInstance(360.0 * turns, 0));
    }
  }

  private static BadInputException goesRound() {
    return new BadInputException(
        "the shapes go right round the globe, so no flat map holds them in one piece. Use the"
            + " family rhumb or greatCircle.");
  }
}
