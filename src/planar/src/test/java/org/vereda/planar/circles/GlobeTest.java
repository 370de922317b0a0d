package org.vereda.planar.circles;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.planar.circles.CircleUnion.Algorithm;
import org.vereda.planar.circles.PowerDiagram.Cell;

/** On a sphere, where closed forms exist. */
class GlobeTest {
  private static final double R = 6e6;
  private static final Ellipsoid SPHERE = new Ellipsoid(R, 0);
  private static final Geometry WORLD = Shapes.FACTORY.toGeometry(new Envelope(-180, 180, -90, 90));

  /** Takes longitude and latitude in degrees and a radius in radians for each cap. */
  private static Circles caps(double... values) {
    double[][] columns = new double[3][values.length / 3];
    for (int i = 0; i < values.length; i++) {
      columns[i % 3][i / 3] = values[i] * (i % 3 == 2 ? R : 1);
    }
    return Circles.on(SPHERE, 0, columns[0], columns[1], columns[2]);
  }

  @Test
  void capOfAnySizeAnywhereHasItsAreaAndPerimeter() {
    for (double angle : new double[] {1e-6, 0.01, 1, PI / 2, 2, 3.1}) {
      for (double latitude : new double[] {0, 47, 90, -90, -89.9}) {
        CircleUnion union = CircleUnion.of(caps(180, latitude, angle));
        double area = 4 * PI * Math.pow(R * Math.sin(angle / 2), 2);
        assertThat(union.area()).isCloseTo(area, withinPercentage(1e-5));
        assertThat(union.perimeter())
            .isCloseTo(2 * PI * R * Math.sin(angle), withinPercentage(1e-5));
        assertThat(union.centroid().y).isCloseTo(latitude, within(1e-7));
        assertThat(union.polygons().isValid()).isTrue();
      }
    }
  }

  @Test
  void twoHemispheresLeaveALune() {
    CircleUnion union = CircleUnion.of(caps(170, 0, PI / 2, -130, 0, PI / 2));
    assertThat(union.area()).isCloseTo(4 * PI * R * R * 240 / 360, withinPercentage(1e-5));
    assertThat(union.perimeter()).isCloseTo(2 * PI * R, withinPercentage(1e-5));
  }

  @Test
  void capsThatCoverTheGlobeHaveNoBoundary() {
    for (Circles circles : List.of(caps(0, 0, 4), caps(10, 20, 1.6, -170, -20, 1.6))) {
      CircleUnion union = CircleUnion.of(circles);
      assertThat(union.area()).isCloseTo(4 * PI * R * R, withinPercentage(1e-10));
      assertThat(union.perimeter()).isZero();
      assertThat(union.polygons().equalsTopo(WORLD)).isTrue();
    }
  }

  @Test
  void kilometreLeftBareOnTheWholeGlobeIsFound() {
    CircleUnion union = CircleUnion.of(caps(12, 34, PI - 500 / R));
    assertThat(union.perimeter()).isCloseTo(1000 * PI, withinPercentage(1e-4));
    assertThat(union.area()).isCloseTo(4 * PI * R * R, withinPercentage(1e-6));
  }

  @Test
  void arcAcrossTheAntimeridianIsDrawnInPiecesThatAddUp() {
    Circles circles = caps(179.9, 10, 0.01);
    var pieces = circles.draw(Arc.whole(0), Deviation.DEFAULT);
    assertThat(pieces.keySet().stream().mapToDouble(Arc::sweep).sum())
        .isCloseTo(2 * PI, within(1e-12));
    assertThat(pieces.values()).allMatch(line -> line.getEnvelopeInternal().getWidth() < 1);
  }

  @Test
  void chordsOnTheMapStayWithinTheDeviationAtAnyLatitude() {
    for (double latitude : new double[] {0, 45, -70, 85, 89.9}) {
      for (double share : new double[] {1e-4, 0.029, 0.031, 0.5}) {
        double[] cap = {20, latitude, share * Math.cos(Math.toRadians(latitude))};
        for (double allowed : new double[] {1e-3, 0.1}) {
          Coordinate[] ring =
              CircleUnion.of(caps(cap))
                  .polygons(Deviation.of(allowed * R * cap[2]), Progress.NONE)
                  .getCoordinates();
          for (int i = 1; i < ring.length; i++) {
            for (int eighth = 0; eighth < 8; eighth++) {
              Coordinate at = new LineSegment(ring[i - 1], ring[i]).pointAlong(eighth / 8.0);
              assertThat(angle(cap, 0, at) / cap[2]).isBetween(1 - allowed, 1 + 1e-6);
            }
          }
        }
      }
    }
  }

  @Test
  void polygonsAndCellsHoldTheRightPlacesAllOverTheGlobe() {
    for (int seed = 0; seed < AwkwardCircles.ROUNDS / 15; seed++) {
      Random random = new Random(new Random(seed).nextLong());
      double[] values = new double[3 * (1 + random.nextInt(12))];
      double step = seed % 2 == 0 ? 30 : 0.01;
      for (int i = 0; i < values.length; i += 3) {
        values[i] = step * random.nextInt((int) (360 / step) + 1) - 180;
        values[i + 1] = step * random.nextInt((int) (180 / step) + 1) - 90;
        values[i + 2] = Math.toRadians(15) * (seed % 3 == 0 ? 2 : random.nextInt(6));
      }
      Circles circles = caps(values);
      CircleUnion union = CircleUnion.of(circles);
      assertThat(CircleUnion.of(circles, Algorithm.NAIVE, Progress.NONE).area())
          .as("seed " + seed)
          .isCloseTo(union.area(), withinPercentage(1e-5));
      MultiPolygon polygons = union.polygons();
      List<Cell> cells = PowerDiagram.of(circles, WORLD, Progress.NONE);
      assertThat(polygons.isValid()).as("seed " + seed).isTrue();
      assertThat(cells).as("seed " + seed).allMatch(cell -> cell.polygons().isValid());
      assertThat(cells.stream().mapToDouble(cell -> cell.polygons().getArea()).sum())
          .as("seed " + seed)
          .isCloseTo(WORLD.getArea(), within(1e-6));
      for (int probe = 0; probe < 40; probe++) {
        Coordinate at = new Coordinate(random.nextDouble(-180, 180), random.nextDouble(-90, 90));
        Geometry point = Shapes.FACTORY.createPoint(at);
        double clearance =
            range(values)
                .mapToDouble(i -> angle(values, i, at) - values[3 * i + 2])
                .min()
                .orElseThrow();
        if (Math.abs(clearance) > 0.002) {
          assertThat(polygons.intersects(point)).as("seed " + seed).isEqualTo(clearance < 0);
        }
        double least = range(values).mapToDouble(i -> power(values, i, at)).min().orElseThrow();
        assertThat(cells.stream().filter(cell -> cell.polygons().intersects(point)))
            .as("seed " + seed)
            .singleElement()
            .matches(cell -> power(values, cell.circle(), at) < least + 1e-3);
      }
    }
  }

  @Test
  void pointsACentimetreApartEachKeepACellInAWorldwideLayer() {
    Circles circles =
        caps(
            -70, -30, 0.001, 10, 50, 0.001, 10 + 1e-7, 50, 0.001, 10 + 2e-7, 50, 0.001, 140, 0,
            0.001);
    assertThat(PowerDiagram.of(circles)).hasSize(5);
  }

  @Test
  void globeThatCannotExistIsAnErrorThatNamesTheCause() {
    double[] none = {};
    assertThatThrownBy(() -> new Ellipsoid(0, 0)).hasMessageContaining("semi-major axis 0.0");
    assertThatThrownBy(() -> new Ellipsoid(R, 0.5)).hasMessageContaining("flattening 0.5");
    assertThatThrownBy(() -> Circles.on(SPHERE, Double.NaN, none, none, none))
        .hasMessageStartingWith("centralMeridian: it is NaN");
  }

  private static IntStream range(double[] values) {
    return IntStream.range(0, values.length / 3);
  }

  private static double power(double[] values, int cap, Coordinate at) {
    return -Math.cos(angle(values, cap, at)) / Math.cos(values[3 * cap + 2]);
  }

  private static double angle(double[] values, int cap, Coordinate at) {
    double first = Math.toRadians(values[3 * cap + 1]);
    double second = Math.toRadians(at.y);
    double apart = Math.toRadians(values[3 * cap] - at.x);
    double haversine =
        Math.pow(Math.sin((first - second) / 2), 2)
            + Math.cos(first) * Math.cos(second) * Math.pow(Math.sin(apart / 2), 2);
    return 2 * Math.asin(Math.sqrt(haversine));
  }
}
