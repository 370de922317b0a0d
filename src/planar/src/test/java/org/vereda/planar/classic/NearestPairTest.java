package org.vereda.planar.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.planar.curves.Specimen.EFFORT;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;

class NearestPairTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 1000, 1_000_000})
  void noPairIsNearerAmongSoManyColumns(int columns) {
    for (int round = 0; round < 100 * EFFORT; round++) {
      List<Coordinate> points =
          Stream.generate(() -> new Coordinate(random.nextInt(columns), random.nextInt(20_000)))
              .limit(2 + random.nextInt(150))
              .toList();
      NearestPair pair = NearestPair.of(points, Progress.NONE);
      assertIsLeast(pair, points.size(), (i, j) -> points.get(i).distance(points.get(j)));
    }
  }

  @Test
  void noPairIsNearerOnASphere() {
    for (int round = 0; round < 100 * EFFORT; round++) {
      List<Coordinate> points =
          Stream.generate(this::onSphere).limit(2 + random.nextInt(100)).toList();
      NearestPair.Metric arc = (i, j) -> 2 * Math.asin(points.get(i).distance3D(points.get(j)) / 2);
      assertIsLeast(NearestPair.of(points, arc, Progress.NONE), points.size(), arc);
    }
  }

  private Coordinate onSphere() {
    double z = random.nextDouble(-1, 1);
    double angle = random.nextDouble(2 * Math.PI);
    double radius = Math.sqrt(1 - z * z);
    return new Coordinate(radius * Math.cos(angle), radius * Math.sin(angle), z);
  }

  private static void assertIsLeast(NearestPair pair, int count, NearestPair.Metric metric) {
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < count; j++) {
      for (int i = 0; i < j; i++) {
        least = Math.min(least, metric.between(i, j));
      }
    }
    assertThat(pair.first()).isLessThan(pair.second());
    assertThat(pair.distance())
        .isEqualTo(least)
        .isEqualTo(metric.between(pair.first(), pair.second()));
  }
}
