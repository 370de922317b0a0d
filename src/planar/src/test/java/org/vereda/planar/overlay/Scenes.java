package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Random polygons that are as degenerate as can be. */
final class Scenes {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final Random random;

  Scenes(Random random) {
    this.random = random;
  }

  /** Polygons with vertices on the whole numbers from 0 to a size. Now and then there are many. */
  List<Geometry> onGrid(int size) {
    int count = 1 + random.nextInt(random.nextInt(40) == 0 ? 16 : 2);
    if (random.nextInt(30) == 0) {
      return coverage(size);
    }
    Supplier<Coordinate> point =
        () -> new Coordinate(random.nextInt(size + 1), random.nextInt(size + 1));
    return new ArrayList<>(Stream.generate(() -> polygon(point)).limit(count).toList());
  }

  /** Some triangles of a mesh, in either direction and some twice, and perhaps an intruder. */
  private List<Geometry> coverage(int size) {
    List<Geometry> triangles = new ArrayList<>();
    for (int cell = 0; cell < size * size; cell++) {
      int x = cell % size;
      int y = cell / size;
      for (int half = 0; half < 2; half++) {
        Coordinate start = new Coordinate(x, y);
        Coordinate[] ring = {
          start, new Coordinate(x + half, y + 1 - half), new Coordinate(x + 1, y + 1), start.copy()
        };
        for (int copies = (random.nextInt(8) + 6) / 7; copies > 0; copies--) {
          Geometry triangle = FACTORY.createPolygon(ring).copy();
          triangles.add(random.nextBoolean() ? triangle : triangle.reverse());
        }
      }
    }
    for (int intruders = random.nextInt(3); intruders > 0; intruders--) {
      triangles.add(
          polygon(() -> new Coordinate(random.nextInt(size + 1), random.nextInt(size + 1))));
    }
    return triangles;
  }

  private Geometry polygon(Supplier<Coordinate> point) {
    LinearRing[] holes = new LinearRing[random.nextInt(6) == 0 ? 1 + random.nextInt(2) : 0];
    for (int i = 0; i < holes.length; i++) {
      holes[i] = ring(point);
    }
    return FACTORY.createPolygon(ring(point), holes);
  }

  private LinearRing ring(Supplier<Coordinate> point) {
    Coordinate[] ring =
        Stream.generate(point).limit(4 + random.nextInt(4)).toArray(Coordinate[]::new);
    ring[ring.length - 1] = ring[0].copy();
    return FACTORY.createLinearRing(ring);
  }

  /** A way from the grid to UTM coordinates, in cells from a few ulps to a kilometre wide. */
  AffineTransformation towardsUtm() {
    double scale = Math.pow(10, random.nextDouble(-8, 3));
    return AffineTransformation.rotationInstance(random.nextBoolean() ? 0 : random.nextDouble(7))
        .scale(scale, scale)
        .translate(random.nextDouble(2e5, 8e5), random.nextDouble(4e6, 9e6));
  }

  /** Moves polygons, and then shakes each vertex by some ulps, so that what met now nearly does. */
  List<Geometry> shaken(List<Geometry> polygons, AffineTransformation move) {
    double shake = Math.ulp(5e6) * new int[] {0, 1, 4, 30}[random.nextInt(4)];
    List<Geometry> moved = new ArrayList<>();
    for (Geometry polygon : polygons) {
      Geometry copy = move.transform(polygon);
      copy.apply(
          (GeometryComponentFilter)
              part -> {
                if (part instanceof LinearRing ring) {
                  shake(ring.getCoordinates(), shake);
                }
              });
      copy.geometryChanged();
      moved.add(copy);
    }
    return moved;
  }

  private void shake(Coordinate[] ring, double distance) {
    for (Coordinate point : ring) {
      point.x += distance * random.nextDouble(-1, 1);
      point.y += distance * random.nextDouble(-1, 1);
    }
    ring[ring.length - 1].setCoordinate(ring[0]);
  }
}
