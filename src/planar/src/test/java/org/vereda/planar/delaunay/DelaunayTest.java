package org.vereda.planar.delaunay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Triangle;
import org.vereda.Progress;
import org.vereda.planar.predicates.Predicates;

class DelaunayTest {
  @Test
  void trianglesTileTheHullAndNoCircleConflictsWithOne() {
    Random random = new Random(1);
    for (int round = 0; round < 1500; round++) {
      int count = random.nextInt(40);
      int span = 1 + random.nextInt(8);
      double[] x = random.ints(count, 0, span).asDoubleStream().toArray();
      double[] y = random.ints(count, 0, 1 + random.nextInt(8)).asDoubleStream().toArray();
      double[] radius = random.ints(count, 0, 1 + round % 5).asDoubleStream().toArray();
      Mesh mesh = Delaunay.ofCircles(x, y, radius, SpatialOrder.of(x, y), Progress.NONE);
      Coordinate[] points = new Coordinate[count];
      Arrays.setAll(points, i -> new Coordinate(x[i], y[i]));
      double area = 0;
      for (int edge = 0; edge < 3 * mesh.triangleCount(); edge++) {
        assertThat(mesh.origin(mesh.twin(edge))).isEqualTo(mesh.destination(edge));
        if (edge % 3 == 0 && !mesh.isGhost(edge / 3)) {
          int a = mesh.origin(edge);
          int b = mesh.destination(edge);
          int c = mesh.apex(edge);
          assertThat(mesh.side(a, b, x[c], y[c])).isEqualTo(1);
          assertThat(IntStream.range(0, count))
              .allMatch(
                  d ->
                      Predicates.power(
                              x[a], y[a], radius[a], x[b], y[b], radius[b], x[c], y[c], radius[c],
                              x[d], y[d], radius[d])
                          <= 0);
          area += Triangle.area(points[a], points[b], points[c]);
        }
      }
      assertThat(area)
          .isEqualTo(new ConvexHull(points, new GeometryFactory()).getConvexHull().getArea());
      assertThat(IntStream.range(0, count))
          .allMatch(v -> mesh.leaving(v) == Mesh.NONE || mesh.origin(mesh.leaving(v)) == v);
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
