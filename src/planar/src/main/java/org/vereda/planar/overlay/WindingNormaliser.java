package org.vereda.planar.overlay;

import org.vereda.planar.collect.IndexSort;
import org.vereda.planar.noding.Point;

/**
 * Weighs the chains of a polygon anew, so that its winding number is 1 inside it and 0 outside.
 * That can be done where its chains meet only at their ends, as those of nearly all valid polygons
 * do.
 */
final class WindingNormaliser extends Contacts {
  /** With more chains than this one above another, the test would cost more than it saves. */
  private static final int MOST_ABREAST = 512;

  /** A chain that the sweep has reached, with what tells most others from it. */
  private record Abreast(
      int chain, int weight, double endX, double endY, double bottom, double top) {}

  private final FillRule fillRule;
  private final Abreast[] abreast = new Abreast[MOST_ABREAST];
  private double[] lefts = new double[0];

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
    int size = end - firstChain;
    if (lefts.length < size) {
      lefts = new double[2 * size];
    }
    for (int i = 0; i < size; i++) {
      lefts[i] = chains.x(chains.first(firstChain + i));
    }
    int[] order =
        IndexSort.order(
            lefts,
            size,
            (a, b) -> chains.compare(chains.first(firstChain + a), chains.first(firstChain + b)));
    tangled = false;
    int count = 0;
    // The array first gathers the winding number below each chain.
    for (int index : order) {
      int chain = firstChain + index;
      int first = chains.first(chain);
      int last = chains.last(chain);
      double bottom = Math.min(chains.y(first), chains.y(last));
      double top = Math.max(chains.y(first), chains.y(last));
      int kept = 0;
      int under = 0;
      for (int i = 0; i < count; i++) {
        Abreast other = abreast[i];
        if (Point.compare(other.endX, other.endY, lefts[index], chains.y(first)) > 0) {

          abreast[kept++] = other;
          under += other.top < bottom ? other.weight : 0;
          if (other.top >= bottom && other.bottom <= top) {
            meet(chain, other.chain, weights);
          }
        }
      }
      weights[chain] += under;
      if (tangled || kept == MOST_ABREAST) {
        return false;
      }
      abreast[kept] =
          new Abreast(chain, chains.weight(chain), chains.x(last), chains.y(last), bottom, top);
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
    boolean sharedStart = chains.compare(start, otherFrom) == 0;
    relation =
        sharedStart ? TOGETHER : -chains.side(otherFrom, otherTo, chains.x(start), chains.y(start));
    tangled |= relation == TOGETHER && !sharedStart;
    walk(start, to, otherFrom, otherTo, ABOVE, ABOVE);
    // The walk is silent about this chain's end, and the other may go on past it.
    tangled |=
        chains.compare(to, otherTo) < 0
            && chains.side(otherFrom, otherTo, chains.x(to), chains.y(to)) == 0;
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
