package org.vereda.terrain.draft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.vereda.planar.predicates.Predicates;
import org.vereda.terrain.tin.Dem;
import org.vereda.terrain.tin.Tin;

/** Small TINs to cut, and measures of what comes out. */
public final class Tins {
  private Tins() {}

  public static Geometry wkt(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** A square grid whose heights are a function of column and row. */
  public static Tin grid(int squares, AffineTransformation toMap, DoubleBinaryOperator height) {
    int side = squares + 1;
    double[] heights = new double[side * side];
    for (int cell = 0; cell < heights.length; cell++) {
      int row = cell / side;
      heights[cell] = height.applyAsDouble(cell % side, row);
    }
    return Tin.of(new Dem(side, side, heights, toMap));
  }

  public static Coordinate position(Tin tin, int vertex) {
    return new Coordinate(tin.x(vertex), tin.y(vertex), tin.z(vertex));
  }

  public static Triangle triangle(Tin tin, int face) {
    return new Triangle(
        position(tin, tin.corner(face, 0)),
        position(tin, tin.corner(face, 1)),
        position(tin, tin.corner(face, 2)));
  }

  public static double width(Tin tin, int face) {
    return 2 * triangle(tin, face).area() / triangle(tin, face).longestSideLength();
  }

  public static double area(Tin tin, IntPredicate faces) {
    return IntStream.range(0, tin.faceCount())
        .filter(faces)
        .mapToDouble(face -> triangle(tin, face).area())
        .sum();
  }

  public static double area(Tin tin) {
    return area(tin, face -> true);
  }

  /** The length of the edges that pass a test, each counted once. */
  public static double length(Tin tin, IntPredicate halfEdges) {
    return IntStream.range(0, tin.halfEdgeCount())
        .filter(edge -> tin.twin(edge) < edge)
        .filter(halfEdges)
        .mapToDouble(tin::length)
        .sum();
  }

  public static double heightAt(Tin tin, double x, double y) {
    return tin.height(tin.locate(x, y), x, y);
  }

  public static void assertAnticlockwise(Tin tin) {
    assertThat(IntStream.range(0, tin.faceCount()))
        .allMatch(
            face -> {
              Triangle t = triangle(tin, face);
              return Predicates.orientation(t.p0.x, t.p0.y, t.p1.x, t.p1.y, t.p2.x, t.p2.y) > 0;
            });
  }
}
