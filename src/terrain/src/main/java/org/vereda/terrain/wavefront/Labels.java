package org.vereda.terrain.wavefront;

import java.util.Arrays;

/**
 * What a wavefront knows of each node: the least cost so far, its source, and its derivative.
 *
 * <p>Beside a border a node also keeps its second label, the source that came second. Without it
 * neither source could set out from an interval that the border crosses, and the border would
 * wander.
 */
final class Labels {
  /** Costs this close, relatively, are a tie, and the earlier source wins it. */
  private static final double TIE = 1e-12;

  private final double[] costs;

  /** Empty when there is only one source. */
  private final int[] sources;

  /** For a node inside an edge: the derivative of cost by the share along the edge's owner. */
  private final float[] derivatives;

  private final SecondLabels seconds;
  private final int vertexCount;

  Labels(SteinerPoints nodes, int sourceCount) {
    vertexCount = nodes.tin().vertexCount();
    costs = new double[nodes.count()];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    sources = new int[sourceCount > 1 ? nodes.count() : 0];
    seconds = new SecondLabels(sources.length);
    derivatives = new float[nodes.count() - vertexCount];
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

  /** The cost from one source, or infinity unless it came first or second. */
  double cost(int node, int source) {
    if (sources.length == 0 || sources[node] == source) {
      return costs[node];
    }
    return seconds.source(node) == source ? seconds.cost(node) : Double.POSITIVE_INFINITY;
  }

  /** The source that came second, or -1. */
  int second(int node) {
    return sources.length > 0 ? seconds.source(node) : SecondLabels.NONE;
  }

  /** Takes note of an offer that did not win. */
  void lose(int node, double cost, int source) {
    if (sources.length > 0 && sources[node] != source) {
      seconds.offer(node, cost, source);
    }
  }

  /**
   * Whether a source's derivative is known. It is not at a vertex, nor in the crease of a source.
   */
  boolean hasDerivative(int node, int source) {
    return node >= vertexCount && source(node) == source && !Double.isNaN(derivative(node));
  }

  double derivative(int node) {
    return derivatives[node - vertexCount];
  }

  void set(int node, double cost, int source, double derivative) {
    if (sources.length > 0 && sources[node] != source) {
      int beaten = sources[node];
      sources[node] = source;
      seconds.clear(node);
      lose(node, costs[node], beaten);
    }
    costs[node] = cost;
    if (node >= vertexCount) {
      derivatives[node - vertexCount] = (float) derivative;
    }
  }
}
