package org.vereda.planar.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.valid.IsValidOp;

/** Raise the system property vereda.cases for a long sweep, and vereda.seed for a fresh one. */
class OverlayPropertiesTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 2000);
  private static final long SEED = Long.getLong("vereda.seed", 0);

  private record Scene(List<Geometry> a, List<Geometry> b, FillRule fillRule, Random random) {
    static Scene onGrid(Random random) {
      Scenes scenes = new Scenes(random);
      int size = 2 + random.nextInt(5);
      FillRule fillRule = random.nextBoolean() ? FillRule.EVEN_ODD : FillRule.NON_ZERO;
      return new Scene(scenes.onGrid(size), scenes.onGrid(size), fillRule, random);
    }

    Scene inUtm() {
      Scenes scenes = new Scenes(random);
      AffineTransformation move = scenes.towardsUtm();
      return new Scene(scenes.shaken(a, move), scenes.shaken(b, move), fillRule, random);
    }

    Overlay overlay(Operation operation) {
      return Overlay.of(a, operation, b).withFillRule(fillRule);
    }

    Overlay alone(List<Geometry> operand) {
      return Overlay.of(operand).withFillRule(fillRule);
    }

    Operation anyOperation() {
      return List.of(Operation.values()).get(random.nextInt(4));
    }

    double perimeter() {
      return Stream.concat(a.stream(), b.stream()).mapToDouble(Geometry::getLength).sum();
    }
  }

  @Test
  void lawsHoldOnTinyGrids() {
    forScenes(CASES, scene -> checkLaws(scene, 1e-12));
  }

  @Test
  void lawsHoldForEdgesThatNearlyCoincideInUtm() {
    forScenes(
        CASES,
        onGrid -> {
          Scene scene = onGrid.inUtm();
          checkLaws(scene, 4 * Math.ulp(9e6) * scene.perimeter());
        });
  }

  @Test
  void areaAtAnyDepthIsThatOfBruteForce() {
    forScenes(
        CASES / 2,
        scene -> {
          Operation operation = scene.anyOperation();
          int depth = 1 + scene.random.nextInt(3);
          double truth = Slabs.area(scene.a, operation, scene.b, scene.fillRule, depth);
          Overlay overlay = scene.overlay(operation).withMinDepth(depth);
          MultiPolygon result = valid(overlay);
          assertThat(result.getArea()).isCloseTo(truth, within(1e-11));
          assertThat(overlay.measure().area()).isCloseTo(truth, within(1e-11));
          assertThat(overlay.measure().perimeter()).isCloseTo(result.getLength(), within(1e-11));
        });
  }

  @Test
  void everyVertexIsOneOfTheInputOrTheDoubleNearestToACrossing() {
    forScenes(
        CASES,
        scene -> {
          Set<Coordinate> exact = verticesAndCrossings(scene);
          Overlay overlay =
              scene.overlay(scene.anyOperation()).withMinDepth(1 + scene.random.nextInt(2));
          for (Coordinate vertex : valid(overlay).getCoordinates()) {
            assertThat(exact.contains(vertex)).as("%s is exact", vertex).isTrue();
          }
        });
  }

  /** On a tiny grid only the last division rounds, and that gives the nearest double. */
  private static Set<Coordinate> verticesAndCrossings(Scene scene) {
    List<LineSegment> edges = new ArrayList<>();
    for (Geometry polygon : Stream.concat(scene.a.stream(), scene.b.stream()).toList()) {
      for (Object ring : LinearComponentExtracter.getLines(polygon)) {
        Coordinate[] points = ((Geometry) ring).getCoordinates();
        for (int i = 1; i < points.length; i++) {
          edges.add(new LineSegment(points[i - 1], points[i]));
        }
      }
    }
    Set<Coordinate> exact = new HashSet<>();
    for (LineSegment edge : edges) {
      exact.add(edge.p0);
      for (LineSegment other : edges) {
        double start = Triangle.signedArea(other.p0, other.p1, edge.p0);
        double end = Triangle.signedArea(other.p0, other.p1, edge.p1);
        if (start * end < 0) {
          exact.add(
              new Coordinate(
                  (start * edge.p1.x - end * edge.p0.x) / (start - end) + 0.0,
                  (start * edge.p1.y - end * edge.p0.y) / (start - end) + 0.0));
        }
      }
    }
    return exact;
  }

  @Test
  void resultOnAGridIsValidThereAndNearTheTruth() {
    forScenes(CASES / 2, OverlayPropertiesTest::checkOnGrid);
  }

  @Test
  void speckMayRoundToAWholeCell() {
    checkOnGrid(scene(23639));
  }

  /**
   * If the boundary moves by at most d, the ground gained lies within d of the region and the
   * ground lost within d of its outside. By Steiner's inequality each is at most d L + n pi d^2,
   * for n rings of length L. Here d is one cell.
   */
  private static void checkOnGrid(Scene onGrid) {
    String[] sizes = {"3", "1", "0.5", "0.25", "0.1", "0.01", "0.00000001"};
    Scene scene = onGrid.random.nextBoolean() ? onGrid : onGrid.inUtm();
    BigDecimal size = new BigDecimal(sizes[scene.random.nextInt(sizes.length)]);
    double cell = size.doubleValue();
    Overlay overlay = scene.overlay(scene.anyOperation());
    MultiPolygon result = valid(overlay.withGridSize(cell));
    for (Coordinate point : result.getCoordinates()) {
      assertThat(BigDecimal.valueOf(point.x).remainder(size)).isZero();
      assertThat(BigDecimal.valueOf(point.y).remainder(size)).isZero();
    }
    Measure exact = overlay.measure();
    int rings = LinearComponentExtracter.getLines(overlay.polygons()).size();
    assertThat(result.getArea())
        .isCloseTo(exact.area(), within(cell * exact.perimeter() + rings * Math.PI * cell * cell));
  }

  @Test
  void crowdsThatNoAxisPartsObeyTheLawsAndBruteForce() {
    forScenes(
        CASES / 200,
        first -> {
          CrowdedScenes crowds = new CrowdedScenes(first.random);
          Scene scene = new Scene(crowds.any(70), crowds.any(4), first.fillRule, first.random);
          checkLaws(scene, 1e-7);
          Operation operation = scene.anyOperation();
          int depth = 1 + scene.random.nextInt(2);
          assertThat(scene.overlay(operation).withMinDepth(depth).measure().area())
              .isCloseTo(
                  Slabs.area(scene.a, operation, scene.b, scene.fillRule, depth), within(1e-6));
        });
  }

  @Test
  void preparedOperandGivesTheBitsOfAPlainOverlay() {
    forScenes(
        CASES / 4,
        onGrid -> {
          Scene scene = onGrid.random.nextBoolean() ? onGrid : onGrid.inUtm();
          PreparedOperand prepared = PreparedOperand.of(scene.alone(scene.b));
          MultiPolygon region = scene.alone(scene.b).polygons();
          for (Geometry polygon : scene.a) {
            assertSameBits(prepared.intersection(polygon), Overlay.intersection(polygon, region));
            assertSameBits(prepared.difference(polygon), Overlay.difference(polygon, region));
          }
        });
  }

  @Test
  void oneThreadGivesTheSameBitsAsTwo() {
    ForkJoinPool one = new ForkJoinPool(1);
    ForkJoinPool two = new ForkJoinPool(2);
    forScenes(
        Math.max(4, CASES / 500),
        first -> {
          // Only many polygons are shared among threads.
          List<Geometry> crowd = new ArrayList<>();
          for (int i = 0; i < 300; i++) {
            AffineTransformation shift =
                AffineTransformation.translationInstance(
                    first.random.nextInt(60), first.random.nextInt(60));
            Scene.onGrid(first.random).a.forEach(polygon -> crowd.add(shift.transform(polygon)));
          }
          int half = crowd.size() / 2;
          Scene scene =
              new Scene(
                  crowd.subList(0, half),
                  crowd.subList(half, crowd.size()),
                  first.fillRule,
                  first.random);
          Overlay overlay =
              (scene.random.nextBoolean() ? scene : scene.inUtm()).overlay(scene.anyOperation());
          assertSameBits(
              one.submit(() -> valid(overlay)).join(), two.submit(() -> overlay.polygons()).join());
          assertThat(one.submit(() -> overlay.measure()).join())
              .isEqualTo(two.submit(() -> overlay.measure()).join());
        });
    one.shutdown();
    two.shutdown();
  }

  private static void checkLaws(Scene scene, double tolerance) {
    MultiPolygon union = valid(scene.overlay(Operation.UNION));
    MultiPolygon intersection = valid(scene.overlay(Operation.INTERSECTION));
    double areaOfA = valid(scene.alone(scene.a)).getArea();
    double areaOfB = valid(scene.alone(scene.b)).getArea();
    assertThat(union.getArea() + intersection.getArea())
        .isCloseTo(areaOfA + areaOfB, within(tolerance));
    boolean symmetric = scene.random.nextBoolean();
    Operation rest = symmetric ? Operation.SYM_DIFFERENCE : Operation.DIFFERENCE;
    assertThat(valid(scene.overlay(rest)).getArea())
        .isCloseTo(
            (symmetric ? union.getArea() : areaOfA) - intersection.getArea(), within(tolerance));

    Scene swapped =
        new Scene(scramble(scene.b, scene), scramble(scene.a, scene), scene.fillRule, scene.random);
    assertSameBits(
        swapped.overlay(symmetric ? Operation.UNION : Operation.INTERSECTION).polygons(),
        symmetric ? union : intersection);
  }

  private static List<Geometry> scramble(List<Geometry> polygons, Scene scene) {
    List<Geometry> scrambled = new ArrayList<>(polygons);
    Collections.shuffle(scrambled, scene.random);
    scrambled.replaceAll(polygon -> scene.random.nextBoolean() ? polygon : polygon.reverse());
    return scrambled;
  }

  private static MultiPolygon valid(Overlay overlay) {
    MultiPolygon result = overlay.polygons();
    assertThat(new IsValidOp(result).getValidationError()).isNull();
    return result;
  }

  private static void assertSameBits(Geometry actual, Geometry expected) {
    assertThat(actual.equalsExact(expected)).as(() -> actual + " is " + expected).isTrue();
  }

  private static Scene scene(long seed) {
    return Scene.onGrid(new Random(new SplittableRandom(seed).nextLong()));
  }

  private static void forScenes(int count, Consumer<Scene> check) {
    for (long seed = SEED; seed < SEED + count; seed++) {
      try {
        check.accept(scene(seed));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }
}
