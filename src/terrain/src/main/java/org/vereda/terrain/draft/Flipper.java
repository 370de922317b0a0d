package org.vereda.terrain.draft;

import static org.vereda.terrain.tin.Tin.NONE;
import static org.vereda.terrain.tin.Tin.next;
import static org.vereda.terrain.tin.Tin.previous;

import org.vereda.planar.collect.IntList;
import org.vereda.planar.predicates.Predicates;

/** Flips free edges: to make room for a wanted edge, and to make the rest Delaunay again. */
final class Flipper {
  private final MutableTin draft;
  private final IntList suspects = new IntList();

  Flipper(MutableTin draft) {
    this.draft = draft;
  }

  /** Restores the Delaunay property round a vertex that has just been put in. */
  void settle(int vertex) {
    for (int spoke = draft.firstSpoke(vertex); spoke != NONE; spoke = draft.nextAround(spoke)) {
      suspect(spoke);
      suspect(next(spoke));
    }
    settle();
  }

  /**
   * Makes a labelled edge between two vertices, by Sloan's method: of the edges in the way, one can
   * always be flipped, and the others wait their turn.
   *
   * @param crossed the two ends of each edge in the way, all free; the list is used up
   */
  void force(int from, int to, IntList crossed, int label) {
    while (!crossed.isEmpty()) {
      int[] round = crossed.toArray();
      crossed.clear();
      for (int i = 0; i < round.length; i += 2) {
        int edge = between(round[i], round[i + 1]);
        if (draft.canFlip(edge)) {
          flip(edge);
          suspect(edge);
        }
        int a = draft.origin(edge);
        int b = draft.target(edge);
        if (draft.side(from, to, a) * draft.side(from, to, b) < 0) {
          crossed.add(a);
          crossed.add(b);
        }
      }
    }
    draft.mark(between(from, to), label);
    settle();
  }

  /**
   * Either half of the edge that joins two vertices. It is sought from both, as one may be a hub.
   */
  private int between(int a, int b) {
    int fromA = draft.firstSpoke(a);
    int fromB = draft.firstSpoke(b);
    while (true) {
      if (fromA != NONE) {
        if (draft.target(fromA) == b) {
          return fromA;
        }
        fromA = draft.nextAround(fromA);
      } else if (fromB == NONE) {
        throw new IllegalStateException("No edge joins the vertices " + a + " and " + b);
      }
      if (fromB != NONE) {
        if (draft.target(fromB) == a) {
          return fromB;
        }
        fromB = draft.nextAround(fromB);
      }
    }
  }

  private void settle() {
    while (!suspects.isEmpty()) {
      int edge = suspects.removeLast();
      if (!draft.isFixed(edge) && encroaches(edge) && !wouldMakeSliver(edge)) {
        flip(edge);
      }
    }
  }

  private void flip(int edge) {
    draft.flip(edge);
    suspect(next(edge));
    suspect(previous(edge));
    suspect(next(draft.twin(edge)));
    suspect(previous(draft.twin(edge)));
  }

  private void suspect(int edge) {
    if (!draft.isFixed(edge)) {
      suspects.add(edge);
    }
  }

  /** A small circle passes through three close points of a line that rounding has bent. */
  private boolean wouldMakeSliver(int edge) {
    int a = draft.origin(edge);
    int b = draft.target(edge);
    int c = draft.apex(edge);
    int d = draft.apex(draft.twin(edge));
    double after = Math.min(draft.width(c, a, d), draft.width(d, b, c));
    return after < draft.reach() && after < Math.min(draft.width(a, b, c), draft.width(b, a, d));
  }

  /** Whether the vertex across an edge lies inside the circle through its face. */
  private boolean encroaches(int edge) {
    int a = draft.origin(edge);
    int b = draft.target(edge);
    int c = draft.apex(edge);
    int d = draft.apex(draft.twin(edge));
    return Predicates.inCircle(
            draft.x(a),
            draft.y(a),
            draft.x(b),
            draft.y(b),
            draft.x(c),
            draft.y(c),
            draft.x(d),
            draft.y(d))
        > 0;
  }
}
