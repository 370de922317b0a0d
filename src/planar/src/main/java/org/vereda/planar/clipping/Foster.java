package org.vereda.planar.clipping;

import java.util.ArrayList;
import java.util.List;
import org.vereda.planar.curves.Plane;

/**
 * Foster, Hormann and Popa's labelling, which also takes vertices and edges that lie on the other
 * boundary.
 *
 * <p>There a ring either crosses or bounces. A section that the two boundaries share counts as one
 * such meeting: it crosses, at its end, if the ring leaves on another side than it came from.
 */
final class Foster {
  /** The side of the other boundary that an edge lies on. Regions are on the left. */
  private static final int INSIDE = 1;

  private static final int SHARED = 0;
  private static final int OUTSIDE = -1;

  private Foster() {}

  static <P> LinkedRings<P> label(LinkedRings<P> linked) {
    if (!linked.knots.isEmpty()) {
      throw linked.refusal(
          "foster",
          "a layer that touches itself on the boundary of the other",
          linked.knots.get(0));
    }
    linked.touches.forEach(node -> classify(linked.plane, node));
    List<Node<P>> apart = new ArrayList<>();
    for (Node<P> first : linked.rings) {
      List<Node<P>> meetings = first.ring().stream().filter(node -> node.twin != null).toList();
      if (meetings.isEmpty()) {
        apart.add(first);
      } else {
        spread(linked.plane, meetings);
      }
    }
    linked.locateAndSpread(apart);
    return linked;
  }

  private static <P> void classify(Plane<P> plane, Node<P> node) {
    int leaving = side(plane, node, node.next);
    if (leaving == SHARED) {
      return;
    }
    Node<P> start = node;
    while (side(plane, start, start.previous) == SHARED) {
      start = start.previous;
    }
    if (side(plane, start, start.previous) != leaving) {
      node.markCrossing();
    }
  }

  /** Labels a ring from any edge that leaves the other boundary. */
  private static <P> void spread(Plane<P> plane, List<Node<P>> meetings) {
    for (Node<P> node : meetings) {
      int side = side(plane, node, node.next);
      if (side != SHARED) {
        node.spread(side == INSIDE);
        return;
      }
    }
    // The regions share the whole ring. Take that of a as moved a little towards its own inside.
    Node<P> node = meetings.get(0);
    node.spread(node.isOfA && node.next.twin == node.requireTwin().next);
  }

  /** Where the edge from a meeting to a neighbour lies, seen from the other ring's corner there. */
  private static <P> int side(Plane<P> plane, Node<P> meeting, Node<P> neighbour) {
    Node<P> corner = meeting.requireTwin();
    if (neighbour.twin == corner.next || neighbour.twin == corner.previous) {
      return SHARED;
    }
    P before = corner.previous.point;
    P after = corner.next.point;
    boolean leftOfIncoming = plane.orientation(before, corner.point, neighbour.point) > 0;
    boolean leftOfOutgoing = plane.orientation(corner.point, after, neighbour.point) > 0;
    boolean isConvex = plane.orientation(before, corner.point, after) > 0;
    boolean isLeft = isConvex ? leftOfIncoming && leftOfOutgoing : leftOfIncoming || leftOfOutgoing;
    return isLeft ? INSIDE : OUTSIDE;
  }
}
