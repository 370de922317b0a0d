package org.vereda.planar.circles;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.delaunay.Delaunay;
import org.vereda.planar.delaunay.Mesh;
import org.vereda.planar.delaunay.SpatialOrder;
import org.vereda.planar.predicates.Discs;
import org.vereda.planar.predicates.Predicates;

/**
 * The triangulation dual to a power diagram. A fence of four far points is numbered after the
 * circles, so that collinear circles are no special case and every circle's cell is bounded.
 */
final class PowerMesh {
  final Discs discs;
  final Mesh mesh;

  /** The number of circles, and so also the number of the fence's first post. */
  final int count;

  private final int[] order;

  /** The fence takes no ground within the box, which must hold all the discs. */
  PowerMesh(Discs circles, Envelope box, Progress progress) {
    count = circles.size();
    discs = fenced(circles, box);
    double[] x = new double[discs.size()];
    double[] y = new double[discs.size()];
    double[] radius = new double[discs.size()];
    Arrays.setAll(x, discs::x);
    Arrays.setAll(y, discs::y);
    Arrays.setAll(radius, discs::radius);
    order = SpatialOrder.of(x, y);
    mesh = Delaunay.ofCircles(x, y, radius, order, progress);
  }

  /** The discs and then the posts, anticlockwise, each farther from the box than its diagonal. */
  static Discs fenced(Discs circles, Envelope box) {
    int count = circles.size();
    double margin = 2 * box.getDiameter() + PlaneCircles.resolution(box);
    double[] x = new double[count + 4];
    double[] y = new double[count + 4];
    double[] radius = new double[count + 4];
    for (int i = 0; i < count; i++) {
      x[i] = circles.x(i);
      y[i] = circles.y(i);
      radius[i] = circles.radius(i);
    }
    x[count] = x[count + 3] = box.getMinX() - margin;
    x[count + 1] = x[count + 2] = box.getMaxX() + margin;
    y[count] = y[count + 1] = box.getMinY() - margin;
    y[count + 2] = y[count + 3] = box.getMaxY() + margin;
    return new Discs(x, y, radius);
  }

  /** The circles and posts, in an order that keeps walks from one to the next short. */
  int[] spatialOrder() {
    return order;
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
      if (edge < twin
          && (a | b | c | d) >= 0
          && Predicates.power(
                  discs.x(a),
                  discs.y(a),
                  discs.radius(a),
                  discs.x(b),
                  discs.y(b),
                  discs.radius(b),
                  discs.x(c),
                  discs.y(c),
                  discs.radius(c),
                  discs.x(d),
                  discs.y(d),
                  discs.radius(d))
              == 0) {
        same.join(Mesh.triangle(edge), Mesh.triangle(twin));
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
