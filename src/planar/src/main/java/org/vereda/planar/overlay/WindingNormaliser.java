package org.vereda.planar.overlay;

import org.vereda.planar.collect.IndexSort;

/**
 * Weighs the chains of a polygon anew, so that its winding number is 1 inside it and 0 outside.
 * That can be done where its chains meet only at their ends, as those of nearly all valid polygons
 * do.
 */
final class WindingNormaliser extends Contacts {
  /** With more chains than this one above another, the test would cost more than it saves. */
  private static final int MOST_ABREAST = 512;

  private final FillRule fillRule;
  private final int[] abreast = new int[MOST_ABREAST];

  // The chain being met with another: its start, and how the other lies to it.
  private int start;
  private int relation;
  private boolean tangled;

  WindingNormaliser(Chains chains, FillRule fillRule) {
    super(chains);
    this.fillRule = fillRule;
  }

  /**
   * Puts the new weights of one polygon's chains in an array of zeros, by chain. Returns false, and
   * leaves nothing of use there, if the polygon is tangled.
   */
  boolean weigh(int firstChain, int end, int[] weights) {
    int[] order =
        IndexSort.order(
            end - firstChain,
            (a, b) -> chains.compare(chains.first(firstChain + a), chains.first(firstChain + b)));
    tangled = false;
    int count = 0;
    // The array first gathers the winding number below each chain.
    for (int index : order) {
      int chain = firstChain + index;
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (chains.compare(chains.last(abreast[i]), chains.first(chain)) > 0) {
          abreast[kept++] = abreast[i];
          meet(chain, abreast[i], weights);
        }
      }
      if (tangled || kept == MOST_ABREAST) {
        return false;
      }
      abreast[kept] = chain;
      count = kept + 1;
    }
    for (int chain = firstChain; chain < end; chain++) {
      weights[chain] = depth(weights[chain] + chains.weight(chain)) - depth(weights[chain]);
    }
    return true;
  }

  private int depth(int winding) {
    return fillRule.encloses(winding) ? 1 : 0;
  }

  /** The other chain starts no later, and spans this one's start. */
  private void meet(int chain, int other, int[] windingBelow) {
    start = chains.first(chain);
    int to = chains.last(chain);
    int otherFrom = chains.first(other);
    int otherTo = chains.last(other);
    relation = -chains.side(otherFrom, otherTo, chains.x(start), chains.y(start));
    boolean sharedStart = chains.compare(start, otherFrom) == 0;
    tangled |= relation == TOGETHER && !sharedStart;
    if (chains.mayMeet(start, to, otherFrom, otherTo)) {
      walk(start, to, otherFrom, otherTo, ABOVE, ABOVE);
      // The walk is silent about this chain's end, and the other may go on past it.
      tangled |=
          chains.compare(to, otherTo) < 0
              && chains.side(otherFrom, otherTo, chains.x(to), chains.y(to)) == 0;
    }
    if (relation == BELOW) {
      windingBelow[chain] += chains.weight(other);
    } else if (sharedStart) {
      windingBelow[other] += chains.weight(chain);
    }
  }

  @Override
  void touch(int vertex, int before, int after) {
    relation = after;
    tangled |= vertex != start || after == TOGETHER;
  }

  @Override
  void cross(int edge, int otherEdge, int before) {
    tangled = true;
  }
}
