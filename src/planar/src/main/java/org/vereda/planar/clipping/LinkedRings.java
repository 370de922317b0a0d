package org.vereda.planar.clipping;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.planar.classic.Classic;
import org.vereda.planar.classic.Location;
import org.vereda.planar.classic.Placement;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.Rings;
import org.vereda.planar.overlay.Operation;
import org.vereda.planar.sweep.Segment;
import org.vereda.planar.sweep.Sweep;

/**
 * The first and the last phase of Greiner and Hormann's method, which Foster's shares: link the
 * rings of two regions where they meet, and, once those places are labelled, trace the result.
 *
 * <p>The meetings come from a sweep, as Carvalho suggests (§2.4.1), not from trying all pairs.
 */
final class LinkedRings<P> {
  private static final class Edge<P> extends Segment<P> {
    final Node<P> from;
    final Node<P> to;

    Edge(Node<P> from) {
      super(from.point, from.next.point);
      this.from = from;
      this.to = from.next;
    }
  }

  final Plane<P> plane;

  /** One node of each ring. */
  final List<Node<P>> rings = new ArrayList<>();

  /** The nodes of a where a vertex lies on the other boundary. Other meetings are crossings. */
  final List<Node<P>> touches = new ArrayList<>();

  /** Where one region touches itself on the other's boundary. These are left unlinked. */
  final List<P> knots = new ArrayList<>();

  private final Geometry a;
  private final Geometry b;

  LinkedRings(Plane<P> plane, Geometry a, Geometry b) {
    this.plane = plane;
    this.a = a;
    this.b = b;
    Rings.paths(a).forEach(path -> addRing(Rings.of(plane, path), true));
    Rings.paths(b).forEach(path -> addRing(Rings.of(plane, path), false));
    List<Edge<P>> edges =
        rings.stream().flatMap(first -> first.ring().stream()).map(Edge::new).toList();
    new Sweep<>(plane, edges).forEach(this::link);
  }

  /** Labels rings from nodes that are not on the other boundary, by locating those. */
  void locateAndSpread(List<Node<P>> starts) {
    for (boolean isOfA : new boolean[] {true, false}) {
      List<Node<P>> nodes = starts.stream().filter(node -> node.isOfA == isOfA).toList();
      List<Placement> placements =
          Classic.on(LineFamily.straight())
              .locate(
                  nodes.stream().map(node -> plane.position(node.point)).toList(),
                  List.of(isOfA ? b : a));
      for (int i = 0; i < nodes.size(); i++) {
        nodes.get(i).spread(placements.get(i).location() == Location.INSIDE);
      }
    }
  }

  /** Rings that enclose the result an odd number of times, and all else an even number. */
  List<List<P>> trace(Operation operation) {
    List<List<P>> traced = new ArrayList<>();
    for (Node<P> first : rings) {
      for (Node<P> node : first.ring()) {
        if (!node.isTraced && leadsAlongResult(node, operation)) {
          traced.add(traceFrom(node, operation));
        }
      }
    }
    return traced;
  }

  /** An error for input that a method cannot take. */
  BadInputException refusal(String method, String cause, P point) {
    Coordinate at = plane.position(point);
    return new BadInputException(
        "algorithm: %s cannot handle %s, as at (%s, %s). Use auto."
            .formatted(method, cause, at.x, at.y));
  }

  private void addRing(List<P> points, boolean isOfA) {
    Node<P> first = new Node<>(points.get(0), isOfA);
    points.subList(1, points.size()).forEach(point -> first.previous.insertAfter(point));
    rings.add(first);
  }

  private void link(Sweep.Stop<P, Edge<P>> stop) {
    List<Edge<P>> arms = new ArrayList<>(stop.arriving());
    arms.addAll(stop.leaving());
    List<Edge<P>> ofA = arms.stream().filter(arm -> arm.from.isOfA).toList();
    List<Edge<P>> ofB = arms.stream().filter(arm -> !arm.from.isOfA).toList();
    if (ofA.isEmpty() || ofB.isEmpty()) {
      return;
    }
    if (arms.size() > 4) {
      knots.add(stop.point());
      return;
    }
    Node<P> node = nodeAt(stop.point(), ofA.get(0));
    node.twin = nodeAt(stop.point(), ofB.get(0));
    node.twin.twin = node;
    // An edge that passes through is both arms of its ring.
    if (ofA.get(0) == ofA.get(1) && ofB.get(0) == ofB.get(1)) {
      node.markCrossing();
    } else {
      touches.add(node);
    }
  }

  /** An end of an edge, or a new node. The sweep comes from the left, so that goes rightmost. */
  private Node<P> nodeAt(P point, Edge<P> edge) {
    for (Node<P> end : List.of(edge.from, edge.to)) {
      if (plane.compare(end.point, point) == 0) {
        return end;
      }
    }
    return (edge.isForward() ? edge.to.previous : edge.from).insertAfter(point);
  }

  /** Follows the result's boundary, forwards or backwards, and changes ring at each crossing. */
  private List<P> traceFrom(Node<P> start, Operation operation) {
    List<P> ring = new ArrayList<>();
    Node<P> node = start;
    boolean isForward = true;
    for (Node<P> edge = start; !edge.isTraced; edge = isForward ? node : node.previous) {
      edge.isTraced = true;
      ring.add(node.point);
      node = isForward ? node.next : node.previous;
      // A symmetric difference keeps every edge, so its rings are those of the two regions.
      if (node.crosses && operation != Operation.SYM_DIFFERENCE) {
        node = node.requireTwin();
        isForward = leadsAlongResult(node, operation);
      }
    }
    return ring;
  }

  /** Whether the result lies on just one side of the edge to the next node. */
  private static boolean leadsAlongResult(Node<?> node, Operation operation) {
    boolean inOther = node.leadsInside;
    return node.isOfA
        ? operation.keeps(true, inOther) != operation.keeps(false, inOther)
        : operation.keeps(inOther, true) != operation.keeps(inOther, false);
  }
}
