package org.vereda.planar.collect;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A binary heap of nodes by cost. Queues that hold different nodes may share their slots. */
public final class NodeQueue {
  /** The slot of a node that has left the queue. One that never entered it has slot 0. */
  public static final int SETTLED = -1;

  private final int[] slots;

  // Slot 0 holds a sentinel that is cheaper than anything.
  private int[] nodes = new int[256];
  private double[] costs = new double[256];
  private int size;

  public NodeQueue(int[] slots) {
    this.slots = slots;
    costs[0] = Double.NEGATIVE_INFINITY;
  }

  public double leastCost() {
    return size == 0 ? Double.POSITIVE_INFINITY : costs[1];
  }

  public IntStream waiting() {
    return Arrays.stream(nodes, 1, size + 1);
  }

  /** Adds a node, or moves it up if it is waiting already. */
  public void lower(int node, double cost) {
    int slot = slots[node];
    if (slot <= 0) {
      slot = ++size;
      if (size + 1 == nodes.length) {
        nodes = Arrays.copyOf(nodes, 2 * size);
        costs = Arrays.copyOf(costs, 2 * size);
      }
    }
    raise(slot, node, cost);
  }

  /** As {@link #lower}, but a node that waits at no more than this cost stays where it is. */
  public void offer(int node, double cost) {
    if (slots[node] <= 0 || cost < costs[slots[node]]) {
      lower(node, cost);
    }
  }

  public int settleCheapest() {
    int cheapest = nodes[1];
    int last = nodes[size];
    double lastCost = costs[size];
    costs[size--] = Double.POSITIVE_INFINITY;
    // The last node belongs near the bottom, so the gap sinks all the way before it is filled.
    int slot = 1;
    for (int child = 2; child <= size; child = 2 * slot) {
      child += costs[child + 1] < costs[child] ? 1 : 0;
      put(slot, nodes[child], costs[child]);
      slot = child;
    }
    if (size > 0) {
      raise(slot, last, lastCost);
    }
    slots[cheapest] = SETTLED;
    return cheapest;
  }

  private void raise(int from, int node, double cost) {
    int slot = from;
    for (; cost < costs[slot >> 1]; slot >>= 1) {
      put(slot, nodes[slot >> 1], costs[slot >> 1]);
    }
    put(slot, node, cost);
  }

  private void put(int slot, int node, double cost) {
    nodes[slot] = node;
    costs[slot] = cost;
    slots[node] = slot;
  }
}
