package org.vereda.app.format.geojson;

import static org.vereda.app.format.layer.Geometries.FACTORY;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.layer.Geometries;
import org.vereda.app.format.layer.GeometryKind;
import org.vereda.planar.collect.DoubleList;

/** Reads a {@code coordinates} member, which may come before the type that gives it meaning. */
final class GeoJsonCoordinates {
  /** A position, a list of positions, or a list of deeper lists. */
  sealed interface Nest {}

  private record Position(PackedCoordinateSequence.Double point) implements Nest {}

  private record Positions(PackedCoordinateSequence.Double points) implements Nest {}

  private record Lists(List<Nest> parts) implements Nest {}

  private static final Nest EMPTY = new Lists(List.of());

  private final JsonParser json;
  private final DoubleList xyz = new DoubleList();
  private boolean hasZ;

  GeoJsonCoordinates(JsonParser json) {
    this.json = json;
  }

  /** Reads the array that starts at the current token. */
  Nest read() throws IOException {
    enterArray();
    return readRestOfArray();
  }

  // The current token is the first inside the array.
  private Nest readRestOfArray() throws IOException {
    if (json.currentToken() == JsonToken.END_ARRAY) {
      return EMPTY;
    }
    if (json.currentToken().isScalarValue()) {
      readPosition();
      return new Position(takePoints());
    }
    enterArray();
    if (json.currentToken().isScalarValue()) {
      readPosition();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        enterArray();
        readPosition();
      }
      return new Positions(takePoints());
    }
    List<Nest> parts = new ArrayList<>();
    parts.add(readRestOfArray());
    while (json.nextToken() != JsonToken.END_ARRAY) {
      parts.add(read());
    }
    return new Lists(parts);
  }

  private void enterArray() throws IOException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw misshapen();
    }
    json.nextToken();
  }

  private void readPosition() throws IOException {
    xyz.add(ordinate());
    json.nextToken();
    xyz.add(ordinate());
    double z = Double.NaN;
    for (int axis = 2; json.nextToken() != JsonToken.END_ARRAY; axis++) {
      double value = json.currentToken() == JsonToken.VALUE_NULL ? Double.NaN : ordinate();
      if (axis == 2) {
        z = value;
        hasZ = true;
      }
    }
    xyz.add(z);
  }

  private double ordinate() throws IOException {
    if (json.currentToken().isNumeric()) {
      return json.getDoubleValue();
    }
    try {
      return Double.parseDouble(json.getText());
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "a position needs two or three numbers, and has "
              + Messages.excerpt(json.getText())
              + " in place of one. Mend it.",
          e);
    }
  }

  private PackedCoordinateSequence.Double takePoints() {
    int dimension = hasZ ? 3 : 2;
    double[] ordinates = new double[xyz.size() / 3 * dimension];
    for (int from = 0, to = 0; to < ordinates.length; from += 3) {
      for (int axis = 0; axis < dimension; axis++) {
        ordinates[to++] = xyz.get(from + axis);
      }
    }
    xyz.clear();
    hasZ = false;
    return Geometries.points(ordinates, dimension);
  }

  static Geometry toGeometry(String type, @Nullable Nest coordinates) {
    Function<Nest, Geometry> builder =
        switch (type.toLowerCase(Locale.ROOT)) {
          case "point" -> GeoJsonCoordinates::point;
          case "multipoint" -> nest -> FACTORY.createMultiPoint(points(nest));
          case "linestring" -> GeoJsonCoordinates::line;
          case "multilinestring" ->
              nest -> GeometryKind.MULTILINESTRING.collect(parts(nest, GeoJsonCoordinates::line));
          case "polygon" -> GeoJsonCoordinates::polygon;
          case "multipolygon" ->
              nest -> GeometryKind.MULTIPOLYGON.collect(parts(nest, GeoJsonCoordinates::polygon));
          default -> throw unknown(type);
        };
    if (coordinates == null) {
      throw new BadInputException("a " + type + " has no coordinates. Save it again as GeoJSON.");
    }
    return builder.apply(coordinates);
  }

  private static Point point(Nest nest) {
    if (nest instanceof Position position) {
      return FACTORY.createPoint(position.point());
    }
    if (nest.equals(EMPTY)) {
      return FACTORY.createPoint();
    }
    throw misshapen();
  }

  private static LineString line(Nest nest) {
    return Geometries.line(points(nest));
  }

  private static Polygon polygon(Nest nest) {
    return Geometries.polygon(parts(nest, ring -> Geometries.ring(points(ring))));
  }

  private static PackedCoordinateSequence.Double points(Nest nest) {
    if (nest instanceof Positions positions) {
      return positions.points();
    }
    if (nest.equals(EMPTY)) {
      return Geometries.points(new double[0], 2);
    }
    throw misshapen();
  }

  private static <T> List<T> parts(Nest nest, Function<Nest, T> builder) {
    if (nest instanceof Lists lists) {
      return lists.parts().stream().map(builder).toList();
    }
    throw misshapen();
  }

  private static BadInputException misshapen() {
    return new BadInputException(
        "the brackets of the coordinates do not fit the type of geometry. Check their depth.");
  }

  private static BadInputException unknown(String type) {
    String cause =
        type.isEmpty()
            ? "an object has no type"
            : Messages.excerpt(type) + " is not a geometry, a feature or a list of features";
    return new BadInputException(cause + ". Save it again as GeoJSON.");
  }
}
