package org.vereda.terrain.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.collect.NodeQueue;
import org.vereda.terrain.Formula;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * Dijkstra's algorithm on dense edge points, all pairs within each face, from any point. Every cost
 * is that of a real path, so the optimum is never higher. It shares only the mesh with the product.
 */
final class Reference {
  /** The points on an edge of a face that holds an end, where a costly step magnifies any gap. */
  private static final int AT_ENDS = 150;

  private final Tin tin;
  private final Friction friction;
  private final Price price;
  private final Coordinate source;
  private final double[] slopes;
  private final DoubleList xyz = new DoubleList();
  private final List<IntList> facesOfPoint = new ArrayList<>();

  /** For each half-edge its points, both ends included. */
  private final int[][] onEdge;

  private final double[] costs;

  Reference(CoveredTin ground, Price price, Coordinate source, double effort) {
    this(ground, price, source, effort, null);
  }

  /**
   * @param weights of each half-edge's density, with a mean square of 1, or null to go by length
   */
  private Reference(
      CoveredTin ground, Price price, Coordinate source, double effort, double[] weights) {
    tin = ground.tin();
    friction = ground.friction();
    this.price = price;
    this.source = source;
    slopes =
        IntStream.range(0, tin.faceCount()).mapToDouble(face -> Formula.slope(tin, face)).toArray();
    for (int vertex = 0; vertex < tin.vertexCount(); vertex++) {
      add(tin.x(vertex), tin.y(vertex), tin.z(vertex));
    }
    double usual = Math.sqrt(effort / tin.faceCount()) / 2.1;
    double meanLength =
        IntStream.range(0, tin.halfEdgeCount()).mapToDouble(tin::length).average().orElseThrow();
    BitSet dense = new BitSet();
    IntStream.of(facesAt(source)).forEach(dense::set);
    onEdge = new int[tin.halfEdgeCount()][];
    for (int edge = 0; edge < onEdge.length; edge++) {
      int twin = tin.twin(edge);
      double weight = weights == null ? Math.max(1, tin.length(edge) / meanLength) : weights[edge];
      int inside = (int) Math.max(7, Math.min(usual * weight, 500));
      boolean atEnd = dense.get(Tin.face(edge)) || (twin >= 0 && dense.get(Tin.face(twin)));
      onEdge[edge] =
          twin >= 0 && twin < edge
              ? onEdge[twin]
              : divide(edge, atEnd ? Math.max(inside, AT_ENDS) : inside);
      for (int point : onEdge[edge]) {
        IntList faces = facesOfPoint.get(point);
        if (faces.isEmpty() || faces.get(faces.size() - 1) != Tin.face(edge)) {
          faces.add(Tin.face(edge));
        }
      }
    }
    costs = new double[facesOfPoint.size()];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    solve();
  }

  /** Another, with its points where the cost of an edge is a large share of the cost so far. */
  Reference adapted(double effort) {
    double[] weights = new double[tin.halfEdgeCount()];
    for (int edge = 0; edge < weights.length; edge++) {
      double soFar =
          IntStream.of(onEdge[edge]).mapToDouble(point -> costs[point]).min().orElseThrow();
      double own = Math.max(roundTrip(edge), tin.twin(edge) < 0 ? 0 : roundTrip(tin.twin(edge)));
      weights[edge] = own > 0 ? Math.sqrt(own / (own + soFar)) : 0;
    }
    double scale = Math.sqrt(Arrays.stream(weights).map(it -> it * it).average().orElseThrow());
    Arrays.setAll(weights, edge -> weights[edge] / scale);
    return new Reference(new CoveredTin(tin, friction), price, source, effort, weights);
  }

  private double roundTrip(int edge) {
    int a = tin.origin(edge);
    int b = tin.target(edge);
    int face = Tin.face(edge);
    return friction.isBarrier(face)
        ? 0
        : step(face, x(b) - x(a), y(b) - y(a), z(b) - z(a))
            + step(face, x(a) - x(b), y(a) - y(b), z(a) - z(b));
  }

  double cost(Coordinate at) {
    double least = Double.POSITIVE_INFINITY;
    for (int face : facesAt(at)) {
      double z = tin.height(face, at.x, at.y);
      if (IntStream.of(facesAt(source)).anyMatch(own -> own == face)) {
        least =
            Math.min(
                least,
                step(
                    face,
                    at.x - source.x,
                    at.y - source.y,
                    z - tin.height(face, source.x, source.y)));
      }
      least = Math.min(least, across(face, at.x, at.y));
    }
    return least;
  }

  /** The same, and also by way of many more points on the edges round it. */
  double costOfEnd(Coordinate end) {
    double least = cost(end);
    for (int face : facesAt(end)) {
      double z = tin.height(face, end.x, end.y);
      for (int corner = 0; corner < 3; corner++) {
        int edge = Tin.halfEdge(face, corner);
        Leg side = Leg.of(tin, edge);
        for (int i = 1; i <= AT_ENDS && tin.twin(edge) >= 0; i++) {
          double x = side.x(i / (AT_ENDS + 1.0));
          double y = side.y(i / (AT_ENDS + 1.0));
          double last = step(face, end.x - x, end.y - y, z - tin.height(face, x, y));
          least = Math.min(least, across(Tin.face(tin.twin(edge)), x, y) + last);
        }
      }
    }
    return least;
  }

  /** The cheapest last step to a place from the points round a face. */
  private double across(int face, double x, double y) {
    double z = tin.height(face, x, y);
    double least = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 3; corner++) {
      for (int point : onEdge[Tin.halfEdge(face, corner)]) {
        if (costs[point] < least) {
          least =
              Math.min(least, costs[point] + step(face, x - x(point), y - y(point), z - z(point)));
        }
      }
    }
    return least;
  }

  private void solve() {
    NodeQueue queue = new NodeQueue(new int[costs.length]);
    for (int face : facesAt(source)) {
      relax(face, source.x, source.y, tin.height(face, source.x, source.y), 0, -1, queue);
    }
    while (queue.leastCost() < Double.POSITIVE_INFINITY) {
      int point = queue.settleCheapest();
      IntList faces = facesOfPoint.get(point);
      for (int i = 0; i < faces.size(); i++) {
        relax(faces.get(i), x(point), y(point), z(point), costs[point], point, queue);
      }
    }
  }

  private void relax(
      int face, double x, double y, double z, double cost, int from, NodeQueue queue) {
    for (int corner = 0; corner < 3; corner++) {
      int edge = Tin.halfEdge(face, corner);
      boolean byRoad =
          friction.isRoad(edge) && IntStream.of(onEdge[edge]).anyMatch(point -> point == from);
      for (int point : onEdge[edge]) {
        if (costs[point] > cost) {
          double step = step(face, x(point) - x, y(point) - y, z(point) - z);
          if (byRoad) {
            step =
                Math.min(
                    step,
                    price.onRoad(
                        Math.hypot(x(point) - x, y(point) - y),
                        z(point) - z,
                        friction.ofRoad(edge)));
          }
          if (cost + step < costs[point]) {
            costs[point] = cost + step;
            queue.lower(point, cost + step);
          }
        }
      }
    }
  }

  private double step(int face, double dx, double dy, double rise) {
    return friction.isBarrier(face)
        ? Double.POSITIVE_INFINITY
        : price.onGround(Math.sqrt(dx * dx + dy * dy), rise, friction.ofFace(face), slopes[face]);
  }

  private int[] facesAt(Coordinate at) {
    return Drape.facesAt(tin, tin.blur(), at.x, at.y).toArray();
  }

  private int[] divide(int edge, int inside) {
    int a = tin.origin(edge);
    int b = tin.target(edge);
    int[] points = new int[inside + 2];
    points[0] = a;
    points[inside + 1] = b;
    for (int i = 1; i <= inside; i++) {
      double t = i / (inside + 1.0);
      points[i] = add(x(a) + t * (x(b) - x(a)), y(a) + t * (y(b) - y(a)), z(a) + t * (z(b) - z(a)));
    }
    return points;
  }

  private int add(double x, double y, double z) {
    xyz.add(x);
    xyz.add(y);
    xyz.add(z);
    facesOfPoint.add(new IntList(2));
    return facesOfPoint.size() - 1;
  }

  private double x(int point) {
    return xyz.get(3 * point);
  }

  private double y(int point) {
    return xyz.get(3 * point + 1);
  }

  private double z(int point) {
    return xyz.get(3 * point + 2);
  }
}
