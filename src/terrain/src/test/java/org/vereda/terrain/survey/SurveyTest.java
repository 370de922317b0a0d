package org.vereda.terrain.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.terrain.draft.Tins.heightAt;
import static org.vereda.terrain.draft.Tins.wkt;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.draft.Tins;
import org.vereda.terrain.tin.Tin;

class SurveyTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 300);
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final Geometry SQUARE = wkt("MULTIPOINT Z(0 0 0, 10 0 0, 10 10 0, 0 10 0)");

  private static Tin triangulate(Geometry surveyed, Geometry... breaklines) {
    return Survey.triangulate(List.of(surveyed), List.of(breaklines), Progress.NONE);
  }

  private static long flatFaces(Tin tin) {
    return IntStream.range(0, tin.faceCount())
        .mapToObj(face -> Tins.triangle(tin, face))
        .filter(face -> face.p0.z == face.p1.z && face.p1.z == face.p2.z)
        .count();
  }

  private static double lengthAlong(Tin tin, LineSegment line, double slack) {
    return Tins.length(
        tin,
        edge ->
            line.distance(Tins.position(tin, tin.origin(edge))) < slack
                && line.distance(Tins.position(tin, tin.target(edge))) < slack);
  }

  private static Geometry circle(double radius, double height) {
    Coordinate[] ring = new Coordinate[41];
    for (int i = 0; i < ring.length; i++) {
      double angle = Math.PI * (i % 40) / 20;
      ring[i] = new Coordinate(radius * Math.cos(angle), radius * Math.sin(angle), height);
    }
    return FACTORY.createLineString(ring);
  }

  @Test
  void pointsGiveTheTrianglesThatJtsFinds() {
    Random random = new Random(1);
    Coordinate[] points = new Coordinate[500];
    for (int i = 0; i < points.length; i++) {
      points[i] = new Coordinate(random.nextDouble(), random.nextDouble(), random.nextDouble());
    }
    Tin tin = triangulate(FACTORY.createMultiPointFromCoords(points));
    DelaunayTriangulationBuilder peer = new DelaunayTriangulationBuilder();
    peer.setSites(List.of(points));
    Geometry triangles = peer.getTriangles(FACTORY);
    for (int i = 0; i < triangles.getNumGeometries(); i++) {
      Coordinate centre = triangles.getGeometryN(i).getCentroid().getCoordinate();
      Triangle ours = Tins.triangle(tin, tin.locate(centre.x, centre.y));
      assertThat(triangles.getGeometryN(i).getCoordinates()).contains(ours.p0, ours.p1, ours.p2);
    }
    assertThat(triangles.getNumGeometries()).isGreaterThan(950);
  }

  @Test
  void aRepeatedPointHasTheMeanOfItsHeights() {
    Tin tin =
        triangulate(wkt("MULTIPOINT Z(0 0 0, 9 0 0, 0 9 0, 2 2 1, 2 2 2, 2.000000001 2 6, 9 0 0)"));
    assertThat(tin.faceCount()).isEqualTo(3);
    assertThat(heightAt(tin, 2, 2)).isCloseTo(3, within(1e-6));
  }

  @Test
  void aTurnedGridOfPointsHasNoSliversAlongItsSides() {
    List<Coordinate> points = new ArrayList<>();
    AffineTransformation toMap = AffineTransformation.rotationInstance(0.3).translate(4e5, 5e6);
    for (int i = 0; i < 20; i++) {
      for (int j = 0; j < 20; j++) {
        points.add(toMap.transform(new Coordinate(i, j), new Coordinate(0, 0, i * j)));
      }
    }
    Tin tin = triangulate(FACTORY.createMultiPointFromCoords(points.toArray(Coordinate[]::new)));
    assertThat(tin.faceCount()).isEqualTo(2 * 19 * 19);
  }

  @Test
  void crossingBreaklinesMeetAtTheMeanOfTheirHeights() {
    Tin tin =
        triangulate(SQUARE, wkt("LINESTRING Z(1 5 2, 9 5 6)"), wkt("LINESTRING Z(3 1 7, 3 9 7)"));
    assertThat(heightAt(tin, 3, 5)).isCloseTo((3 + 7) / 2.0, within(1e-12));
  }

  @Test
  void aBreaklineOverrulesThePointsOnIt() {
    Tin tin =
        triangulate(
            wkt("MULTIPOINT Z(0 0 0, 10 0 0, 10 10 0, 0 10 0, 5 5 99)"),
            wkt("LINESTRING Z(1 5 2, 9 5 6)"));
    assertThat(heightAt(tin, 5, 5)).isCloseTo(4, within(1e-12));
  }

  @Test
  void tangledBreaklinesAreAllEdges() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      AffineTransformation toMap =
          AffineTransformation.rotationInstance(seed % 3 * 0.3).translate(seed % 2 * 4e5, 0);
      double shake = new double[] {0, 0, 1e-9, 1e-7, 1e-5}[seed % 5];
      List<Geometry> lines = new ArrayList<>();
      for (int i = 0; i < 25; i++) {
        Coordinate[] ends = new Coordinate[2];
        for (int end = 0; end < 2; end++) {
          double x = random.nextInt(6) + shake * random.nextGaussian();
          ends[end] = new Coordinate(x, random.nextInt(6), x);
        }
        lines.add(toMap.transform(FACTORY.createLineString(ends)));
      }
      Tin tin = Survey.triangulate(lines, List.of(), Progress.NONE);
      Tins.assertAnticlockwise(tin);
      assertThat(Tins.area(tin))
          .as("seed %d", seed)
          .isCloseTo(FACTORY.buildGeometry(lines).convexHull().getArea(), within(1e-3));
      for (Geometry line : lines) {
        LineSegment segment = new LineSegment(line.getCoordinates()[0], line.getCoordinates()[1]);
        assertThat(lengthAlong(tin, segment, 1e-4))
            .as("seed %d", seed)
            .isGreaterThan(line.getLength() - 1e-4);
      }
    }
  }

  @Test
  void aBreaklineWithHeightsRaisesARidgeOnAGrid() {
    Tin flat = Tins.grid(10, new AffineTransformation(), (x, y) -> 0);
    Geometry ridge = wkt("LINESTRING Z(-5 2.2 3, 8.5 7.6 3)");
    Tin tin =
        Survey.withBreaklines(
                new CoveredTin(flat, Friction.uniform(1)), List.of(ridge), Progress.NONE)
            .tin();
    assertThat(heightAt(tin, 2.5, 5.2)).isCloseTo(3, within(1e-9));
    assertThat(heightAt(tin, 5, 1)).isZero();
    assertThat(Tins.area(tin)).isCloseTo(100, within(1e-9));
  }

  @Test
  void aBreaklineWithoutHeightsLeavesTheSurfaceAsItIs() {
    Geometry pyramid = wkt("MULTIPOINT Z(0 0 0, 10 0 0, 10 10 0, 0 10 0, 5 5 5)");
    Tin tin = triangulate(pyramid, wkt("LINESTRING(1 4, 9 4)"));
    assertThat(lengthAlong(tin, new LineSegment(1, 4, 9, 4), 1e-9)).isCloseTo(8, within(1e-9));
    assertThat(heightAt(tin, 5, 4)).isCloseTo(4, within(1e-12));
  }

  @Test
  void aSummitRisesAndAHollowSinksByHalfAStepAtMost() {
    for (int sign : new int[] {1, -1}) {
      List<Geometry> cone = List.of(circle(30, 0), circle(20, 10 * sign), circle(10, 20 * sign));
      Tin tin = Survey.triangulate(cone, List.of(), Progress.NONE);
      assertThat(flatFaces(tin)).isZero();
      assertThat(sign * heightAt(tin, 0, 0)).isBetween(22.0, 25.0);
    }
  }

  @Test
  void aValleyBetweenContoursFallsAllTheWay() {
    List<Geometry> contours =
        List.of(
            wkt("LINESTRING Z(-50 -20 0, 0 -19 0, 50 -20 0)"),
            wkt(
                "LINESTRING Z(-50 0 10, -8 0 10, -6 20 10, -4 40 10, -2 60 10, 0 80 10,"
                    + " 2 60 10, 4 40 10, 6 20 10, 8 0 10, 50 0 10)"),
            wkt("LINESTRING Z(-50 30 20, 0 120 20, 50 30 20)"));
    Tin tin = Survey.triangulate(contours, List.of(), Progress.NONE);
    assertThat(flatFaces(tin)).isZero();
    for (int y = -18; y < 80; y++) {
      assertThat(heightAt(tin, 0, y)).isStrictlyBetween(heightAt(tin, 0, y - 1), 10.0);
    }
  }

  @Test
  void aLakeInsideABreaklineStaysLevel() {
    Tin tin =
        Survey.triangulate(
            List.of(circle(30, 10), circle(10, 0)), List.of(circle(10, 0)), Progress.NONE);
    assertThat(heightAt(tin, 1, 1)).isZero();
  }

  @Test
  void whatSpansNoSurfaceIsRefused() {
    assertThatThrownBy(() -> triangulate(wkt("MULTIPOINT Z(0 0 0, 1 1 5, 2 2 0)")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not on one line");
    assertThatThrownBy(() -> triangulate(wkt("MULTIPOINT EMPTY")))
        .hasMessageContaining("not on one line");
    assertThatThrownBy(() -> triangulate(wkt("MULTIPOINT(0 0, 1 0, 0 1)")))
        .hasMessageContaining("has no height");
  }
}
