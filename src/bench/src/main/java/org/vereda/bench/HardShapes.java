package org.vereda.bench;

import static org.vereda.bench.PolygonWorkloads.polygon;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.buffer.BufferOp;

/** Layers that users have and that defeat splitting by boxes, seeded and in UTM metres. */
enum HardShapes {
  /** GPS tracks of 200 fixes on one road, with 3 m of noise, buffered by 10 m. */
  TRACKS(100, (i, count, random) -> track(random)),
  /** One boundary of 2,000 vertices, delivered many times with centimetres of noise. */
  REDRAWN(30, (i, count, random) -> boundary(0.05, random)),
  /** The same, with nanometres of noise. */
  REPROJECTED(30, (i, count, random) -> boundary(2e-9, random)),
  /** Repeat passes of a satellite: one swath 290 km wide, with a kilometre of drift. */
  PASSES(
      1000,
      (i, count, random) ->
          strip(
              random.nextGaussian(0, 1000),
              1e6,
              random.nextGaussian(0, 1000),
              290e3,
              random.nextGaussian(78, 0.001))),
  /** Bounding boxes that share their west and south edges. */
  BOXES(
      2000,
      (i, count, random) -> {
        double width = random.nextDouble(100, 1e4);
        return strip(0, width, 0, random.nextDouble(100, 1e4), 0);
      }),
  /** A viewshed as one thin triangle a ray. */
  FAN(
      2000,
      (i, count, random) -> {
        double radius = random.nextDouble(500, 5000);
        return polygon(3, k -> around(k == 0 ? 0 : radius, (i + k - 1) % count, count));
      }),
  /** A viewshed as one valid polygon of so many rays. */
  STAR(
      3600,
      (i, count, random) -> polygon(count, k -> around(random.nextDouble(500, 5000), k, count))),
  /** Crop or solar rows on the diagonal, 2 km long and apart. */
  ROWS(1000, (i, count, random) -> strip(random.nextDouble(-20, 20), 2000, 2.5 * i, 1, 35));

  private static final double EAST = 500_000;
  private static final double NORTH = 4_500_000;

  private interface Member {
    Geometry make(int index, int count, Random random);
  }

  final int usualCount;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a lambda with no state.
  private final Member member;

  HardShapes(int usualCount, Member member) {
    this.usualCount = usualCount;
    this.member = member;
  }

  List<Geometry> make(int count) {
    Random random = new Random(1);
    return IntStream.range(0, this == STAR ? 1 : count)
        .mapToObj(i -> member.make(i, count, random))
        .toList();
  }

  private static Geometry track(Random random) {
    double start = random.nextDouble(25);
    Coordinate[] fixes = new Coordinate[200];
    for (int i = 0; i < fixes.length; i++) {
      double along = start + 25 * i;
      fixes[i] =
          new Coordinate(
              random.nextGaussian(EAST + 0.8 * along, 3),
              random.nextGaussian(NORTH + 0.6 * along + 200 * StrictMath.sin(along / 500), 3));
    }
    return BufferOp.bufferOp(PolygonWorkloads.FACTORY.createLineString(fixes), 10, 8);
  }

  private static Geometry boundary(double noise, Random random) {
    return polygon(
        2000,
        k -> {
          double angle = 2 * Math.PI * k / 2000;
          Coordinate exact =
              around(
                  5000 + 600 * StrictMath.sin(3 * angle) + 60 * StrictMath.sin(41 * angle),
                  k,
                  2000);
          return new Coordinate(
              random.nextGaussian(exact.x, noise), random.nextGaussian(exact.y, noise));
        });
  }

  private static Geometry strip(
      double start, double length, double offset, double width, double degrees) {
    double cos = StrictMath.cos(Math.toRadians(degrees));
    double sin = StrictMath.sin(Math.toRadians(degrees));
    return polygon(
        4,
        k -> {
          double along = start + (k == 1 || k == 2 ? length : 0);
          double across = offset + (k < 2 ? 0 : width);
          return new Coordinate(
              EAST + (along * cos - across * sin), NORTH + (along * sin + across * cos));
        });
  }

  private static Coordinate around(double radius, int step, int steps) {
    return PolygonWorkloads.polar(EAST, NORTH, radius, 2 * Math.PI * step / steps);
  }
}
