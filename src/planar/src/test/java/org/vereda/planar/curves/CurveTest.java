package org.vereda.planar.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.planar.curves.Specimen.EFFORT;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiLineString;
import org.vereda.GroundScale;

class CurveTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final LineFamily SPHERE = LineFamily.greatCircles(Deformation.NONE);
  private static final LineFamily RHUMB = LineFamily.rhumbLines(Deformation.NONE);

  private final Random random = new Random(1);

  /** Ties each plane's exact answers to the separate formulas that draw its curves. */
  @ParameterizedTest
  @EnumSource
  void aPointJustBesideADrawnLineIsOnThatSide(Specimen specimen) {
    LineFamily family = specimen.family;
    Plane<Object> plane = specimen.plane();
    for (int round = 0; round < 300 * EFFORT; round++) {
      Coordinate a = specimen.anywhere(random);
      Coordinate b = specimen.anywhere(random);
      double share = random.nextDouble(-0.1, 1.1);
      Coordinate on = family.along(a, b, share);
      Coordinate ahead = family.along(a, b, share + 1e-4);
      for (int side : new int[] {1, -1}) {
        Coordinate beside =
            new Coordinate(
                on.x - 0.01 * side * (ahead.y - on.y), on.y + 0.01 * side * (ahead.x - on.x));
        if (on.distance(ahead) < 1 && on.distance(ahead) > 1e-6) {
          assertThat(plane.orientation(plane.point(a), plane.point(b), plane.point(beside)))
              .isEqualTo(side);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCrossingDividesBothSegments(Specimen specimen) {
    LineFamily family = specimen.family;
    Plane<Object> plane = specimen.plane();
    for (int round = 0; round < 200 * EFFORT; round++) {
      Coordinate[] ends =
          Stream.generate(() -> specimen.node(random)).limit(4).toArray(Coordinate[]::new);
      List<Object> p = plane.points(ends);
      if (plane.cross(p.get(0), p.get(1), p.get(2), p.get(3))) {
        Object crossing = plane.crossing(p.get(0), p.get(1), p.get(2), p.get(3));
        Coordinate at = plane.position(crossing);
        for (int i : new int[] {0, 2}) {
          // The reversed line, so that the plane has to prove it.
          assertThat(plane.orientation(p.get(i + 1), p.get(i), crossing)).isZero();
          assertThat(family.distance(ends[i], at) + family.distance(at, ends[i + 1]))
              .isCloseTo(family.distance(ends[i], ends[i + 1]), withinPercentage(1e-6));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void distanceIsTheLengthOfTheDrawnSegment(Specimen specimen) {
    LineFamily family = specimen.family;
    GroundScale scale = family instanceof Globe ? CurveTest::onSphere : GroundScale.METRES;
    for (int round = 0; round < 100 * EFFORT; round++) {
      Coordinate a = specimen.node(random);
      Coordinate b = round % 2 == 0 ? specimen.node(random) : specimen.anywhere(random);
      double distance = family.distance(a, b);
      assertThat(Curve.segment(family, a, b).length(scale))
          .as("%s to %s", a, b)
          .isCloseTo(distance, within(1e-8 * distance + 1e-8));
    }
  }

  @Test
  void distancesMatchClosedForms() {
    Coordinate origin = new Coordinate(0, 0);
    assertThat(LineFamily.parabolas(1, 0).distance(origin, new Coordinate(1, 1)))
        .isCloseTo(Math.sqrt(5) / 2 + Math.log(2 + Math.sqrt(5)) / 4, within(1e-15));
    assertThat(LineFamily.parabolas(1e-14, 0).distance(origin, new Coordinate(3, 4)))
        .isCloseTo(5, within(1e-14));
    assertThat(SPHERE.distance(new Coordinate(0, 45), new Coordinate(90, 45)))
        .isCloseTo(Globe.RADIUS * Math.PI / 3, within(1e-6));
    assertThat(RHUMB.distance(new Coordinate(135, 60), new Coordinate(-135, 60)))
        .isCloseTo(Globe.RADIUS * Math.PI / 4, within(1e-6));
  }

  @Test
  void hyperbolasAreTranslatesOfOneBranch() {
    Curve falling =
        Curve.line(LineFamily.hyperbolas(6, 0), new Coordinate(11, 26), new Coordinate(13, 22), 9);
    assertThat(falling.draw().getCoordinates())
        .allSatisfy(p -> assertThat((p.x - 10) * (p.y - 20)).isCloseTo(6, within(1e-12)));
    Curve rising =
        Curve.line(LineFamily.hyperbolas(-6, 0), new Coordinate(1, -6), new Coordinate(3, -2), 9);
    assertThat(rising.draw().getCoordinates())
        .allSatisfy(p -> assertThat(p.x * p.y).isCloseTo(-6, within(1e-12)));
  }

  @Test
  void twoHyperbolasJoinFallingPointsByOneBranchAndRisingOnesByTheOther() {
    LineFamily family = LineFamily.twoHyperbolas(6, 12, 0);
    assertThat(
            Curve.line(family, new Coordinate(11, 26), new Coordinate(13, 22), 9)
                .draw()
                .getCoordinates())
        .allSatisfy(p -> assertThat((p.x - 10) * (p.y - 20)).isCloseTo(6, within(1e-12)));
    assertThat(
            Curve.line(family, new Coordinate(-6, 2), new Coordinate(-3, 4), 9)
                .draw()
                .getCoordinates())
        .allSatisfy(p -> assertThat(p.x * p.y).isCloseTo(-12, within(1e-12)));
  }

  @ParameterizedTest
  @EnumSource
  void chordsStayWithinTheDeviation(Specimen specimen) {
    for (int round = 0; round < 15 * EFFORT; round++) {
      Coordinate a = specimen.anywhere(random);
      Coordinate b = specimen.anywhere(random);
      Geometry chords = Curve.segment(specimen.family, a, b).draw(0.01);
      for (int i = 0; i <= 200; i++) {
        Geometry point = FACTORY.createPoint(specimen.family.along(a, b, i / 200.0));
        assertThat(chords.distance(point)).isLessThanOrEqualTo(0.01);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void circlesAndBisectorsKeepTheirDistances(Specimen specimen) {
    LineFamily family = specimen.family;
    for (int round = 0; round < 2 * EFFORT; round++) {
      Coordinate a = specimen.anywhere(random);
      Coordinate b = family.along(a, specimen.anywhere(random), 0.4);
      double radius = family.distance(a, b);
      Geometry circle = Curve.circle(family, a, b).draw();
      assertThat(circle.getCoordinates())
          .allSatisfy(
              p -> assertThat(family.distance(a, p)).isCloseTo(radius, within(1e-7 * radius)));
      assertThat(circle.distance(FACTORY.createPoint(b))).isLessThan(1e-4 * circle.getLength());
      Curve bisector = Curve.bisector(family, a, b, radius);
      assertThat(bisector.draw().getCoordinates())
          .allSatisfy(
              p ->
                  assertThat(family.distance(a, p))
                      .isCloseTo(family.distance(b, p), within(1e-7 * radius)));
      assertThat(
              bisector.length(family instanceof Globe ? CurveTest::onSphere : GroundScale.METRES))
          .isCloseTo(2 * radius, withinPercentage(7));
    }
  }

  @Test
  void aThinCircleAndItsBisectorAreEachOneLine() {
    LineFamily steep = LineFamily.parabolas(1, 0);
    Coordinate a = new Coordinate(591020, 4914110);
    Coordinate b = new Coordinate(591120, 4914150);
    MultiLineString circle = Curve.circle(steep, a, b).draw();
    assertThat(circle.getNumGeometries()).isOne();
    assertThat(circle.isClosed()).isTrue();
    assertThat(Curve.bisector(steep, a, b, steep.distance(a, b)).draw().getNumGeometries()).isOne();
  }

  @Test
  void circlesHaveTheirTrueLength() {
    assertThat(
            Curve.circle(LineFamily.straight(), new Coordinate(1, 1), new Coordinate(4, 5))
                .length(GroundScale.METRES))
        .isCloseTo(10 * Math.PI, within(1e-10));
    Curve aroundThePole = Curve.circle(SPHERE, new Coordinate(20, 80), new Coordinate(20, 50));
    assertThat(aroundThePole.length(CurveTest::onSphere))
        .isCloseTo(Math.PI * Globe.RADIUS, withinPercentage(1e-6));
  }

  @Test
  void aSegmentIsCutAtTheAntimeridianAndAtAPole() {
    assertThat(Curve.segment(SPHERE, new Coordinate(170, 0), new Coordinate(-170, 0)).draw())
        .hasToString("MULTILINESTRING ((170 0, 180 0), (-180 0, -170 0))");
    assertThat(Curve.segment(SPHERE, new Coordinate(10, 60), new Coordinate(-170, 70)).draw())
        .hasToString("MULTILINESTRING ((10 60, 10 90), (-170 90, -170 70))");
  }

  @Test
  void aWholeLineOfTheSphereStaysOnItsGreatCircle() {
    Curve line = Curve.line(SPHERE, new Coordinate(0, 0), new Coordinate(90, 45), 1e9);
    assertThat(line.length(CurveTest::onSphere)).isBetween(3.2e7, 2 * Math.PI * Globe.RADIUS);
    assertThat(line.draw().getCoordinates())
        .allSatisfy(
            p ->
                assertThat(Math.tan(Math.toRadians(p.y)))
                    .isCloseTo(Math.sin(Math.toRadians(p.x)), within(1e-12)));
  }

  @Test
  void aCurveThatOverflowsIsRefused() {
    LineFamily steep = LineFamily.parabolas(1e308, 0);
    assertThatThrownBy(() -> Curve.segment(steep, new Coordinate(0, 0), new Coordinate(5, 0)))
        .hasMessageStartingWith("the curve from (0.0, 0.0) runs beyond the range of numbers");
  }

  @Test
  void aRotationThatIsNoNumberIsRefused() {
    assertThatThrownBy(() -> LineFamily.parabolas(1, Double.NaN))
        .hasMessageStartingWith("rotation: it is NaN");
  }

  @Test
  void whatNoLineCanJoinIsRefused() {
    assertThatThrownBy(
            () -> Curve.segment(SPHERE, new Coordinate(10, 20), new Coordinate(-170, -20)))
        .hasMessageContaining("opposite ends of the Earth");
    assertThatThrownBy(() -> Curve.segment(RHUMB, new Coordinate(10, 20), new Coordinate(0, 90)))
        .hasMessageContaining("pole");
    assertThatThrownBy(() -> Curve.circle(RHUMB, new Coordinate(0, 80), new Coordinate(0, 60)))
        .hasMessageContaining("pole");
    assertThatThrownBy(() -> SPHERE.distance(new Coordinate(591020, 0), new Coordinate(0, 0)))
        .hasMessageContaining("no longitude and latitude");
    assertThatThrownBy(() -> LineFamily.hyperbolas(0, 0)).hasMessageStartingWith("coefficient:");
  }

  private static GroundScale.Local onSphere(double longitude, double latitude) {
    double degree = Math.toRadians(Globe.RADIUS);
    return new GroundScale.Local(degree * Math.cos(Math.toRadians(latitude)), 0, 0, degree);
  }
}
