package org.vereda.planar.circles;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.planar.collect.DisjointSets;
import org.vereda.planar.collect.HalfEdges;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.delaunay.Delaunay;
import org.vereda.planar.delaunay.Mesh;
import org.vereda.planar.delaunay.SpatialOrder;
import org.vereda.planar.predicates.Discs;

/**
 * The triangulation dual to a power diagram. Its vertices are the circles in spatial order, so that
 * neighbours are near in memory too. A fence of four far points is numbered after the circles, so
 * that collinear circles are no special case and every circle's cell is bounded.
 */
final class PowerMesh {
  final Discs discs;
  final Mesh mesh;

  /** The number of circles, and so also the number of the fence's first post. */
  final int count;

  private final int[] circles;
  private final int[] vertices;

  /** The fence takes no ground within the box, which must hold all the discs. */
  PowerMesh(Discs given, Envelope box, Progress progress) {
    count = given.size();
    circles = SpatialOrder.of(column(count, given::x), column(count, given::y));
    vertices = new int[count];
    for (int vertex = 0; vertex < count; vertex++) {
      vertices[circles[vertex]] = vertex;
    }
    discs = fenced(given, vertex -> circles[vertex], box);
    mesh = Delaunay.ofCircles(discs, IntStream.range(0, discs.size()).toArray(), progress);
  }

  private static double[] column(int size, IntToDoubleFunction value) {
    double[] column = new double[size];
    Arrays.setAll(column, value);
    return column;
  }

  /** The discs and then the posts, anticlockwise, each farther from the box than its diagonal. */
  static Discs fenced(Discs circles, IntUnaryOperator order, Envelope box) {
    int count = circles.size();
    double margin = 2 * box.getDiameter() + PlaneCircles.resolution(box);
    double[] x = new double[count + 4];
    double[] y = new double[count + 4];
    double[] radius = new double[count + 4];
    for (int i = 0; i < count; i++) {
      int circle = order.applyAsInt(i);
      x[i] = circles.x(circle);
      y[i] = circles.y(circle);
      radius[i] = circles.radius(circle);
    }
    x[count] = x[count + 3] = box.getMinX() - margin;
    x[count + 1] = x[count + 2] = box.getMaxX() + margin;
    y[count] = y[count + 1] = box.getMinY() - margin;
    y[count + 2] = y[count + 3] = box.getMaxY() + margin;
    return new Discs(x, y, radius);
  }

  int circle(int vertex) {
    return circles[vertex];
  }

  int vertex(int circle) {
    return vertices[circle];
  }

  /** The half-edges that leave a vertex, anticlockwise. None if its circle has no cell. */
  IntList fan(int vertex) {
    IntList fan = new IntList(8);
    for (int edge = mesh.leaving(vertex); edge != Mesh.NONE; ) {
      fan.add(edge);
      edge = mesh.turn(edge) == fan.get(0) ? Mesh.NONE : mesh.turn(edge);
    }
    return fan;
  }

  /**
   * For each triangle, one that stands for all those with the same radical centre, so that a corner
   * where four or more cells meet is rounded only once.
   */
  int[] corners() {
    DisjointSets same = new DisjointSets(mesh.triangleCount());
    for (int edge = 0; edge < 3 * mesh.triangleCount(); edge++) {
      int twin = mesh.twin(edge);
      int a = mesh.origin(edge);
      int b = mesh.origin(twin);
      int c = mesh.apex(edge);
      int d = mesh.apex(twin);
      if (edge < twin && (a | b | c | d) >= 0 && discs.power(a, b, c, d) == 0) {
        same.join(HalfEdges.triangle(edge), HalfEdges.triangle(twin));
      }
    }
    int[] corners = new int[mesh.triangleCount()];
    Arrays.setAll(corners, same::find);
    return corners;
  }

  /** The half-edge of a triangle that leaves its lowest vertex, which is a circle if any is. */
  int base(int triangle) {
    int base = 3 * triangle;
    for (int edge = base + 1; edge < 3 * triangle + 3; edge++) {
      base = mesh.origin(edge) < mesh.origin(base) ? edge : base;
    }
    return base;
  }

  /** The radical centre of a half-edge's triangle, as x and y from the half-edge's origin. */
  double[] radicalCentre(int edge) {
    return discs.radicalCentre(mesh.origin(edge), mesh.destination(edge), mesh.apex(edge));
  }
}
