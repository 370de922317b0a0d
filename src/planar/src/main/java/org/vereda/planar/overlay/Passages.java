package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vereda.planar.noding.Crossing;
import org.vereda.planar.noding.Point;

/**
 * The points of one cell where a piece of boundary runs straight on through a crossing of several
 * edges. Where three lines meet, the result can be on the same side of each before and after, so
 * that none has a corner there. Two pieces that cross at such a point must both end at it: their
 * ends are rounded, so noding would put the crossing somewhere else.
 */
final class Passages {
  /** The input edge that passes, and the piece that would go on from the point. */
  private record Passage(int edge, LooseEnd onward) {}

  private final Chains chains;
  private final Crossing crossing = new Crossing();
  private final Map<Point, List<Passage>> byPoint = new HashMap<>();

  Passages(Chains chains) {
    this.chains = chains;
  }

  void add(int edge, LooseEnd onward) {
    byPoint
        .computeIfAbsent(new Point(onward.x(), onward.y()), point -> new ArrayList<>(2))
        .add(new Passage(edge, onward));
  }

  /**
   * Cuts the pieces that cross, and forgets all passages.
   *
   * @param loose the cell's loose ends, with both ends of each piece that has a passage
   * @return those that find no partner
   */
  List<LooseEnd> settle(List<LooseEnd> loose, PieceConsumer pieces) {
    if (byPoint.isEmpty()) {
      return loose;
    }
    List<LooseEnd> cuts = new ArrayList<>();
    for (List<Passage> here : byPoint.values()) {
      for (Passage passage : here) {
        if (here.stream().anyMatch(other -> crossesThere(passage, other.edge))) {
          cuts.add(passage.onward.closing());
          cuts.add(passage.onward);
        }
      }
    }
    byPoint.clear();
    cuts.sort(Comparator.naturalOrder());
    return LooseEnd.pairOff(loose, cuts, pieces);
  }

  /** Two sides of a sliver can pass through one rounded point without crossing in it. */
  private boolean crossesThere(Passage passage, int other) {
    int edge = passage.edge;
    if (!straddles(edge, other) || !straddles(other, edge)) {
      return false;
    }
    chains.estimate(crossing, edge, other);
    crossing.refine();
    return crossing.x() == passage.onward.x() && crossing.y() == passage.onward.y();
  }

  private boolean straddles(int edge, int line) {
    return chains.side(line, chains.x(edge), chains.y(edge))
            * chains.side(line, chains.x(edge + 1), chains.y(edge + 1))
        < 0;
  }
}
