package org.vereda.planar.overlay;

import org.vereda.planar.collect.IndexSort;
import org.vereda.planar.collect.IntList;

/** Changes in one group's winding number, each of which holds to the right of a vertex. */
final class Steps {
  /** The section before this one in its ring left its steps among the last so many. */
  private static final int RECENT = 3;

  private final Chains chains;
  private final IntList vertices = new IntList();
  private final IntList weights = new IntList();

  Steps(Chains chains) {
    this.chains = chains;
  }

  void clear() {
    vertices.clear();
    weights.clear();
  }

  void add(int vertex, int weight) {
    if (weight == 0) {
      return;
    }
    for (int last = vertices.size() - 1, i = last; i >= 0 && i > last - RECENT; i--) {
      if (weights.get(i) == -weight && chains.compare(vertices.get(i), vertex) == 0) {
        vertices.set(i, vertices.get(last));
        weights.set(i, weights.get(last));
        vertices.removeLast();
        weights.removeLast();
        return;
      }
    }
    vertices.add(vertex);
    weights.add(weight);
  }

  /** The sum of the steps at a vertex and left of it. */
  int sumUpTo(int vertex) {
    int sum = 0;
    for (int i = 0; i < vertices.size(); i++) {
      sum += chains.compare(vertices.get(i), vertex) <= 0 ? weights.get(i) : 0;
    }
    return sum;
  }

  /** Adds one entry for each point at which the steps do not cancel. */
  void addTo(Sections entries, int group) {
    if (vertices.isEmpty()) {
      return;
    }
    int[] order =
        IndexSort.order(
            vertices.size(), (a, b) -> chains.compare(vertices.get(a), vertices.get(b)));
    for (int i = 0; i < order.length; ) {
      int vertex = vertices.get(order[i]);
      int weight = 0;
      for (; i < order.length && chains.compare(vertices.get(order[i]), vertex) == 0; i++) {
        weight += weights.get(order[i]);
      }
      if (weight != 0) {
        entries.addStep(vertex, weight, group);
      }
    }
  }
}
