package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Many polygons on whole numbers that no cut along an axis can part: stacks, spokes and rows. */
final class CrowdedScenes {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final Random random;

  CrowdedScenes(Random random) {
    this.random = random;
  }

  /** One kind of crowd or two, mirrored at random, and perhaps some strangers across them. */
  List<Geometry> any(int count) {
    List<Geometry> polygons = new ArrayList<>();
    for (int kinds = random.nextInt(4) == 0 ? 2 : 1; kinds > 0; kinds--) {
      List<Geometry> crowd =
          switch (random.nextInt(7)) {
            case 0 -> nearCopies(count);
            case 1 -> boxes(count);
            case 2 -> fan(count);
            case 3 -> star(2 * count);
            case 4 -> comb(count);
            case 5 -> scattered(count);
            default -> rows(count);
          };
      int x = random.nextBoolean() ? 1 : -1;
      int y = random.nextBoolean() ? 1 : -1;
      AffineTransformation mirror =
          random.nextBoolean()
              ? new AffineTransformation(x, 0, 0, 0, y, 0)
              : new AffineTransformation(0, x, 0, y, 0, 0);
      crowd.forEach(polygon -> polygons.add(mirror.transform(polygon)));
    }
    for (int strangers = random.nextInt(3); strangers > 0; strangers--) {
      polygons.add(polygon(random.ints(8, -4, 5).map(it -> it * count).toArray()));
    }
    return polygons;
  }

  private List<Geometry> nearCopies(int count) {
    int[] model = random.ints(2L * random.nextInt(3, 6), -4, 5).map(it -> it * count).toArray();
    int noise = random.nextInt(1, 4);
    return many(
        count,
        i -> polygon(Arrays.stream(model).map(it -> it + random.nextInt(noise + 1)).toArray()));
  }

  private List<Geometry> boxes(int count) {
    int shear = random.nextInt(2);
    return many(
        count,
        i -> {
          int x = random.nextInt(-2, count);
          int y = random.nextInt(-2, count);
          return polygon(0, 0, x, shear * x, x, y + shear * x, 0, y);
        });
  }

  private List<Geometry> fan(int count) {
    int widest = random.nextInt(1, 4);
    return many(
        count,
        i -> {
          int length = random.nextInt(1, 5);
          int[] a = ray(i, count, length);
          int[] b = ray(i + random.nextInt(widest + 1), count, length);
          return polygon(0, 0, a[0], a[1], b[0], b[1]);
        });
  }

  /** One ring, which now and then goes back a ray or through the centre. */
  private List<Geometry> star(int count) {
    return List.of(
        polygon(
            IntStream.range(0, 2 * count)
                .flatMap(
                    i ->
                        Arrays.stream(
                            ray(
                                i / 2 - (random.nextInt(20) == 0 ? 2 : 0),
                                count,
                                i % 2 == 0 ? random.nextInt(2) : random.nextInt(3, 9))))
                .toArray()));
  }

  private List<Geometry> comb(int count) {
    return List.of(
        polygon(
            IntStream.range(0, 4 * count)
                .flatMap(
                    i -> {
                      int along =
                          i % 2 == 0 ? random.nextInt(3) : 8 * count - random.nextInt(3) * count;
                      return IntStream.of(along, along + i / 2 + random.nextInt(2));
                    })
                .toArray()));
  }

  private List<Geometry> rows(int count) {
    return many(
        count,
        i -> {
          int start = random.nextInt(3);
          int end = 8 * count - random.nextInt(3) * count;
          int low = 2 * i;
          int high = low + random.nextInt(4);
          return polygon(start, start + low, end, end + low, end, end + high, start, start + high);
        });
  }

  private List<Geometry> scattered(int count) {
    return many(
        count,
        i -> {
          int[] place = random.ints(2, 0, count).toArray();
          return polygon(
              IntStream.range(0, 2 * random.nextInt(3, 6))
                  .map(k -> place[k % 2] + random.nextInt(4))
                  .toArray());
        });
  }

  /** A multiple of one of so many points round a square. */
  private static int[] ray(int index, int count, int length) {
    int half = count / 8 + 1;
    int step = Math.floorMod(index, 8 * half);
    int along = (step % (2 * half) - half) * length;
    int out = half * length;
    return new int[][] {{out, along}, {-along, out}, {-out, -along}, {along, -out}}
        [step / (2 * half)];
  }

  private static List<Geometry> many(int count, IntFunction<Geometry> polygon) {
    return IntStream.range(0, count).mapToObj(polygon).toList();
  }

  private static Geometry polygon(int... xy) {
    Coordinate[] ring = new Coordinate[xy.length / 2 + 1];
    Arrays.setAll(ring, i -> new Coordinate(xy[2 * i % xy.length], xy[2 * i % xy.length + 1]));
    return FACTORY.createPolygon(ring);
  }
}
