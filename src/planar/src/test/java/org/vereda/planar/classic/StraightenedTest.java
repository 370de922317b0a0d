package org.vereda.planar.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.planar.classic.BruteForce.FACTORY;
import static org.vereda.planar.classic.BruteForce.polygon;
import static org.vereda.planar.curves.Specimen.EFFORT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.vereda.planar.curves.ConvexRegion;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.curves.Specimen;

/** Curved results against JTS, on the coordinates in which the curves are straight. */
@ParameterizedClass
@EnumSource(names = {"STRAIGHT", "PARABOLA", "ACROSS_THE_ANTIMERIDIAN", "AROUND_THE_POLE", "RHUMB"})
class StraightenedTest {
  private final Random random = new Random(2);
  private final Specimen specimen;
  private final Classic classic;

  StraightenedTest(Specimen specimen) {
    this.specimen = specimen;
    classic = Classic.on(specimen.family);
  }

  @Test
  void hullsAndTheirIntersectionsAgree() {
    for (int round = 0; round < 60 * EFFORT; round++) {
      Geometry a = FACTORY.createMultiPointFromCoords(points(6));
      Geometry b = FACTORY.createMultiPointFromCoords(points(4));
      Geometry hullOfA = straightened(a).convexHull();
      Geometry shared = hullOfA.intersection(straightened(b).convexHull());
      assertSame(classic.hull(a), hullOfA);
      assertSame(classic.intersection(classic.hull(a), classic.hull(b)), shared);
      assertThat(classic.separator(classic.hull(a), classic.hull(b)).isPresent())
          .isEqualTo(shared.isEmpty());
    }
  }

  @Test
  void simplicityKernelsAndLocationsAgree() {
    for (int round = 0; round < 100 * EFFORT; round++) {
      Polygon curved = polygon(List.of(points(5)));
      Geometry straight = straightened(curved);
      assertThat(classic.shape(curved).isSimple()).isEqualTo(straight.isValid());
      if (straight.isValid()) {
        ConvexRegion kernel = Classic.on(LineFamily.straight()).kernel(straight);
        assertSame(classic.kernel(curved), kernel.draw());
        List<Coordinate> probes = List.of(points(20));
        // JTS numbers interior, boundary and exterior as Location orders them.
        assertThat(classic.locate(probes, List.of(curved)))
            .map(placement -> placement.location().ordinal())
            .isEqualTo(
                probes.stream()
                    .map(p -> SimplePointInAreaLocator.locate(straightened(p), straight))
                    .toList());
      }
    }
  }

  @Test
  void crossingsAgree() {
    for (int round = 0; round < 30 * EFFORT; round++) {
      List<Geometry> lines =
          Stream.<Geometry>generate(() -> FACTORY.createLineString(points(2))).limit(2).toList();
      Geometry expected = straightened(lines.get(0)).intersection(straightened(lines.get(1)));
      List<Coordinate> found = new ArrayList<>();
      classic.meetings(lines, meeting -> found.add(straightened(meeting.position())));
      assertThat(found)
          .hasSize(expected.getNumPoints())
          .allMatch(point -> expected.distance(FACTORY.createPoint(point)) < 1e-12);
    }
  }

  /** The lattice where the change of coordinates keeps it exact, and else points in general. */
  private Coordinate[] points(int count) {
    boolean isExact = specimen == Specimen.STRAIGHT || specimen == Specimen.PARABOLA;
    return Stream.generate(() -> isExact ? specimen.node(random) : specimen.anywhere(random))
        .distinct()
        .limit(count)
        .toArray(Coordinate[]::new);
  }

  private void assertSame(ConvexRegion region, Geometry expected) {
    Geometry corners =
        FACTORY.createMultiPointFromCoords(region.corners().toArray(Coordinate[]::new));
    Geometry found = straightened(corners).convexHull();
    assertThat(found.isEmpty()).isEqualTo(expected.isEmpty());
    for (Geometry[] pair : new Geometry[][] {{found, expected}, {expected, found}}) {
      for (Coordinate corner : pair[0].getCoordinates()) {
        assertThat(pair[1].distance(FACTORY.createPoint(corner))).isLessThan(1e-12);
      }
    }
  }

  private Geometry straightened(Geometry geometry) {
    return new GeometryEditor()
        .edit(
            geometry,
            new GeometryEditor.CoordinateOperation() {
              @Override
              public Coordinate[] edit(Coordinate[] points, Geometry part) {
                return Arrays.stream(points).map(p -> straightened(p)).toArray(Coordinate[]::new);
              }
            });
  }

  private Coordinate straightened(Coordinate p) {
    double east = Math.toRadians(Math.IEEEremainder(p.x - 180, 360));
    double north = Math.toRadians(p.y);
    return switch (specimen) {
      case PARABOLA -> new Coordinate(p.x, p.y - 0.25 * p.x * p.x);
      case ACROSS_THE_ANTIMERIDIAN ->
          new Coordinate(Math.tan(east), Math.tan(north) / Math.cos(east));
      case AROUND_THE_POLE ->
          new Coordinate(Math.cos(east) / Math.tan(north), Math.sin(east) / Math.tan(north));
      case RHUMB -> new Coordinate(east, Math.log(Math.tan(Math.PI / 4 + north / 2)));
      default -> p;
    };
  }
}
