package org.vereda.planar.overlay;

/**
 * Walks along two sections of chain at once, and hears where one meets the other.
 *
 * <p>A relation says where the other section is, as seen from this one. A crossing changes it. So
 * may a touch, which is any contact at a vertex of either, as at each vertex while they run
 * together. Every test is exact.
 */
abstract class Contacts {
  static final int BELOW = -1;
  static final int TOGETHER = 0;
  static final int ABOVE = 1;

  final Chains chains;

  Contacts(Chains chains) {
    this.chains = chains;
  }

  abstract void touch(int vertex, int before, int after);

  /** Two edges cross away from their ends, which reverses the relation. */
  abstract void cross(int edge, int otherEdge, int before);

  /**
   * Reports the contacts from left to right. The sections must overlap from left to right. Before
   * this one starts the other counts as above it, and where this one ends nothing is reported.
   *
   * @param unborn the relation to report before the other starts
   * @param ended the relation to report after the other ends
   */
  final void walk(int from, int to, int otherFrom, int otherTo, int unborn, int ended) {
    int edge = from;
    int otherEdge = otherFrom;
    int vertex;
    int here;
    int before;
    int startOrder = chains.compare(otherFrom, from);
    if (startOrder > 0) {
      vertex = otherFrom;
      edge = chains.edgeAt(from, to, chains.x(vertex), chains.y(vertex));
      here = side(edge, vertex);
      before = unborn;
    } else {
      vertex = from;
      otherEdge =
          startOrder == 0
              ? otherFrom
              : chains.edgeAt(otherFrom, otherTo, chains.x(vertex), chains.y(vertex));
      here = startOrder == 0 ? TOGETHER : -side(otherEdge, vertex);
      before = ABOVE;
    }
    boolean falls = chains.y(to) < chains.y(from);
    boolean otherFalls = chains.y(otherTo) < chains.y(otherFrom);
    // Once a rising chain is above a falling one, they never meet again.
    int parted = falls == otherFalls ? Integer.MAX_VALUE : falls ? ABOVE : BELOW;
    while (here != parted) {
      int order = chains.compare(edge + 1, otherEdge + 1);
      int next = order <= 0 ? edge + 1 : otherEdge + 1;
      int there = order == 0 ? TOGETHER : order < 0 ? -side(otherEdge, next) : side(edge, next);
      if (here == TOGETHER) {
        touch(vertex, before, there);
      } else if (there == -here) {
        cross(edge, otherEdge, here);
      }
      before = here;
      here = there;
      vertex = next;
      if (order <= 0 && ++edge == to) {
        return;
      }
      if (order >= 0 && ++otherEdge == otherTo) {
        if (here == TOGETHER) {
          touch(vertex, before, ended);
        }
        return;
      }
    }
  }

  private int side(int edge, int vertex) {
    return chains.side(edge, chains.x(vertex), chains.y(vertex));
  }
}
