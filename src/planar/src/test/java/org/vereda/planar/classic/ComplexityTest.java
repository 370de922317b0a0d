package org.vereda.planar.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.planar.classic.BruteForce.polygon;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.Rings;
import org.vereda.planar.curves.Specimen;

/** Counts the questions put to the plane, which no load on the machine can change. */
class ComplexityTest {
  private static final int SMALL = 500;
  private static final int TIMES = 8;
  private static final double LINEAR = 1.1 * TIMES;
  private static final double N_LOG_N = LINEAR * Math.log(TIMES * SMALL) / Math.log(SMALL);

  private long questions;

  @Test
  void theKernelOfAGearTakesLinearTime() {
    assertGrowth(
        LINEAR,
        (plane, n) -> assertThat(Kernel.of(plane, gear(plane, n))).hasSizeGreaterThan(n / 4));
  }

  @Test
  void soDoesTheKernelOfASpiral() {
    assertGrowth(LINEAR, (plane, n) -> assertThat(Kernel.of(plane, spiral(plane, n))).isEmpty());
  }

  @Test
  void theHullOfASimplePolygonTakesLinearTime() {
    assertGrowth(
        LINEAR,
        (plane, n) -> assertThat(SimplePolygonHull.of(plane, gear(plane, n))).hasSize(n / 2));
  }

  @Test
  void convexIntersectionTakesLinearTime() {
    assertGrowth(
        LINEAR,
        (plane, n) ->
            assertThat(ConvexIntersection.of(disc(plane, n, 0), disc(plane, n + 1, 1e-9)))
                .hasSizeGreaterThan(n));
  }

  @Test
  void separationTakesLinearTime() {
    assertGrowth(
        LINEAR,
        (plane, n) -> {
          List<Object> a = disc(plane, n, 0).corners();
          List<Object> b = disc(plane, n, 2.001).corners();
          assertThat(new Separation<>(LineFamily.straight(), plane, a, b).line()).isPresent();
        });
  }

  @Test
  void theSweepTakesNLogN() {
    assertGrowth(
        N_LOG_N, (plane, n) -> assertThat(Simplicity.holdsFor(plane, spiral(plane, n))).isTrue());
    assertGrowth(N_LOG_N, (plane, n) -> MonotonePartition.of(plane, List.of(gear(plane, n))));
  }

  @Test
  void aPointIsLocatedInAStarInLogarithmicTime() {
    Plane<Object> plane = counting();
    WedgeLocator<Object> star =
        WedgeLocator.of(LineFamily.straight(), plane, gear(plane, 4096)).orElseThrow();
    Object point = plane.point(new Coordinate(0.3, -0.6));
    questions = 0;
    assertThat(star.locate(point)).isEqualTo(Location.INSIDE);
    assertThat(questions).isLessThanOrEqualTo(3 * 12 + 3);
  }

  @Test
  void anyAlgorithmCanBeCanceled() {
    Classic canceled =
        Classic.on(LineFamily.straight())
            .reportingTo(
                share -> {
                  throw new IllegalStateException("canceled");
                });
    Plane<Object> plane = Specimen.STRAIGHT.plane();
    Polygon gear = polygon(plane.positions(gear(plane, 4000)));
    assertThatThrownBy(() -> canceled.hull(gear, HullMethod.GIFT_WRAPPING)).hasMessage("canceled");
    assertThatThrownBy(() -> canceled.kernel(gear)).hasMessage("canceled");
  }

  private void assertGrowth(double most, BiConsumer<Plane<Object>, Integer> task) {
    questions = 0;
    task.accept(counting(), SMALL);
    long few = questions;
    task.accept(counting(), TIMES * SMALL);
    assertThat((double) (questions - few) / few).isLessThan(most);
  }

  @SuppressWarnings("unchecked")
  private Plane<Object> counting() {
    Plane<Object> plane = Specimen.STRAIGHT.plane();
    return (Plane<Object>)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Plane.class},
            (proxy, method, arguments) -> {
              questions++;
              return method.invoke(plane, arguments);
            });
  }

  private static List<Object> gear(Plane<Object> plane, int n) {
    double step = 2 * Math.PI / n;
    return corners(plane, n, i -> polar(1 + i % 2 * step, i * step));
  }

  /** Out along one side of a band with n / 16 turns, and back along the other. */
  private static List<Object> spiral(Plane<Object> plane, int n) {
    return corners(
        plane,
        n,
        i -> {
          int step = i < n / 2 ? i : n - 1 - i;
          return polar(8.0 + step + (i < n / 2 ? 4 : 0), step * Math.PI / 4);
        });
  }

  private static HullChains<Object> disc(Plane<Object> plane, int n, double x) {
    List<Object> corners =
        corners(
            plane,
            n,
            i -> new Coordinate(x + Math.cos(2 * Math.PI * i / n), Math.sin(2 * Math.PI * i / n)));
    return HullChains.of(plane, corners);
  }

  private static List<Object> corners(Plane<Object> plane, int n, IntFunction<Coordinate> vertex) {
    return Rings.corners(plane, IntStream.range(0, n).mapToObj(vertex).map(plane::point).toList());
  }

  private static Coordinate polar(double radius, double angle) {
    return new Coordinate(radius * Math.cos(angle), radius * Math.sin(angle));
  }
}
