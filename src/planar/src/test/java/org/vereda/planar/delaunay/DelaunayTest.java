package org.vereda.planar.delaunay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Triangle;
import org.vereda.Progress;
import org.vereda.planar.predicates.Discs;

class DelaunayTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void trianglesTileTheHullAndNoCircleConflictsWithOne(boolean byConflictLists) {
    Random random = new Random(1);
    for (int round = 0; round < 1500; round++) {
      int count = random.nextInt(40);
      int span = 1 + random.nextInt(8);
      double[] x = random.ints(count, 0, span).asDoubleStream().toArray();
      double[] y = random.ints(count, 0, 1 + random.nextInt(8)).asDoubleStream().toArray();
      double[] radius = random.ints(count, 0, 1 + round % 5).asDoubleStream().toArray();
      Discs discs = new Discs(x, y, radius);
      Mesh mesh =
          byConflictLists
              ? ConflictLists.triangulate(discs, IntStream.range(0, count).toArray(), Progress.NONE)
              : Delaunay.ofCircles(discs, SpatialOrder.of(x, y), Progress.NONE);
      Coordinate[] points = new Coordinate[count];
      Arrays.setAll(points, i -> new Coordinate(x[i], y[i]));
      double area = 0;
      for (int edge = 0; edge < 3 * mesh.triangleCount(); edge++) {
        assertThat(mesh.origin(mesh.twin(edge))).isEqualTo(mesh.destination(edge));
        if (edge % 3 == 0 && !mesh.isGhost(edge / 3)) {
          int a = mesh.origin(edge);
          int b = mesh.destination(edge);
          int c = mesh.apex(edge);
          assertThat(discs.orientation(a, b, c)).isEqualTo(1);
          assertThat(IntStream.range(0, count)).allMatch(d -> discs.power(a, b, c, d) <= 0);
          area += Triangle.area(points[a], points[b], points[c]);
        }
      }
      assertThat(area)
          .isEqualTo(new ConvexHull(points, new GeometryFactory()).getConvexHull().getArea());
      assertThat(IntStream.range(0, count))
          .allMatch(v -> mesh.leaving(v) == Mesh.NONE || mesh.origin(mesh.leaving(v)) == v);
      if (area > 0) {
        assertHeirsLeadIntoTheMesh(discs, mesh);
      }
    }
  }

  /** Large circles at both ends of a thin band slice it into slivers, which walks must cross. */
  @Test
  void walksGiveWayToConflictListsAmongSlivers() {
    Random random = new Random(1);
    int count = 20_000;
    double[] x = new double[count];
    double[] y = new double[count];
    double[] radius = new double[count];
    for (int i = 0; i < count; i++) {
      boolean isLarge = i % 2 == 0;
      x[i] = isLarge ? i % 4 - 1 : random.nextDouble(-0.5, 0.5);
      y[i] = 1e-6 * (isLarge ? random.nextDouble() : random.nextDouble(0.1, 0.9));
      radius[i] = isLarge ? 3 : 0.01;
    }
    Discs discs = new Discs(x, y, radius);
    int[] spatialOrder = SpatialOrder.of(x, y);
    assertThat(Walk.triangulate(discs, Delaunay.insertionOrder(discs, spatialOrder), Progress.NONE))
        .isEmpty();
    Mesh mesh = Delaunay.ofCircles(discs, spatialOrder, Progress.NONE);
    assertThat(
            IntStream.range(0, count).filter(v -> (mesh.leaving(v) == Mesh.NONE) == (v % 2 == 0)))
        .isEmpty();
    assertHeirsLeadIntoTheMesh(discs, mesh);
  }

  @Test
  void walksSufficeAmongScatteredCircles() {
    Random random = new Random(1);
    double[] x = random.doubles(20_000, 0, 400).toArray();
    double[] y = random.doubles(x.length, 0, 400).toArray();
    Discs discs = new Discs(x, y, random.doubles(x.length, 1, 3).toArray());
    int[] order = Delaunay.insertionOrder(discs, SpatialOrder.of(x, y));
    assertThat(Walk.triangulate(discs, order, Progress.NONE)).isPresent();
  }

  private static void assertHeirsLeadIntoTheMesh(Discs discs, Mesh mesh) {
    for (int first = 0; first < discs.size(); first++) {
      for (int vertex = first, steps = 0; mesh.leaving(vertex) == Mesh.NONE; steps++) {
        int heir = mesh.heir(vertex);
        assertThat(discs.squaredDistance(vertex, heir) - Math.pow(discs.radius(heir), 2))
            .isLessThanOrEqualTo(-Math.pow(discs.radius(vertex), 2));
        assertThat(steps).isLessThan(discs.size());
        vertex = heir;
      }
    }
  }

  @Test
  void ofEqualPointsTheFirstIsKept() {
    double[] x = IntStream.range(0, 3000).mapToDouble(i -> i % 10).toArray();
    double[] y = IntStream.range(0, 3000).mapToDouble(i -> Math.floorDiv(i, 10) % 10).toArray();
    Mesh mesh = Delaunay.of(x, y, Progress.NONE);
    assertThat(IntStream.range(0, 3000).filter(v -> mesh.leaving(v) != Mesh.NONE).toArray())
        .isEqualTo(IntStream.range(0, 100).toArray());
  }

  @Test
  void spatialOrderStepsFromEachLatticePointToANeighbour() {
    double[] x = IntStream.range(0, 256).mapToDouble(i -> i % 16).toArray();
    double[] y = IntStream.range(0, 256).mapToDouble(i -> i >> 4).toArray();
    int[] order = SpatialOrder.of(x, y);
    for (int i = 1; i < order.length; i++) {
      assertThat(Math.hypot(x[order[i]] - x[order[i - 1]], y[order[i]] - y[order[i - 1]])).isOne();
    }
  }
}
