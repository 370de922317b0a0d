package org.vereda.terrain.wavefront;

import java.util.Arrays;

/** What a wavefront knows of each node: the least cost so far, its source, and its trend. */
final class Labels {
  /** Costs this close, relatively, are a tie, and the earlier source wins it. */
  private static final double TIE = 1e-12;

  private final double[] costs;

  /** Empty when there is only one source. */
  private final int[] sources;

  /** For a node inside an edge: the derivative of cost, per stretch, along the edge's owner. */
  private final float[] trends;

  private final int vertexCount;

  Labels(Nodes nodes, int sourceCount) {
    vertexCount = nodes.tin().vertexCount();
    costs = new double[nodes.count()];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    sources = new int[sourceCount > 1 ? nodes.count() : 0];
    trends = new float[nodes.count() - vertexCount];
  }

  /** Whether one source's cost beats another's. */
  static boolean beats(double cost, int source, double otherCost, int otherSource) {
    if (source == otherSource) {
      return cost < otherCost;
    }
    double tie = TIE * Math.abs(cost);
    return source < otherSource ? cost - tie <= otherCost : cost + tie < otherCost;
  }

  double cost(int node) {
    return costs[node];
  }

  int source(int node) {
    return sources.length == 0 ? 0 : sources[node];
  }

  boolean hasTrend(int node) {
    return node >= vertexCount;
  }

  double trend(int node) {
    return trends[node - vertexCount];
  }

  void set(int node, double cost, int source, double trend) {
    costs[node] = cost;
    if (sources.length > 0) {
      sources[node] = source;
    }
    if (hasTrend(node)) {
      trends[node - vertexCount] = (float) trend;
    }
  }
}
