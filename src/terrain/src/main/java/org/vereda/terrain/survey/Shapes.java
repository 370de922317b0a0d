package org.vereda.terrain.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.vereda.BadInputException;
import org.vereda.terrain.draft.Parts;

/**
 * One input of a survey, sorted by kind.
 *
 * @param raised the lines that have heights
 * @param draped the lines that have none
 */
record Shapes(
    String input, List<Coordinate> points, List<Coordinate[]> raised, List<Coordinate[]> draped) {
  static Shapes of(String input, List<? extends Geometry> geometries) {
    Shapes shapes = new Shapes(input, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Geometry geometry : geometries) {
      Parts parts = Parts.of(geometry);
      parts.points().forEach(point -> shapes.points.add(point.getCoordinate()));
      parts.lines().forEach(shapes::add);
      parts.polygons().forEach(polygon -> Parts.rings(polygon).forEach(shapes::add));
    }
    return shapes;
  }

  static Shapes ofLines(String input, List<? extends Geometry> geometries) {
    Shapes shapes = of(input, geometries);
    if (!shapes.points.isEmpty()) {
      throw shapes.refusal(shapes.points.get(0), "is a point. Give lines.");
    }
    return shapes;
  }

  static boolean isLevel(Coordinate[] line) {
    return Arrays.stream(line).allMatch(vertex -> vertex.getZ() == line[0].getZ());
  }

  void requireHeights() {
    String cause = "has no height. Give every point and line a finite z.";
    if (!draped.isEmpty()) {
      throw refusal(draped.get(0)[0], cause);
    }
    for (Coordinate point : points) {
      if (!hasHeight(point)) {
        throw refusal(point, cause);
      }
    }
  }

  private void add(LineString shape) {
    Coordinate[] line = shape.getCoordinates();
    if (line.length == 0) {
      return;
    }
    if (Arrays.stream(line).anyMatch(vertex -> hasHeight(vertex) != hasHeight(line[0]))) {
      throw refusal(line[0], "has heights at only some of its vertices. Give one at each.");
    }
    (hasHeight(line[0]) ? raised : draped).add(line);
  }

  private static boolean hasHeight(Coordinate position) {
    return Double.isFinite(position.getZ());
  }

  private BadInputException refusal(Coordinate place, String cause) {
    return new BadInputException(
        "%s: the shape at (%s, %s) %s".formatted(input, place.x, place.y, cause));
  }
}
