package org.vereda.planar.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vereda.BadInputException;
import org.vereda.GroundScale;

class OverlayTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private static Geometry wkt(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static Geometry box(double minX, double minY, double maxX, double maxY) {
    return FACTORY.toGeometry(new Envelope(minX, maxX, minY, maxY));
  }

  private static List<Geometry> discs(int count, double spread) {
    Random random = new Random(count);
    return IntStream.range(0, count)
        .mapToObj(i -> new Coordinate(random.nextDouble(spread), random.nextDouble(spread)))
        .map(centre -> FACTORY.createPoint(centre).buffer(1, 4))
        .toList();
  }

  /** Bars of width 1 at a pitch of 2, so many each way. */
  private static List<Geometry> lattice(int bars) {
    List<Geometry> lattice = new ArrayList<>();
    for (int i = 0; i < bars; i++) {
      lattice.add(box(2 * i, 0, 2 * i + 1, 2 * bars - 1));
      lattice.add(box(0, 2 * i, 2 * bars - 1, 2 * i + 1));
    }
    return lattice;
  }

  @Test
  void threeEdgesThatRunStraightThroughOnePointMeetExactlyThere() {
    List<Geometry> polygons =
        List.of(
            wkt("POLYGON((19 7, 20 4, 21 5, 22 8, 18 4, 21 10, 19 7))"),
            wkt("POLYGON((20 10, 20 7, 18 5, 17 7, 19 8, 21 10, 20 10))"),
            wkt("POLYGON((22 10, 21 8, 19 9, 22 10))"));
    Overlay twice = Overlay.of(polygons).withFillRule(FillRule.NON_ZERO).withMinDepth(2);
    assertThat(twice.polygons().getCoordinates()).contains(new Coordinate(20, 8.5));
  }

  @Test
  void eachOperationIsOneCall() {
    Geometry a = box(0, 0, 2, 2);
    Geometry b = box(1, 1, 4, 3);
    assertThat(Overlay.intersection(a, b))
        .hasToString("MULTIPOLYGON (((1 1, 2 1, 2 2, 1 2, 1 1)))");
    assertThat(Overlay.union(a, b).getArea()).isEqualTo(9);
    assertThat(Overlay.difference(a, b).getArea()).isEqualTo(3);
    assertThat(Overlay.symDifference(a, b).getArea()).isEqualTo(8);
  }

  @Test
  void bowTieKeepsBothLobes() {
    assertThat(Overlay.makeValid(wkt("POLYGON ((0 0, 2 2, 0 2, 2 0, 0 0))")))
        .hasToString("MULTIPOLYGON (((0 0, 2 0, 1 1, 0 0)), ((0 2, 1 1, 2 2, 0 2)))");
  }

  @Test
  void ringThatTouchesItselfBecomesAShellAndAHole() {
    assertThat(Overlay.makeValid(wkt("POLYGON ((0 0, 5 0, 3 4, 7 4, 5 0, 9 0, 9 9, 0 9, 0 0))")))
        .hasToString("MULTIPOLYGON (((0 0, 5 0, 9 0, 9 9, 0 9, 0 0), (3 4, 7 4, 5 0, 3 4)))");
  }

  @Test
  void holeGoesToTheInnermostShellAroundIt() {
    List<Geometry> frames = new ArrayList<>();
    for (int i = 0; i < 40; i += 2) {
      frames.add(Overlay.difference(box(i, i, 99 - i, 99 - i), box(i + 1, i + 1, 98 - i, 98 - i)));
    }
    MultiPolygon nested = Overlay.union(frames);
    for (int i = 0; i < frames.size(); i++) {
      assertThat(nested.getGeometryN(i).equalsTopo(frames.get(i))).isTrue();
    }
  }

  @Test
  void unionOfDiscsIsThatOfJtsWithEverySurvivingVertexUnchanged() {
    List<Geometry> discs = discs(1500, 60);
    MultiPolygon ours = Overlay.union(discs);
    Geometry theirs = OverlayNGRobust.union(discs);
    assertThat(ours.norm().equalsExact(theirs.norm(), 1e-10)).isTrue();
    List<Coordinate> survivors = new ArrayList<>(List.of(theirs.getCoordinates()));
    survivors.retainAll(new HashSet<>(List.of(FACTORY.buildGeometry(discs).getCoordinates())));
    assertThat(survivors).hasSizeGreaterThan(1000);
    assertThat(new HashSet<>(List.of(ours.getCoordinates())).containsAll(survivors)).isTrue();
    Polygon first = (Polygon) ours.getGeometryN(0);
    assertThat(Orientation.isCCW(first.getExteriorRing().getCoordinates())).isTrue();

    Measure measure = Overlay.of(discs).measure();
    assertThat(measure.area()).isCloseTo(theirs.getArea(), within(1e-9));
    assertThat(measure.perimeter()).isCloseTo(theirs.getLength(), within(1e-9));
    assertThat(measure.centroidX()).isCloseTo(theirs.getCentroid().getX(), within(1e-10));
    assertThat(measure.centroidY()).isCloseTo(theirs.getCentroid().getY(), within(1e-10));
  }

  @Test
  void heapOfDiscsThatAllOverlapIsUnitedAsJtsDoes() {
    for (double spread : new double[] {1, 1e-3}) {
      List<Geometry> heap = discs(2000, spread);
      assertThat(Overlay.union(heap).getArea())
          .isCloseTo(OverlayNGRobust.union(heap).getArea(), within(1e-12));
    }
  }

  @Test
  void inputVertexWinsOverACrossingBesideIt() {
    double x = Math.nextUp(1.0);
    Geometry tooth =
        FACTORY.createPolygon(
            new Coordinate[] {
              new Coordinate(x, 1),
              new Coordinate(3, 3),
              new Coordinate(0, 0.5),
              new Coordinate(x, 1)
            });
    assertThat(Overlay.union(box(0, 0, 1, 1.25), tooth).getCoordinates())
        .filteredOn(point -> point.distance(new Coordinate(1, 1)) < 1e-9)
        .containsOnly(new Coordinate(x, 1));
  }

  @Test
  void turnedBrickWallDissolvesWithoutSlivers() {
    AffineTransformation turn = AffineTransformation.rotationInstance(0.7).translate(5e5, 5e6);
    List<Geometry> bricks = new ArrayList<>();
    for (int row = 0; row < 30; row++) {
      for (double x = row % 3 / 3.0; x < 30; x++) {
        bricks.add(turn.transform(box(x, row, x + 1, row + 1)));
      }
    }
    MultiPolygon wall = Overlay.union(bricks);
    assertThat(wall.getNumGeometries()).isEqualTo(1);
    assertThat(((Polygon) wall.getGeometryN(0)).getNumInteriorRing()).isZero();
    assertThat(wall.getArea()).isCloseTo(900, within(1e-6));
  }

  @Test
  void hairSurvivesIfItIsMoreThanAFewUlpsThick() {
    assertThat(Overlay.makeValid(box(0, 1, 1, 1 + 8 * Math.ulp(1.0))).getArea())
        .isEqualTo(8 * Math.ulp(1.0));
    assertThat(Overlay.makeValid(box(0, 1, 1, 1 + 2 * Math.ulp(1.0))).isEmpty()).isTrue();
  }

  @Test
  void geometryCountsOnceTowardsDepthHoweverItsPartsOverlap() {
    Geometry twice = FACTORY.buildGeometry(List.of(box(0, 0, 2, 1), box(1, 0, 3, 1)));
    assertThat(Overlay.of(List.of(twice)).withMinDepth(2).polygons().isEmpty()).isTrue();
    assertThat(Overlay.of(List.of(twice, box(0, 0, 9, 9))).withMinDepth(2).polygons().getArea())
        .isEqualTo(3);
  }

  @Test
  void scaleByAPowerOfTwoChangesNoDigit() {
    Geometry star = wkt("POLYGON ((0 0, 7 3, -1 3, 6 0, 3 6, 0 0))");
    for (double scale : new double[] {0x1p-480, 0x1p480}) {
      AffineTransformation scaling = AffineTransformation.scaleInstance(scale, scale);
      Overlay scaled = Overlay.of(List.of(scaling.transform(star)));
      assertThat(scaled.polygons().equalsExact(scaling.transform(Overlay.makeValid(star))))
          .isTrue();
      assertThat(scaled.measure().centroidY() / scale)
          .isCloseTo(Overlay.makeValid(star).getCentroid().getY(), within(1e-14));
    }
  }

  @Test
  void nothingGivesAnEmptyMultipolygon() {
    Overlay nothing = Overlay.of(Arrays.asList(null, wkt("POLYGON EMPTY"), wkt("POINT EMPTY")));
    assertThat(nothing.polygons()).hasToString("MULTIPOLYGON EMPTY");
    assertThat(nothing.measure().isEmpty()).isTrue();
    assertThat(nothing.boundary()).isEmpty();
  }

  @Test
  void resultKeepsTheSrid() {
    Geometry square = box(0, 0, 1, 1);
    square.setSRID(32633);
    assertThat(Overlay.makeValid(square).getSRID()).isEqualTo(32633);
  }

  @Test
  void badInputIsRefusedWithItsRemedy() {
    assertThatThrownBy(() -> Overlay.makeValid(wkt("LINESTRING (1 2, 3 4)")))
        .isInstanceOf(BadInputException.class)
        .hasMessage("there is a LineString at (1.0, 2.0). Give only polygons.");
    assertThatThrownBy(() -> Overlay.makeValid(wkt("POLYGON ((0 0, 1 NaN, 1 1, 0 0))")))
        .hasMessageStartingWith("there is a vertex at (1.0, NaN)");
    assertThatThrownBy(() -> Overlay.of(List.of()).withMinDepth(0))
        .hasMessageContaining("minDepth");
    assertThatThrownBy(() -> Overlay.of(List.of()).withGridSize(-1))
        .hasMessageContaining("gridSize");
  }

  @Test
  void boundaryStreamClosesUpWithTheRegionOnItsLeft() {
    List<LineSegment> pieces = Overlay.of(lattice(40)).boundary().toList();
    Map<Coordinate, Integer> balance = new HashMap<>();
    for (LineSegment piece : pieces) {
      balance.merge(piece.p0, 1, Integer::sum);
      balance.merge(piece.p1, -1, Integer::sum);
    }
    assertThat(balance.values()).containsOnly(0);
    assertThat(pieces.stream().mapToDouble(it -> it.p0.x * (it.p1.y - it.p0.y)).sum())
        .isEqualTo(79 * 79 - 39 * 39);
  }

  @Test
  void boundaryStreamFindsOnlyWhatIsRead() {
    // All of it is 1.6 billion pieces.
    assertThat(Overlay.of(lattice(20_000)).boundary().limit(1000).toList()).hasSize(1000);
  }

  @Test
  void groundMeasuresFollowAScaleThatVariesBothWays() {
    GroundScale scale = (x, y) -> new GroundScale.Local(Math.exp(x), 0, 0, Math.cos(y));
    Measure measure = Overlay.of(List.of(box(0, 0, 2, 1), box(1, 0, 3, 1))).measure(scale);
    assertThat(measure.area()).isCloseTo(Math.expm1(3) * Math.sin(1), withinPercentage(1e-7));
    assertThat(measure.perimeter())
        .isCloseTo(2 * Math.expm1(3) + 2 * Math.sin(1), withinPercentage(1e-7));
  }

  @Test
  void cancelAtAnyStageComesBackAsItWasThrown() {
    Overlay overlay = Overlay.of(lattice(100)).withGridSize(0.5);
    AtomicInteger reports = new AtomicInteger();
    overlay.withProgress(share -> reports.incrementAndGet()).polygons();
    for (int tenths = 0; tenths < 10; tenths += 3) {
      AtomicInteger left = new AtomicInteger(reports.get() * tenths / 10);
      RuntimeException cancel = new IllegalStateException();
      Overlay doomed =
          overlay.withProgress(
              share -> {
                assertThat(share).isBetween(0.0, 1.0);
                if (left.decrementAndGet() < 0) {
                  throw cancel;
                }
              });
      assertThatThrownBy(doomed::polygons).isSameAs(cancel);
    }
  }
}
