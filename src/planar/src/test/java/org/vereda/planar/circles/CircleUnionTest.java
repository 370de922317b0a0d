package org.vereda.planar.circles;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.circles.CircleUnion.Algorithm;

class CircleUnionTest {
  /** Takes x, y and radius for each circle. */
  static Circles circles(double... values) {
    double[][] columns = new double[3][values.length / 3];
    for (int i = 0; i < values.length; i++) {
      columns[i % 3][i / 3] = values[i];
    }
    return Circles.of(columns[0], columns[1], columns[2]);
  }

  private static CircleUnion union(Algorithm algorithm, double... values) {
    return CircleUnion.of(circles(values), algorithm, Progress.NONE);
  }

  @ParameterizedTest
  @EnumSource
  void twoCirclesCoverTheirDiscsLessOneLens(Algorithm algorithm) {
    CircleUnion union = union(algorithm, 0, 0, 1, 1, 0, 1);
    assertThat(union.area()).isCloseTo(4 * PI / 3 + Math.sqrt(3) / 2, within(1e-14));
    assertThat(union.perimeter()).isCloseTo(8 * PI / 3, within(1e-14));
    assertThat(union.centroid().distance(new Coordinate(0.5, 0))).isLessThan(1e-14);
    assertThat(union.rings()).singleElement().satisfies(ring -> assertThat(ring).hasSize(2));
  }

  @ParameterizedTest
  @EnumSource
  void repeatedAndNestedCirclesAddNothing(Algorithm algorithm) {
    CircleUnion union = union(algorithm, 1, 0, 1, 0, 0, 2, 0, 0, 2, 0, 0, 1, 9, 9, 0);
    assertThat(union.rings()).containsExactly(List.of(new Arc(1, 0, 2 * PI)));
    assertThat(union.circles()).containsExactly(0, 1, 2, 3);
  }

  @ParameterizedTest
  @EnumSource
  void tangentCirclesAreSeparateParts(Algorithm algorithm) {
    CircleUnion union = union(algorithm, 0, 0, 2, 3, 4, 3, 3, 4, 1);
    assertThat(union.parts(Progress.NONE).stream().map(CircleUnion::circles))
        .containsExactly(new int[] {0}, new int[] {1, 2});
    assertThat(union.polygons().getNumGeometries()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void latticeWhoseCirclesMeetInFoursHasNoHoles(Algorithm algorithm) {
    // Cells of 6 by 8 have their corners exactly on circles of radius 5.
    double[] values =
        IntStream.range(0, 100)
            .boxed()
            .flatMapToDouble(
                i -> Arrays.stream(new double[] {6 * (i % 10), 8 * Math.floorDiv(i, 10), 5}))
            .toArray();
    CircleUnion union = union(algorithm, values);
    assertThat(union.rings()).hasSize(1);
    assertThat(union.area()).isCloseTo(60 * 80 + 10 * (25 * PI - 48), within(1e-10));
  }

  @ParameterizedTest
  @EnumSource
  void islandInAHoleIsAPartOfItsOwn(Algorithm algorithm) {
    MultiPolygon polygons =
        union(algorithm, 0, 0, 1.1, 2, 0, 1.1, 2, 2, 1.1, 0, 2, 1.1, 1, 1, 0.1).polygons();
    assertThat(polygons.getNumGeometries()).isEqualTo(2);
    assertThat(polygons.getBoundary().getNumGeometries()).isEqualTo(3);
    assertThat(polygons.isValid()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void noCirclesAndZeroRadiiCoverNothing(Algorithm algorithm) {
    for (CircleUnion union :
        List.of(union(algorithm), union(algorithm, 0, 0, 0), union(algorithm, 1, 2, 0, 3, 4, 0))) {
      assertThat(union.area()).isZero();
      assertThat(union.centroid()).isNull();
      assertThat(union.polygons().isEmpty()).isTrue();
    }
  }

  @Test
  void cornersThatRoundToOnePlaceLeaveValidPolygons() {
    // Two tangent circles, each with a small one that barely pokes out of it where they touch.
    assertThat(CircleUnion.of(AwkwardCircles.of(15419).circles()).polygons().isValid()).isTrue();
  }

  @Test
  void badRadiusIsAnErrorThatNamesTheCircle() {
    for (double radius : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> circles(0, 0, 1, 5, 5, radius))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("circle 1: its radius");
    }
  }

  @Test
  void chordsStayWithinTheDeviation() {
    for (double deviation : new double[] {1e-6, 0.01, 5, 500}) {
      MultiPolygon polygons =
          CircleUnion.of(circles(0, 0, 100)).polygons(Deviation.of(deviation), Progress.NONE);
      double nearest =
          polygons.getBoundary().distance(Shapes.FACTORY.createPoint(new Coordinate()));
      assertThat(nearest).isBetween(100 - deviation, 100.0);
    }
  }

  @Test
  void hundredThousandCirclesMatchTheReferenceFigures() {
    Random random = new Random(6);
    double[] values = new double[300_000];
    Arrays.setAll(
        values, i -> i % 3 < 2 ? 1000 * random.nextDouble() : 1 + 2 * random.nextDouble());
    CircleUnion union = CircleUnion.of(circles(values));
    assertThat(union.area()).isCloseTo(745074.881592369, within(1e-6));
    assertThat(union.perimeter()).isCloseTo(323878.695765230, within(1e-6));
    assertThat(union.centroid().distance(new Coordinate(500.530752590, 500.488616461)))
        .isLessThan(1e-8);
    assertThat(union.rings().stream().mapToInt(List::size).sum()).isEqualTo(130143);
  }

  @Test
  void methodsAgreeAndPolygonsAreValidOnAwkwardInput() {
    for (int seed = 0; seed < AwkwardCircles.ROUNDS; seed++) {
      AwkwardCircles input = AwkwardCircles.of(seed);
      Circles circles = input.circles();
      double size = Arrays.stream(input.radius()).sum();
      double rounding = PlaneCircles.resolution(circles.envelope());
      CircleUnion expected = CircleUnion.of(circles);
      for (Algorithm algorithm : Algorithm.values()) {
        String label = algorithm + " on seed " + seed;
        CircleUnion union = CircleUnion.of(circles, algorithm, Progress.NONE);
        assertThat(union.area()).as(label).isCloseTo(expected.area(), within(size * rounding));
        assertThat(union.perimeter())
            .as(label)
            .isCloseTo(expected.perimeter(), within(10 * rounding));
        assertThat(union.circles()).as(label).isEqualTo(expected.circles());
        double share = seed % 5 == 0 ? 1 : 1e-3;
        MultiPolygon polygons =
            union.polygons(Deviation.DEFAULT.times(share * 1000), Progress.NONE);
        assertThat(new IsValidOp(polygons).getValidationError()).as(label).isNull();
        double shortfall = Arrays.stream(input.radius()).map(r -> 2 * PI * r * r * share).sum();
        assertThat(union.area() - polygons.getArea())
            .as(label)
            .isBetween(0.0, shortfall + 10 * size * rounding);
      }
    }
  }
}
