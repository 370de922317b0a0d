package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.List;
import org.vereda.planar.noding.Point;

/**
 * One end of a piece of boundary whose other end is still to be found. A chain passes through a box
 * once, so a cell of any size has at most two for each chain, and memory stays bounded by the
 * input.
 *
 * @param side at a piece's left end, 1 if the result is above the piece and -1 if below
 */
record LooseEnd(int chain, boolean falls, double x, double y, int side)
    implements Comparable<LooseEnd> {
  /** The side of a piece's right end. */
  static final int CLOSING = 0;

  /** The right end of a piece that ends here. */
  LooseEnd closing() {
    return new LooseEnd(chain, falls, x, y, CLOSING);
  }

  /** Hands over the piece that starts here. */
  void close(double rightX, double rightY, PieceConsumer pieces) {
    if (side > 0) {
      pieces.accept(x, y, rightX, rightY);
    } else {
      pieces.accept(rightX, rightY, x, y);
    }
  }

  /**
   * Pairs off the loose ends of the two halves of a cell, and returns those that are left. All
   * lists are in order of chain, and then along the chain.
   */
  static List<LooseEnd> join(List<LooseEnd> low, List<LooseEnd> high, PieceConsumer pieces) {
    if (low.isEmpty() || high.isEmpty()) {
      return low.isEmpty() ? high : low;
    }
    return pairOff(low, high, pieces);
  }

  /** The same for lists that may hold pairs of their own. */
  static List<LooseEnd> pairOff(List<LooseEnd> low, List<LooseEnd> high, PieceConsumer pieces) {
    List<LooseEnd> left = new ArrayList<>(low.size() + high.size());
    for (int i = 0, j = 0; i < low.size() || j < high.size(); ) {
      boolean lowLeads =
          j == high.size() || (i < low.size() && low.get(i).compareTo(high.get(j)) < 0);
      LooseEnd end = lowLeads ? low.get(i++) : high.get(j++);
      if (end.side == CLOSING && !left.isEmpty() && left.get(left.size() - 1).chain == end.chain) {
        left.remove(left.size() - 1).close(end.x, end.y, pieces);
      } else {
        left.add(end);
      }
    }
    return left;
  }

  @Override
  public int compareTo(LooseEnd other) {
    if (chain != other.chain) {
      return Integer.compare(chain, other.chain);
    }
    return Point.compare(x, falls ? -y : y, other.x, falls ? -other.y : other.y);
  }
}
