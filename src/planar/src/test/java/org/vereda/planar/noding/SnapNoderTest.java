package org.vereda.planar.noding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.planar.predicates.Predicates.orientation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.Progress;
import org.vereda.planar.noding.SnapNoder.Noded;

class SnapNoderTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 1000) / 10;
  private static final double ULP = Math.ulp(5e6);

  private final Random random = new Random(1);

  @Test
  void piecesFollowTheirSegmentFromItsStart() {
    Segments given = new Segments();
    given.add(4, 0, 0, 0);
    given.add(1, -1, 1, 1);
    given.add(3, 0, 5, 0);
    Noded noded = SnapNoder.node(given, 0, Progress.NONE);
    assertThat(noded.sources().toArray()).containsExactly(0, 0, 0, 1, 1, 2, 2);
    assertThat(lines(noded.segments()).subList(0, 3))
        .containsExactly(
            new LineSegment(4, 0, 3, 0), new LineSegment(3, 0, 1, 0), new LineSegment(1, 0, 0, 0));
  }

  @Test
  void segmentsThatNearlyCoincideEndUpNodedAndNearWhereTheyWere() {
    for (int i = 0; i < CASES; i++) {
      double shake = ULP * (1 << random.nextInt(8));
      Segments given = some(() -> 5e6 + random.nextInt(3) + shake * random.nextDouble());
      check(given, SnapNoder.node(given, 0, Progress.NONE), 30 * ULP);
    }
  }

  @Test
  void soDoSegmentsOnACrowdedGrid() {
    for (int i = 0; i < CASES; i++) {
      double width = 3 << random.nextInt(5);
      Segments given = some(() -> random.nextDouble(width));
      check(given, SnapNoder.nodeOnGrid(given, 1, action -> {}, Progress.NONE), 4);
    }
  }

  private Segments some(DoubleSupplier value) {
    Segments segments = new Segments();
    for (int i = 0; i < 20; i++) {
      segments.add(
          value.getAsDouble(), value.getAsDouble(), value.getAsDouble(), value.getAsDouble());
    }
    return segments;
  }

  private static void check(Segments given, Noded noded, double furthest) {
    List<LineSegment> sources = lines(given);
    List<LineSegment> pieces = lines(noded.segments());
    for (int i = 0; i < pieces.size(); i++) {
      LineSegment piece = pieces.get(i);
      assertThat(sources.get(noded.sources().get(i)).distance(piece.p1)).isLessThan(furthest);
      assertThat(pieces.stream().filter(other -> cuts(piece, other)).findAny()).isEmpty();
    }
  }

  /** Whether the other crosses the piece, or has an end inside it. */
  private static boolean cuts(LineSegment piece, LineSegment other) {
    int start = side(piece, other.p0);
    int end = side(piece, other.p1);
    return (start * end < 0 && side(other, piece.p0) * side(other, piece.p1) < 0)
        || (start == 0 && piece.p0.compareTo(other.p0) * piece.p1.compareTo(other.p0) < 0)
        || (end == 0 && piece.p0.compareTo(other.p1) * piece.p1.compareTo(other.p1) < 0);
  }

  private static int side(LineSegment line, Coordinate point) {
    return orientation(line.p0.x, line.p0.y, line.p1.x, line.p1.y, point.x, point.y);
  }

  private static List<LineSegment> lines(Segments all) {
    List<LineSegment> lines = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      lines.add(new LineSegment(all.startX(i), all.startY(i), all.endX(i), all.endY(i)));
    }
    return lines;
  }
}
