package org.vereda.planar.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.planar.classic.BruteForce.FACTORY;
import static org.vereda.planar.classic.BruteForce.polygon;
import static org.vereda.planar.curves.Specimen.EFFORT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vereda.planar.curves.ConvexRegion;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.curves.Rings;
import org.vereda.planar.curves.Specimen;

/** Each algorithm against brute force, on lattices full of repeated and collinear points. */
@ParameterizedClass
@EnumSource
class EveryFamilyTest {
  private final Random random = new Random(1);
  private final Specimen specimen;
  private final Classic classic;
  private final BruteForce brute;

  EveryFamilyTest(Specimen specimen) {
    this.specimen = specimen;
    classic = Classic.on(specimen.family);
    brute = new BruteForce(specimen);
  }

  @Test
  void everyMethodFindsTheCornersOfTheHull() {
    for (int round = 0; round < 80 * EFFORT; round++) {
      Coordinate[] points = specimen.nodes(random, 1 + random.nextInt(16));
      List<Coordinate> expected = brute.hull(List.of(points));
      for (HullMethod method : HullMethod.values()) {
        if (method != HullMethod.SIMPLE_POLYGON) {
          assertRegion(classic.hull(FACTORY.createMultiPointFromCoords(points), method), expected);
        }
      }
    }
  }

  @Test
  void aDrawnHullIsValidAndHoldsWhatTheHullDoes() {
    for (int round = 0; round < 30 * EFFORT; round++) {
      ConvexRegion hull = region();
      Geometry drawn = hull.draw(1e-3);
      assertThat(drawn.isValid()).as("%s", drawn).isTrue();
      for (int i = 0; i < 20 && hull.hasArea(); i++) {
        Coordinate point = specimen.anywhere(random);
        Point probe = FACTORY.createPoint(point);
        Location expected = brute.locate(List.of(hull.corners()), point, specimen.anywhere(random));
        if (drawn.contains(probe) != (expected == Location.INSIDE)) {
          assertThat(drawn.getBoundary().distance(probe)).as("%s", hull).isLessThan(1e-3);
        }
      }
    }
  }

  @Test
  void theSieveLosesNoCorner() {
    Geometry points =
        FACTORY.createMultiPointFromCoords(
            Stream.generate(() -> specimen.anywhere(random)).limit(600).toArray(Coordinate[]::new));
    assertRegion(classic.hull(points), classic.hull(points, HullMethod.GIFT_WRAPPING).corners());
  }

  @Test
  void theHullOfASimplePolygonIsThatOfItsVertices() {
    for (int round = 0; round < 40 * EFFORT; round++) {
      List<Coordinate> ring = simpleRing(40);
      assertRegion(classic.hull(polygon(ring), HullMethod.SIMPLE_POLYGON), brute.hull(ring));
    }
  }

  @Test
  void aRingIsSimpleUnlessTwoEdgesMeet() {
    int simple = 0;
    for (int round = 0; round < 100 * EFFORT; round++) {
      List<Coordinate> ring = simpleRing(8);
      Coordinate extra = specimen.node(random);
      if (!specimen.isSame(extra, ring.get(0)) && !specimen.isSame(extra, Rings.at(ring, -1))) {
        ring.add(extra);
      }
      boolean expected = brute.isSimple(ring);
      assertThat(classic.shape(polygon(ring)).isSimple()).as("%s", ring).isEqualTo(expected);
      simple += expected ? 1 : 0;
    }
    assertThat(simple).isBetween(10 * EFFORT, 90 * EFFORT);
  }

  @Test
  void theKernelIsLeftOfEveryEdge() {
    int stars = 0;
    for (int round = 0; round < 80 * EFFORT; round++) {
      List<Coordinate> ring = simpleRing(random.nextInt(14));
      Polygon polygon = polygon(ring);
      List<Coordinate> hull = brute.hull(ring);
      // Cutting on the wrong side leaves nothing, so the ring's direction need not be known.
      List<Coordinate> expected = new ArrayList<>(brute.clip(hull, ring));
      Collections.reverse(ring);
      expected.addAll(brute.clip(hull, ring));
      assertRegion(classic.kernel(polygon), expected);
      assertThat(classic.shape(polygon))
          .isEqualTo(
              new Shape(true, !expected.isEmpty(), Set.copyOf(expected).equals(Set.copyOf(hull))));
      stars += expected.isEmpty() ? 0 : 1;
    }
    assertThat(stars).isBetween(8 * EFFORT, 78 * EFFORT);
  }

  @Test
  void convexRegionsShareWhatClippingLeaves() {
    for (int round = 0; round < 100 * EFFORT; round++) {
      ConvexRegion a = region();
      ConvexRegion b = region();
      if (b.hasArea()) {
        List<Coordinate> expected = brute.clip(a.corners(), b.corners());
        assertRegion(classic.intersection(a, b), expected);
        assertRegion(classic.intersection(b, a), expected);
        assertRegion(classic.intersectionByORourke(a, b), expected);
        assertRegion(classic.intersectionByORourke(b, a), expected);
      }
    }
  }

  @Test
  void regionsAreSeparatedUnlessTheyMeet() {
    int separated = 0;
    for (int round = 0; round < 150 * EFFORT; round++) {
      ConvexRegion a = region();
      ConvexRegion b = region();
      Optional<LineSegment> separator = classic.separator(a, b);
      if (separator.isEmpty() && classic.intersection(a, b).isEmpty()) {
        assertThat(hasCornerAllButOnAnEdge(a, b) || hasCornerAllButOnAnEdge(b, a))
            .as("%s and %s", a, b)
            .isTrue();
      }
      if (separator.isPresent()) {
        LineSegment line = separator.get();
        assertThat(a.corners()).allMatch(p -> brute.orientation(line.p0, line.p1, p) > 0);
        assertThat(b.corners()).allMatch(p -> brute.orientation(line.p0, line.p1, p) < 0);
        assertThat(classic.intersection(a, b).isEmpty()).isTrue();
        separated++;
      }
    }
    assertThat(separated).isGreaterThan(15 * EFFORT);
  }

  @Test
  void pointsAreLocatedInAnyRings() {
    for (int round = 0; round < 30 * EFFORT; round++) {
      assertLocated(
          List.of(List.of(specimen.nodes(random, 9)), List.of(specimen.nodes(random, 4))));
    }
  }

  @Test
  void pointsAreLocatedInConvexAndStarShapedPolygons() {
    for (int round = 0; round < 30 * EFFORT; round++) {
      assertLocated(List.of(simpleRing(random.nextInt(10))));
    }
  }

  @Test
  void theSweepFindsEveryMeetingOnce() {
    for (int round = 0; round < 20 * EFFORT; round++) {
      Coordinate[] ends = specimen.nodes(random, 30);
      List<LineString> segments = new ArrayList<>();
      for (int i = 0; i < ends.length; i += 2) {
        if (!specimen.isSame(ends[i], ends[i + 1])) {
          segments.add(FACTORY.createLineString(Arrays.copyOfRange(ends, i, i + 2)));
        }
      }
      List<Meeting> found = new ArrayList<>();
      classic.meetings(segments, found::add);
      for (int j = 0; j < segments.size(); j++) {
        for (int i = 0; i <= j; i++) {
          List<Integer> pair = List.of(i, j);
          assertSamePoints(
              found.stream()
                  .filter(meeting -> List.of(meeting.first(), meeting.second()).equals(pair))
                  .map(Meeting::position)
                  .toList(),
              i == j
                  ? List.of()
                  : brute.meetings(
                      segments.get(i).getCoordinates(), segments.get(j).getCoordinates()));
        }
      }
    }
  }

  private void assertLocated(List<List<Coordinate>> rings) {
    LinearRing[] closed =
        rings.stream().map(ring -> polygon(ring).getExteriorRing()).toArray(LinearRing[]::new);
    Polygon polygon =
        FACTORY.createPolygon(closed[0], Arrays.copyOfRange(closed, 1, closed.length));
    List<Coordinate> points = Stream.generate(() -> specimen.node(random)).limit(60).toList();
    Coordinate general = specimen.anywhere(random);
    assertThat(classic.locate(points, List.of(polygon)))
        .as("%s", polygon)
        .map(Placement::location)
        .isEqualTo(points.stream().map(point -> brute.locate(rings, point, general)).toList());
  }

  private boolean hasCornerAllButOnAnEdge(ConvexRegion a, ConvexRegion b) {
    LineFamily family = specimen.family;
    for (int i = 0; i < b.corners().size(); i++) {
      Coordinate from = b.corners().get(i);
      Coordinate to = Rings.at(b.corners(), i + 1);
      double length = family.distance(from, to);
      for (Coordinate corner : a.corners()) {
        double detour = family.distance(from, corner) + family.distance(corner, to) - length;
        if (Math.abs(detour) < 1e-12 * length) {
          return true;
        }
      }
    }
    return false;
  }

  private List<Coordinate> simpleRing(int attempts) {
    return brute.simpleRing(random, () -> specimen.node(random), attempts);
  }

  private ConvexRegion region() {
    return classic.hull(
        FACTORY.createMultiPointFromCoords(specimen.nodes(random, 1 + random.nextInt(10))));
  }

  private void assertRegion(ConvexRegion region, List<Coordinate> expected) {
    List<Coordinate> corners = region.corners();
    assertSamePoints(corners, expected);
  }

  private void assertSamePoints(List<Coordinate> found, List<Coordinate> expected) {
    assertThat(found).as("expected %s", expected).hasSameSizeAs(expected);
    assertThat(expected).allMatch(p -> found.stream().anyMatch(q -> specimen.isSame(p, q)));
  }
}
