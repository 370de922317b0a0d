package org.vereda.terrain.tiled;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.Rasters;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.grid.GridLayout;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;

/** Random ground whose lines and sites favour the seams between blocks, and the lattice itself. */
final class Scatter {
  static final GeometryFactory GEOMETRY = new GeometryFactory();
  static final double CELL = 10;
  static final int SIDE = 3 * GridLayout.SIDE - 5;

  /** The centres of its cells are at whole multiples of the cell from this corner. */
  static final RasterFrame FRAME =
      new RasterFrame(SIDE + 1, SIDE + 1, 500_000 - CELL / 2, 4_000_000 + CELL / 2, CELL, CELL);

  private Scatter() {}

  /** A point on a seam, on a line of the lattice, or anywhere, in each of x and y. */
  static Coordinate point(Random random) {
    return new Coordinate(500_000 + CELL * position(random), 4_000_000 - CELL * position(random));
  }

  static Point anywhere(Random random) {
    return GEOMETRY.createPoint(
        new Coordinate(
            500_000 + CELL * SIDE * random.nextDouble(),
            4_000_000 - CELL * SIDE * random.nextDouble()));
  }

  static LineString line(Random random, int points) {
    return GEOMETRY.createLineString(
        Stream.generate(() -> point(random)).limit(points).toArray(Coordinate[]::new));
  }

  /** Closed walls, lakes and zones, with roads across them and along them. */
  static Cover cover(long seed) {
    Random random = new Random(seed);
    Cover cover = new Cover();
    for (int i = random.nextInt(3); i >= 0; i--) {
      Geometry hull = line(random, 4).convexHull();
      Geometry shape = random.nextBoolean() ? hull.getEnvelope() : hull;
      if (shape instanceof Polygon polygon) {
        switch (random.nextInt(4)) {
          case 0 -> cover.barrier(polygon);
          case 1 -> cover.zone(polygon, 1 + 4 * random.nextDouble());
          default -> cover.barrier(polygon.getExteriorRing());
        }
        if (random.nextInt(4) == 0) {
          Coordinate[] ring = polygon.getCoordinates();
          cover.road(
              GEOMETRY.createLineString(
                  new Coordinate[] {point(random), ring[0], ring[1], point(random)}),
              0.5);
        }
      }
    }
    return random.nextInt(3) == 0 ? cover.road(line(random, 3), 0.4) : cover;
  }

  static RasterSource hills(Random random, double holes) {
    DoubleBinaryOperator hills = Landscapes.hills(random);
    return Rasters.of(
        FRAME, (x, y) -> random.nextDouble() < holes ? Double.NaN : hills.applyAsDouble(x, y) / 2);
  }

  private static double position(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> GridLayout.SIDE * (1 + random.nextInt(2));
      case 1 -> random.nextInt(SIDE + 1);
      default -> SIDE * random.nextDouble();
    };
  }
}
