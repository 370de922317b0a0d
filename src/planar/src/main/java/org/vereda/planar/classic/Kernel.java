package org.vereda.planar.classic;

import static org.vereda.planar.curves.Rings.at;

import java.util.ArrayList;
import java.util.List;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.Rings;

/**
 * The points that see all of a simple polygon, in O(n), after Lee and Preparata (§3.7).
 *
 * <p>Starts from the polygon's hull, and cuts off what lies right of each edge. An edge starts on
 * the line of the last cut, so never inside what is left, and it cuts only if it cuts off one of
 * the two corners where tangents from its start touch. Those corners move round with the edges.
 */
final class Kernel<P> {
  /** For a kernel with as many corners as its polygon, each an exact crossing. */
  static final long BYTES_PER_VERTEX = 1400;

  private final Plane<P> plane;

  /** Seen from the start of the current edge, the corners farthest to the right and the left. */
  private Corner rightmost;

  private Corner leftmost;

  /** A corner of what is left, and two given points on the line to the next corner. */
  private final class Corner {
    final P point;
    P from;
    P to;
    Corner previous = this;
    Corner next = this;

    Corner(P point, P from, P to) {
      this.point = point;
      this.from = from;
      this.to = to;
    }

    Corner followedBy(Corner other) {
      next = other;
      other.previous = this;
      return other;
    }
  }

  private Kernel(Plane<P> plane, List<P> hull) {
    this.plane = plane;
    Corner first = new Corner(hull.get(0), hull.get(0), hull.get(1));
    Corner last = first;
    for (int i = 1; i < hull.size(); i++) {
      last = last.followedBy(new Corner(hull.get(i), hull.get(i), at(hull, i + 1)));
    }
    rightmost = last.followedBy(first);
    leftmost = first;
  }

  /** Takes the {@linkplain Rings#corners corners} of a ring, and gives a hull or no points. */
  static <P> List<P> of(Plane<P> plane, List<P> corners) {
    if (spirals(plane, corners)) {
      return List.of();
    }
    Kernel<P> kernel = new Kernel<>(plane, SimplePolygonHull.of(plane, corners));
    for (int i = 0; i < corners.size(); i++) {
      if (!kernel.keepLeftOf(corners.get(i), at(corners, i + 1))) {
        return List.of();
      }
    }
    return kernel.corners();
  }

  /**
   * The edges of a star-shaped polygon head within one and a half turns of each other. Refusing
   * spirals keeps the tangents from going round and round, which would take O(n²).
   */
  private static <P> boolean spirals(Plane<P> plane, List<P> ring) {
    int halfTurns = 0;
    int least = 0;
    int most = 0;
    for (int i = 0; i < ring.size(); i++) {
      P vertex = ring.get(i);
      if (plane.compare(at(ring, i - 1), vertex) * plane.compare(vertex, at(ring, i + 1)) < 0) {
        halfTurns += Rings.turn(plane, ring, i);
        least = Math.min(least, halfTurns);
        most = Math.max(most, halfTurns);
      }
    }
    return most - least > 4;
  }

  /** Returns whether anything is left. */
  private boolean keepLeftOf(P from, P to) {
    rightmost = tangent(from, rightmost, -1);
    leftmost = tangent(from, leftmost, 1);
    // When only a segment is left, and the edge starts on it, both tangents may touch one end.
    for (Corner corner : List.of(rightmost, leftmost, rightmost.next)) {
      if (plane.orientation(from, to, corner.point) < 0) {
        return cutOff(corner, from, to);
      }
    }
    return true;
  }

  /** Walks to the corner that lies farthest to one side, as seen from a point. */
  private Corner tangent(P eye, Corner start, int side) {
    Corner corner = start;
    if (plane.compare(eye, corner.point) == 0) {
      corner = side < 0 ? corner.next : corner.previous;
    }
    while (plane.orientation(eye, corner.point, corner.next.point) == side) {
      corner = corner.next;
    }
    while (plane.orientation(eye, corner.point, corner.previous.point) == side) {
      corner = corner.previous;
    }
    return corner;
  }

  /** Replaces the run of corners right of a line, about one of them, by a section of the line. */
  private boolean cutOff(Corner lost, P from, P to) {
    Corner before = lost.previous;
    while (plane.orientation(from, to, before.point) < 0) {
      if (before == lost) {
        return false;
      }
      before = before.previous;
    }
    Corner after = lost.next;
    while (plane.orientation(from, to, after.point) < 0) {
      after = after.next;
    }
    Corner entry = onLine(before, before, from, to);
    Corner exit = onLine(after, after.previous, from, to);
    if (plane.compare(entry.point, exit.point) == 0) {
      exit = entry;
    } else {
      entry.from = from;
      entry.to = to;
    }
    Corner last = before == entry ? before : before.followedBy(entry);
    last = exit == entry || exit == after ? last : last.followedBy(exit);
    last.followedBy(after);
    // A tangent that is not cut off stays, or it would have to walk back.
    rightmost = plane.orientation(from, to, rightmost.point) < 0 ? entry : rightmost;
    leftmost = plane.orientation(from, to, leftmost.point) < 0 ? exit : leftmost;
    return true;
  }

  /** A kept corner if it lies on the line, or else where the edge from some corner crosses that. */
  private Corner onLine(Corner kept, Corner edge, P from, P to) {
    return plane.orientation(from, to, kept.point) == 0
        ? kept
        : new Corner(plane.crossing(edge.from, edge.to, from, to), edge.from, edge.to);
  }

  private List<P> corners() {
    List<P> corners = new ArrayList<>(List.of(rightmost.point));
    for (Corner corner = rightmost.next; corner != rightmost; corner = corner.next) {
      corners.add(corner.point);
    }
    return corners;
  }
}
