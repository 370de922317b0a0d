package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.Rings;

/**
 * What two hulls share, in O(m + n), by O'Rourke, Chien, Olson and Naddor's chase (§3.2).
 *
 * <p>An edge of each polygon goes round. The one that aims at the other's line advances, or else
 * the outer one, so neither passes a crossing before the other has come to it. Between crossings
 * one polygon's chain is the inner one. Where sides only touch, a search in O(log n) says which.
 */
final class EdgeChase<P> {
  /** One polygon, and the edge of it that is in the chase. Edge i ends at corner i. */
  private final class Runner {
    final HullChains<P> hull;
    final List<P> corners;

    // By edge: whether an odd number of the other's edges cross it, and whether any touches it.
    final BitSet crossed = new BitSet();
    final BitSet touched = new BitSet();
    int steps;

    Runner(HullChains<P> hull) {
      this.hull = hull;
      corners = hull.corners();
    }

    int edge() {
      return steps % corners.size();
    }

    P tail() {
      return Rings.at(corners, edge() - 1);
    }

    P head() {
      return corners.get(edge());
    }

    int side(P point) {
      return plane.orientation(tail(), head(), point);
    }

    void addInnerChains(Runner other) {
      boolean inner = false;
      for (int i = 0; i < corners.size(); i++) {
        inner =
            (i == 0 || touched.get(i))
                ? other.hull.encloses(corners.get(i))
                : inner != crossed.get(i);
        if (inner) {
          found.add(corners.get(i));
        }
      }
    }
  }

  private final Plane<P> plane;
  private final Runner p;
  private final Runner q;
  private final List<P> found = new ArrayList<>();
  private final Set<List<Integer>> met = new HashSet<>();

  private EdgeChase(HullChains<P> a, HullChains<P> b) {
    plane = a.plane();
    p = new Runner(a);
    q = new Runner(b);
  }

  /** Both hulls must have an area. */
  static <P> List<P> of(HullChains<P> a, HullChains<P> b) {
    return new EdgeChase<>(a, b).corners();
  }

  private List<P> corners() {
    // One round brings the edges together, and a second takes them past every crossing.
    while (p.steps + q.steps <= 2 * (p.corners.size() + q.corners.size())) {
      noteContact();
      next().steps++;
    }
    p.addInnerChains(q);
    q.addInnerChains(p);
    return HullChains.of(plane, found).corners();
  }

  private void noteContact() {
    if (plane.cross(p.tail(), p.head(), q.tail(), q.head())) {
      if (met.add(List.of(p.edge(), q.edge()))) {
        found.add(plane.crossing(p.tail(), p.head(), q.tail(), q.head()));
        p.crossed.flip(p.edge());
        q.crossed.flip(q.edge());
      }
      return;
    }
    for (int end = -1; end <= 0; end++) {
      noteTouch(p, p.edge() + end, q);
      noteTouch(q, q.edge() + end, p);
    }
  }

  private void noteTouch(Runner runner, int corner, Runner other) {
    P point = Rings.at(runner.corners, corner);
    if (other.side(point) == 0
        && Integer.signum(plane.compare(other.tail(), point))
                * Integer.signum(plane.compare(other.head(), point))
            <= 0) {
      found.add(point);
      runner.touched.set(Math.floorMod(corner, runner.corners.size()));
      runner.touched.set((corner + 1) % runner.corners.size());
      other.touched.set(other.edge());
    }
  }

  private Runner next() {
    int headOfP = q.side(p.head());
    int headOfQ = p.side(q.head());
    // The sign of the turn from p's direction to q's.
    int turn = Integer.signum(headOfQ - p.side(q.tail()));
    turn = turn != 0 ? turn : Integer.signum(q.side(p.tail()) - headOfP);
    if (turn == 0 && headOfP == 0) {
      // On one line, the edge whose head is behind goes first.
      boolean rightwards = plane.compare(p.tail(), p.head()) < 0;
      return (plane.compare(p.head(), q.head()) < 0) == rightwards ? p : q;
    }
    if (turn == 0 && headOfP != headOfQ) {
      return headOfP < 0 ? p : q;
    }
    if (turn == 0) {
      return aims(p, q) ? p : q;
    }
    if (turn > 0) {
      return headOfQ > 0 ? p : q;
    }
    return headOfP > 0 ? q : p;
  }

  /** Whether an edge that lies to one side of the other's line leads towards it. */
  private boolean aims(Runner runner, Runner other) {
    if (plane.areParallel(runner.tail(), runner.head(), other.tail(), other.head())) {
      return false;
    }
    P meeting = plane.crossing(runner.tail(), runner.head(), other.tail(), other.head());
    return (plane.compare(runner.tail(), runner.head()) < 0)
        == (plane.compare(runner.head(), meeting) < 0);
  }
}
