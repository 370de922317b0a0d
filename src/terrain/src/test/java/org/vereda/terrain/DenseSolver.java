package org.vereda.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.terrain.draft.Tins;
import org.vereda.terrain.tin.Tin;

/**
 * Brute force: Dijkstra's algorithm on evenly spaced edge points, all pairs within each face. Every
 * cost is that of a real path, so the optimum is never higher.
 */
public final class DenseSolver {
  private final List<Coordinate> points = new ArrayList<>();
  private final List<List<Integer>> facesOfPoint = new ArrayList<>();
  private final int[][] pointsOfFace;
  private final double[] costs;
  private final int[] sources;

  private record Entry(double cost, int point) {}

  /** Solves from some vertices, with so many points inside each edge. */
  public DenseSolver(
      Tin tin, Formula formula, IntToDoubleFunction friction, int inside, int... startVertices) {
    for (int vertex = 0; vertex < tin.vertexCount(); vertex++) {
      add(Tins.position(tin, vertex));
    }
    pointsOfFace = new int[tin.faceCount()][3 * (inside + 1)];
    Map<List<Integer>, Integer> firstOfEdge = new HashMap<>();
    for (int face = 0; face < tin.faceCount(); face++) {
      for (int corner = 0; corner < 3; corner++) {
        int a = tin.corner(face, corner);
        int b = tin.corner(face, (corner + 1) % 3);
        int first =
            firstOfEdge.computeIfAbsent(
                List.of(Math.min(a, b), Math.max(a, b)), edge -> divide(a, b, inside));
        for (int i = 0; i <= inside; i++) {
          int point = i == inside ? a : first + i;
          pointsOfFace[face][corner * (inside + 1) + i] = point;
          facesOfPoint.get(point).add(face);
        }
      }
    }
    costs = new double[points.size()];
    sources = new int[points.size()];
    solve(tin, formula, friction, startVertices);
  }

  public double cost(int vertex) {
    return costs[vertex];
  }

  /** The position of a vertex's cheapest start among those given. */
  public int source(int vertex) {
    return sources[vertex];
  }

  private void solve(Tin tin, Formula formula, IntToDoubleFunction friction, int[] starts) {
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    PriorityQueue<Entry> queue = new PriorityQueue<>(Comparator.comparingDouble(Entry::cost));
    for (int i = starts.length - 1; i >= 0; i--) {
      costs[starts[i]] = 0;
      sources[starts[i]] = i;
      queue.add(new Entry(0, starts[i]));
    }
    while (!queue.isEmpty()) {
      Entry entry = queue.remove();
      if (entry.cost() > costs[entry.point()]) {
        continue;
      }
      Coordinate from = points.get(entry.point());
      for (int face : facesOfPoint.get(entry.point())) {
        double slope = Formula.slope(tin, face);
        double mu = friction.applyAsDouble(face);
        for (int point : pointsOfFace[face]) {
          if (costs[point] <= entry.cost()) {
            continue;
          }
          Coordinate to = points.get(point);
          double run =
              Math.sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
          double cost = entry.cost() + formula.bestStep(run, to.z - from.z, mu, slope);
          if (cost < costs[point]) {
            costs[point] = cost;
            sources[point] = sources[entry.point()];
            queue.add(new Entry(cost, point));
          }
        }
      }
    }
  }

  private int divide(int from, int to, int inside) {
    Coordinate a = points.get(from);
    Coordinate b = points.get(to);
    for (int i = 1; i <= inside; i++) {
      double t = i / (inside + 1.0);
      add(new Coordinate(a.x + t * (b.x - a.x), a.y + t * (b.y - a.y), a.z + t * (b.z - a.z)));
    }
    return points.size() - inside;
  }

  private void add(Coordinate point) {
    points.add(point);
    facesOfPoint.add(new ArrayList<>(2));
  }
}
