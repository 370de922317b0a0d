package org.vereda.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Seeded layers of polygons. A count other than the usual one keeps the usual density. */
final class PolygonWorkloads {
  static final GeometryFactory FACTORY = new GeometryFactory();
  static final int USUAL_COUNT = 100_000;

  private static final double TURN = 2 * Math.PI;

  private PolygonWorkloads() {}

  /** Rough 32-gons that cover most of a square. */
  static List<Geometry> blobs(int count) {
    Random random = new Random(1);
    double side = 1000 * Math.sqrt((double) count / USUAL_COUNT);
    return many(
        count,
        i -> {
          double x = side * random.nextDouble();
          double y = side * random.nextDouble();
          double radius = 1 + 2 * random.nextDouble();
          double phase = TURN * random.nextDouble();
          return polygon(
              32,
              k -> polar(x, y, radius * (0.9 + 0.1 * random.nextDouble()), phase + TURN * k / 32));
        });
  }

  /** Turned rectangles, few of which meet. */
  static List<Geometry> rectangles(int count) {
    Random random = new Random(3);
    double side = 20_000 * Math.sqrt((double) count / USUAL_COUNT);
    return many(
        count,
        i -> {
          double x = side * random.nextDouble();
          double y = side * random.nextDouble();
          double a = 4 + 6 * random.nextDouble();
          double b = 4 + 6 * random.nextDouble();
          Coordinate unit = polar(0, 0, 1, TURN * random.nextDouble());
          return polygon(
              4,
              k -> {
                double p = k == 1 || k == 2 ? a : -a;
                double q = k < 2 ? -b : b;
                return new Coordinate(x + p * unit.x - q * unit.y, y + p * unit.y + q * unit.x);
              });
        });
  }

  /** Two wavy rings of a quarter of a million vertices. */
  static List<Geometry> wavyRings() {
    Random random = new Random(4);
    int vertices = 250_000;
    return many(
        2,
        j ->
            polygon(
                vertices,
                k -> {
                  double t = TURN * k / vertices;
                  double waves =
                      1000
                          + 20 * StrictMath.sin((50 + 3 * j) * t)
                          + 5 * StrictMath.sin((2000 + 101 * j) * t);
                  return polar(j, 0, waves + 0.1 * random.nextDouble(), t);
                }));
  }

  /** Thin strips across one square, half of them each way. More strips lie denser. */
  static List<Geometry> strips(int count) {
    Random random = new Random(5);
    return many(
        count,
        i -> {
          double a = 1000 * random.nextDouble();
          double b = 1000 * random.nextDouble();
          double[] xy =
              i % 2 == 0
                  ? new double[] {0, a, 1000, b, 1000, b + 0.2, 0, a + 0.2}
                  : new double[] {a, 0, a + 0.2, 0, b + 0.2, 1000, b, 1000};
          return polygon(4, k -> new Coordinate(xy[2 * k], xy[2 * k + 1]));
        });
  }

  /** A checkerboard: squares of side 20 at a pitch of 30. */
  static List<Geometry> squares(int across, double start) {
    return many(
        across * across,
        i -> {
          int column = i % across;
          int row = i / across;
          double x = start + 30 * column;
          double y = start + 30 * row;
          return FACTORY.toGeometry(new Envelope(x, x + 20, y, y + 20));
        });
  }

  /** Rough discs of 5 to 50 vertices, each of which overlaps the next. */
  static List<Geometry> smallPolygons(int count) {
    Random random = new Random(7);
    return many(
        count,
        i -> {
          int vertices = 5 + random.nextInt(46);
          double x = random.nextDouble();
          double y = random.nextDouble();
          return polygon(
              vertices, k -> polar(x, y, 0.7 + 0.3 * random.nextDouble(), TURN * k / vertices));
        });
  }

  private static List<Geometry> many(int count, IntFunction<Geometry> polygon) {
    return IntStream.range(0, count).mapToObj(polygon).toList();
  }

  static Geometry polygon(int vertices, IntFunction<Coordinate> vertex) {
    Coordinate[] ring = new Coordinate[vertices + 1];
    Arrays.setAll(ring, k -> k < vertices ? vertex.apply(k) : ring[0].copy());
    return FACTORY.createPolygon(ring);
  }

  static Coordinate polar(double x, double y, double radius, double angle) {
    return new Coordinate(x + radius * StrictMath.cos(angle), y + radius * StrictMath.sin(angle));
  }
}
