package org.vereda.planar.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.planar.classic.BruteForce.polygon;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.planar.curves.ConvexRegion;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.curves.Plane;

/** A family written from outside, with nothing but the public interfaces. */
class OwnFamilyTest {
  /** The curves y = x³ + b x + c, and verticals. Its points are the map's own coordinates. */
  private static final class Cubics implements LineFamily, Plane<Coordinate> {
    @Override
    public Optional<Plane<?>> planeAround(Coordinate... positions) {
      return Optional.of(this);
    }

    @Override
    public Coordinate along(Coordinate a, Coordinate b, double share) {
      return bent(line(a, b).pointAlong(share), 1);
    }

    @Override
    public Coordinate point(Coordinate position) {
      return position;
    }

    @Override
    public Coordinate position(Coordinate point) {
      return point;
    }

    @Override
    public int compare(Coordinate a, Coordinate b) {
      return a.compareTo(b);
    }

    @Override
    public int orientation(Coordinate a, Coordinate b, Coordinate c) {
      return line(a, b).orientationIndex(bent(c, -1));
    }

    @Override
    public Coordinate crossing(Coordinate a, Coordinate b, Coordinate c, Coordinate d) {
      return bent(line(a, b).lineIntersection(line(c, d)), 1);
    }

    private static LineSegment line(Coordinate a, Coordinate b) {
      return new LineSegment(bent(a, -1), bent(b, -1));
    }

    private static Coordinate bent(Coordinate p, int way) {
      return new Coordinate(p.x, p.y + way * p.x * p.x * p.x);
    }
  }

  @Test
  void theAlgorithmsNeedNothingMore() {
    Classic cubics = Classic.on(new Cubics());
    List<Coordinate> ell =
        Stream.of(0, 40, 42, 22, 24, 4)
            .map(digits -> Cubics.bent(new Coordinate(Math.floorDiv(digits, 10), digits % 10), 1))
            .toList();
    ConvexRegion kernel = cubics.kernel(polygon(ell));
    assertThat(kernel.corners())
        .containsExactlyInAnyOrder(
            new Coordinate(0, 0),
            new Coordinate(2, 8),
            new Coordinate(2, 10),
            new Coordinate(0, 2));
    // Bending moves each vertical along itself, and so keeps areas.
    assertThat(kernel.draw(1e-7).getArea()).isCloseTo(4, within(1e-5));
    assertThat(cubics.hull(polygon(ell), HullMethod.QUICKHULL).draw(1e-6).getArea())
        .isCloseTo(14, within(1e-3));
  }
}
