package org.vereda.planar.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.FastNodingValidator;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.relateng.IntersectionMatrixPattern;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.vereda.Progress;
import org.vereda.planar.overlay.Overlays.Mode;
import org.vereda.planar.overlay.Overlays.Overlap;
import org.vereda.planar.overlay.Overlays.Piece;

/** Raise the system property vereda.cases for a long sweep, and vereda.seed for a fresh one. */
class OverlaysPropertiesTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 2000) / 8;
  private static final long SEED = Long.getLong("vereda.seed", 0);
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private record Scene(
      List<Geometry> a, List<Geometry> b, FillRule rule, double tolerance, Random random) {
    static Scene of(Random random) {
      Scenes scenes = new Scenes(random);
      int size = 2 + random.nextInt(5);
      FillRule rule = random.nextBoolean() ? FillRule.EVEN_ODD : FillRule.NON_ZERO;
      List<Geometry> a = scenes.onGrid(size);
      List<Geometry> b = scenes.onGrid(size);
      if (random.nextBoolean()) {
        return new Scene(a, b, rule, 1e-11, random);
      }
      AffineTransformation move = scenes.towardsUtm();
      a = scenes.shaken(a, move);
      b = scenes.shaken(b, move);
      double length = Stream.concat(a.stream(), b.stream()).mapToDouble(Geometry::getLength).sum();
      return new Scene(a, b, rule, 4 * Math.ulp(9e6) * length, random);
    }

    Overlays overlays(double gridSize) {
      return new Overlays(rule, gridSize, pieces -> {}, Progress.NONE);
    }

    double area(List<Geometry> first, Operation operation, List<Geometry> second) {
      return Overlay.of(first, operation, second).withFillRule(rule).measure().area();
    }

    void assertArea(Stream<? extends Geometry> shapes, double expected) {
      assertThat(shapes.mapToDouble(it -> valid(it).getArea()).sum())
          .isCloseTo(expected, within(tolerance));
    }
  }

  @Test
  void unionHasEveryPairAndEveryRest() {
    forScenes(
        scene -> {
          List<Piece> pieces = scene.overlays(0).ofPolygons(scene.a, Mode.UNION, scene.b).list();
          for (int i = 0; i < scene.a.size(); i++) {
            List<Geometry> one = scene.a.subList(i, i + 1);
            scene.assertArea(
                of(pieces, i, Overlays.NONE), scene.area(one, Operation.DIFFERENCE, scene.b));
            for (int j = 0; j < scene.b.size(); j++) {
              scene.assertArea(
                  of(pieces, i, j),
                  scene.area(one, Operation.INTERSECTION, scene.b.subList(j, j + 1)));
            }
          }
          for (int j = 0; j < scene.b.size(); j++) {
            scene.assertArea(
                of(pieces, Overlays.NONE, j),
                scene.area(scene.b.subList(j, j + 1), Operation.DIFFERENCE, scene.a));
          }
        });
  }

  @Test
  void unionOfTwoCoveragesIsACoverageOfBoth() {
    forScenes(
        scene -> {
          List<Geometry> a = List.of(FACTORY.buildGeometry(scene.a));
          List<Geometry> b = List.of(FACTORY.buildGeometry(scene.b));
          List<Geometry> shapes =
              scene.overlays(0).ofPolygons(a, Mode.UNION, b).list().stream()
                  .map(Piece::shape)
                  .toList();
          scene.assertArea(shapes.stream(), scene.area(a, Operation.UNION, b));
          assertCoverage(shapes);
        });
  }

  @Test
  void clipAndEraseAddUpToEachOfA() {
    forScenes(
        scene -> {
          List<Piece> inside = scene.overlays(0).ofPolygons(scene.a, Mode.CLIP, scene.b).list();
          List<Piece> outside = scene.overlays(0).ofPolygons(scene.a, Mode.ERASE, scene.b).list();
          for (int i = 0; i < scene.a.size(); i++) {
            List<Geometry> one = scene.a.subList(i, i + 1);
            scene.assertArea(
                of(inside, i, Overlays.NONE), scene.area(one, Operation.INTERSECTION, scene.b));
            scene.assertArea(
                Stream.concat(of(inside, i, Overlays.NONE), of(outside, i, Overlays.NONE)),
                scene.area(one, Operation.UNION, List.of()));
          }
        });
  }

  @Test
  void overlapsAgreeWithMinDepthAndAreACoverageOnAnyGrid() {
    forScenes(
        scene -> {
          List<Geometry> all = Stream.concat(scene.a.stream(), scene.b.stream()).toList();
          List<Overlap> overlaps = scene.overlays(0).overlaps(all);
          for (int depth : new int[] {1, 2, 3}) {
            scene.assertArea(
                overlaps.stream().filter(it -> it.members().length >= depth).map(Overlap::shape),
                Overlay.of(all).withFillRule(scene.rule).withMinDepth(depth).measure().area());
          }
          double gridSize = new double[] {0, 0.1, 0.5, 1}[scene.random.nextInt(4)];
          assertCoverage(
              scene.overlays(gridSize).overlaps(all).stream()
                  .map(it -> valid(it.shape()))
                  .toList());
        });
  }

  @Test
  void coverageWithVerticesOnEdgesStaysOneOnAGrid() {
    forScenes(
        scene -> {
          Geometry frame = FACTORY.toGeometry(new Envelope(-1, 7, -1, 7));
          List<Geometry> cutters = new Scenes(scene.random).onGrid(6);
          List<Overlay> regions = new ArrayList<>();
          for (int i = 0; i <= cutters.size(); i++) {
            regions.add(
                Overlay.of(
                    List.of(i < cutters.size() ? cutters.get(i) : frame),
                    Operation.DIFFERENCE,
                    cutters.subList(0, i)));
          }
          double gridSize = new double[] {0.1, 0.25, 0.5, 1}[scene.random.nextInt(4)];
          List<MultiPolygon> rounded = scene.overlays(gridSize).together(regions);
          assertCoverage(
              rounded.stream()
                  .filter(it -> !it.isEmpty())
                  .map(OverlaysPropertiesTest::valid)
                  .toList());
          assertThat(rounded.stream().mapToDouble(Geometry::getArea).sum())
              .isCloseTo(64, within(1e-9));
        });
  }

  @Test
  void linesAndPointsAreCutAsJtsCutsThem() {
    forScenes(
        scene -> {
          Random random = scene.random;
          Geometry region =
              FACTORY.createPolygon(FACTORY.toGeometry(new Envelope(0, 6, 0, 6)).getCoordinates());
          for (int i = 0; i < 4; i++) {
            int x = random.nextInt(6);
            int y = random.nextInt(6);
            region = region.symDifference(FACTORY.toGeometry(new Envelope(x, x + 2, y, y + 2)));
          }
          List<Geometry> points =
              Stream.<Geometry>generate(
                      () ->
                          FACTORY.createPoint(
                              new Coordinate(random.nextInt(16) / 2.0, random.nextInt(16) / 2.0)))
                  .limit(12)
                  .toList();
          List<Geometry> lines =
              IntStream.range(0, 6)
                  .<Geometry>mapToObj(
                      i ->
                          FACTORY.createLineString(
                              new Coordinate[] {
                                points.get(i).getCoordinate(), points.get(i + 6).getCoordinate()
                              }))
                  .toList();
          List<Piece> inside =
              scene.overlays(0).ofLinesOrPoints(points, Mode.CLIP, List.of(region)).list();
          assertThat(inside.stream().map(it -> points.get(it.a())))
              .containsExactlyElementsOf(points.stream().filter(region::covers).toList());
          List<Piece> pieces =
              scene.overlays(0).ofLinesOrPoints(lines, Mode.IDENTITY, List.of(region)).list();
          for (int i = 0; i < lines.size(); i++) {
            double within =
                lines.get(i).getLength() == 0
                    ? 0
                    : OverlayNGRobust.overlay(lines.get(i), region, OverlayNG.INTERSECTION)
                        .getLength();
            assertThat(of(pieces, i, 0).mapToDouble(Geometry::getLength).sum())
                .isCloseTo(within, within(1e-12));
            assertThat(of(pieces, i, Overlays.NONE).mapToDouble(Geometry::getLength).sum())
                .isCloseTo(lines.get(i).getLength() - within, within(1e-12));
          }
        });
  }

  private static Stream<Geometry> of(List<Piece> pieces, int a, int b) {
    return pieces.stream().filter(it -> it.a() == a && it.b() == b).map(Piece::shape);
  }

  /** No two overlap, and all that meet do so vertex for vertex. */
  private static void assertCoverage(List<Geometry> shapes) {
    Set<List<Coordinate>> edges = new HashSet<>();
    for (Object ring : LinearComponentExtracter.getLines(FACTORY.buildGeometry(shapes))) {
      Coordinate[] points = ((LineString) ring).getCoordinates();
      for (int i = 1; i < points.length; i++) {
        assertThat(edges.add(List.of(points[i - 1], points[i]))).isTrue();
      }
    }
    new FastNodingValidator(
            edges.stream()
                .map(it -> new BasicSegmentString(it.toArray(Coordinate[]::new), null))
                .toList())
        .checkValid();
    for (int i = 0; i < shapes.size(); i++) {
      RelateNG shape = RelateNG.prepare(shapes.get(i));
      assertThat(shapes.subList(0, i))
          .noneMatch(other -> shape.evaluate(other, IntersectionMatrixPattern.INTERIOR_INTERSECTS));
    }
  }

  private static Geometry valid(Geometry shape) {
    assertThat(new IsValidOp(shape).getValidationError()).isNull();
    return shape;
  }

  private static void forScenes(Consumer<Scene> check) {
    for (long seed = SEED; seed < SEED + CASES; seed++) {
      try {
        check.accept(Scene.of(new Random(new SplittableRandom(seed).nextLong())));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }
}
