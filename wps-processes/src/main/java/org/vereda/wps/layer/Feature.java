package org.vereda.wps.layer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;

/** One feature of an input layer. Its attributes are read through a {@link Column}. */
public final class Feature {
  private final String input;
  private final int position;
  private final Geometry geometry;
  private final @Nullable Object[] values;

  Feature(String input, int position, Geometry geometry, @Nullable Object[] values) {
    this.input = input;
    this.position = position;
    this.geometry = geometry;
    this.values = values;
  }

  /** The place in its layer, from 0. */
  public int position() {
    return position;
  }

  /** The geometry, which is empty where the user's has none. It is the host's: do not change it. */
  public Geometry geometry() {
    return geometry;
  }

  /** The points, lines and polygons in it that are not empty. */
  public List<Geometry> parts() {
    return flatten(geometry, new ArrayList<>());
  }

  /** The parts that are not empty. A feature with parts of another kind is refused. */
  public List<Polygon> polygons() {
    return parts(Polygon.class, "polygons");
  }

  /** As {@link #polygons}. */
  public List<LineString> lines() {
    return parts(LineString.class, "lines");
  }

  /** As {@link #polygons}. */
  public List<Point> points() {
    return parts(Point.class, "points");
  }

  /** An error that names the input and this feature. The complaint goes on from there: "is...". */
  public BadInputException refuse(String complaint) {
    Coordinate at = geometry.getCoordinate();
    String place = at == null ? "" : " (" + Numbers.show(at.x) + ", " + Numbers.show(at.y) + ")";
    return new BadInputException(input + ": feature " + position + place + " " + complaint);
  }

  @Nullable Object value(int index) {
    return values[index];
  }

  /** At most what its text and binary values hold. */
  long textBytes() {
    long bytes = 0;
    for (Object value : values) {
      if (value instanceof String text) {
        bytes += (long) Character.BYTES * text.length();
      } else if (value instanceof byte[] blob) {
        bytes += blob.length;
      }
    }
    return bytes;
  }

  Feature withGeometry(Geometry moved) {
    return new Feature(input, position, moved, values);
  }

  private <G extends Geometry> List<G> parts(Class<G> type, String plural) {
    List<G> parts = new ArrayList<>(geometry.getNumGeometries());
    for (Geometry part : flatten(geometry, new ArrayList<>())) {
      if (!type.isInstance(part)) {
        throw refuse("holds a " + part.getGeometryType() + ". Give only " + plural + ".");
      }
      parts.add(type.cast(part));
    }
    return parts;
  }

  static List<Geometry> flatten(Geometry geometry, List<Geometry> parts) {
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        flatten(geometry.getGeometryN(i), parts);
      }
    } else if (!geometry.isEmpty()) {
      parts.add(geometry);
    }
    return parts;
  }
}
