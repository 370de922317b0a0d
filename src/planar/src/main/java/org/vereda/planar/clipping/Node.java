package org.vereda.planar.clipping;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A vertex in a doubly linked ring of one of two regions. */
final class Node<P> {
  final P point;
  final boolean isOfA;
  Node<P> previous = this;
  Node<P> next = this;

  /** The same point in a ring of the other region, if the boundaries meet here. */
  @Nullable Node<P> twin;

  /** Whether the ring passes from one side of the other boundary to the other here. */
  boolean crosses;

  /** Whether the edge to the next node lies inside the other region. */
  boolean leadsInside;

  /** Whether the edge to the next node is part of a ring of the result already. */
  boolean isTraced;

  Node(P point, boolean isOfA) {
    this.point = point;
    this.isOfA = isOfA;
  }

  Node<P> insertAfter(P added) {
    Node<P> node = new Node<>(added, isOfA);
    node.previous = this;
    node.next = next;
    next.previous = node;
    next = node;
    return node;
  }

  Node<P> requireTwin() {
    return Objects.requireNonNull(twin);
  }

  void markCrossing() {
    crosses = true;
    requireTwin().crosses = true;
  }

  /** The nodes of the ring, from this one. */
  List<Node<P>> ring() {
    List<Node<P>> ring = new ArrayList<>(List.of(this));
    for (Node<P> node = next; node != this; node = node.next) {
      ring.add(node);
    }
    return ring;
  }

  /** Labels the whole ring from this node's edge: each crossing enters or leaves, by turns. */
  void spread(boolean isInside) {
    leadsInside = isInside;
    for (Node<P> node = next; node != this; node = node.next) {
      node.leadsInside = node.previous.leadsInside ^ node.crosses;
    }
  }
}
