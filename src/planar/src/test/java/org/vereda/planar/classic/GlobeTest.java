package org.vereda.planar.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.planar.classic.BruteForce.FACTORY;
import static org.vereda.planar.classic.Location.BOUNDARY;
import static org.vereda.planar.classic.Location.INSIDE;
import static org.vereda.planar.classic.Location.OUTSIDE;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.vereda.BadInputException;
import org.vereda.planar.curves.Deformation;
import org.vereda.planar.curves.LineFamily;

class GlobeTest {
  private static final Classic SPHERE = Classic.on(LineFamily.greatCircles(Deformation.NONE));
  private static final Classic RHUMB = Classic.on(LineFamily.rhumbLines(Deformation.NONE));

  @Test
  void aHullAcrossTheAntimeridianIsTwoPartsThatBulgeToThePoles() throws ParseException {
    Geometry hull =
        SPHERE.hull(wkt("MULTIPOINT (170 40, -170 40, -170 -40, 170 -40, 179 0)")).draw();
    double top =
        Math.toDegrees(Math.atan(Math.tan(Math.toRadians(40)) / Math.cos(Math.toRadians(10))));
    assertThat(hull.getNumGeometries()).isEqualTo(2);
    assertThat(hull.isValid()).isTrue();
    assertThat(hull.getEnvelopeInternal().getMaxY()).isCloseTo(top, within(1e-9));
    assertThat(hull.getArea()).isBetween(20 * 80.0, 20 * 2 * top);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aHullAroundAPoleTakesInTheEdgeOfTheMap(int pole) throws ParseException {
    Geometry corners =
        wkt("MULTIPOINT (10 %1$d, 100 %1$d, -170 %1$d, -80 %1$d)".formatted(60 * pole));
    Geometry hull = SPHERE.hull(corners).draw();
    double midway = Math.toDegrees(Math.atan(Math.sqrt(6)));
    assertThat(hull.isValid()).isTrue();
    assertThat(hull.getEnvelopeInternal()).isEqualTo(new Envelope(-180, 180, 60 * pole, 90 * pole));
    assertThat(hull.contains(FACTORY.createPoint(at(55, (midway + 0.1) * pole)))).isTrue();
    assertThat(hull.contains(FACTORY.createPoint(at(55, (midway - 0.1) * pole)))).isFalse();
  }

  @Test
  void aPoleMayBeACornerOrLieOnAnEdge() throws ParseException {
    assertThat(SPHERE.hull(wkt("MULTIPOINT (0 0, 90 0, -33 90)")).draw().norm())
        .isEqualTo(wkt("POLYGON ((0 0, 0 90, 90 90, 90 0, 0 0))"));
    Geometry half = SPHERE.hull(wkt("MULTIPOINT (0 60, 180 60, -90 60)")).draw();
    assertThat(half.getEnvelopeInternal()).isEqualTo(new Envelope(-180, 0, 60, 90));
    assertThat(half.isValid()).isTrue();
  }

  @Test
  void pointsAreLocatedAcrossTheAntimeridianAndAroundAPole() throws ParseException {
    List<Geometry> polygons =
        List.of(
            wkt("POLYGON ((170 0, -170 0, -170 40, 170 40, 170 0))"),
            wkt("POLYGON ((0 -60, 90 -60, 180 -60, -90 -60, 0 -60))"));
    List<Coordinate> points =
        List.of(
            at(180, 40.4),
            at(-180, 40.5),
            at(185, 20),
            at(0, 20),
            at(170, 13.7),
            at(-175, 0),
            at(12, -90),
            at(45, -67.9),
            at(45, -67.7),
            at(-180, -60),
            at(0, 90));
    assertThat(SPHERE.locate(points, polygons))
        .map(Placement::location)
        .containsExactly(
            INSIDE, OUTSIDE, INSIDE, OUTSIDE, BOUNDARY, BOUNDARY, INSIDE, INSIDE, OUTSIDE, BOUNDARY,
            OUTSIDE);
    assertThat(RHUMB.locate(List.of(at(180, 40.1), at(180, 40), at(0, 90)), polygons.subList(0, 1)))
        .map(Placement::location)
        .containsExactly(OUTSIDE, BOUNDARY, OUTSIDE);
  }

  @Test
  void aHemisphereIsFoundEvenFarFromTheMean() {
    Random random = new Random(1);
    for (int round = 0; round < 50; round++) {
      List<Coordinate> points = new ArrayList<>(List.of(at(-89.9, 0), at(89.9, 3)));
      for (int i = 0; i < 200; i++) {
        points.add(at(random.nextDouble(60, 89), random.nextDouble(-80, 80)));
      }
      Geometry layer = FACTORY.createMultiPointFromCoords(points.toArray(Coordinate[]::new));
      assertThat(SPHERE.hull(layer).corners()).contains(at(-89.9, 0));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0 0, 180 0", "0 0, 120 0, -120 0, 0 50", "0 -10, 120 -10, -120 -10, 0 80"})
  void moreThanAHemisphereIsRefused(String points) throws ParseException {
    Geometry layer = wkt("MULTIPOINT (" + points + ")");
    assertThatThrownBy(() -> SPHERE.hull(layer))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("does not fit in one hemisphere");
    assertThatThrownBy(() -> RHUMB.hull(layer)).hasMessageContaining("180 degrees of longitude");
  }

  @Test
  void routesAllRoundTheEarthMeetWhereTheyCross() throws ParseException {
    List<Geometry> routes =
        List.of(
            wkt("LINESTRING (0 0, 120 0, -120 0, 0 0)"),
            wkt("LINESTRING (180 -50, 180 50)"),
            wkt("LINESTRING (-10 -30, -10 30)"),
            wkt("LINESTRING (110 -10, -90 10)"));
    for (Classic classic : List.of(SPHERE, RHUMB)) {
      List<Meeting> found = new ArrayList<>();
      classic.meetings(routes, found::add);
      assertThat(found)
          .map(it -> tuple(it.first(), it.second(), Math.round(Math.abs(it.position().x))))
          .containsExactlyInAnyOrder(
              tuple(0, 1, 180L), tuple(0, 2, 10L), tuple(0, 3, 170L), tuple(1, 3, 180L));
    }
  }

  private static Coordinate at(double longitude, double latitude) {
    return new Coordinate(longitude, latitude);
  }

  private static Geometry wkt(String text) throws ParseException {
    return new WKTReader().read(text);
  }
}
