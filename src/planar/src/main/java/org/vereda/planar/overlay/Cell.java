package org.vereda.planar.overlay;

import java.util.BitSet;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.Tile;
import org.vereda.planar.tiles.Tile.Halves;

/**
 * A box with all that is needed to tell which of its points are in the result: the sections of
 * chain that reach it, their groups' winding numbers at its lower left corner, and the depth that
 * all other groups give the whole of it. So cells can be worked on apart, and in any order.
 *
 * <p>All this holds in the box and an ulp or two around it, which is its reach. A crossing that is
 * rounded into the box truly lies within reach. A section ends where its chain does, or else out of
 * reach. A polygon that no cut has met yet stays packed.
 */
final class Cell extends Tile<Cell> {
  /** What a cell knows of one operand. */
  private static final class Operand {
    int sections;
    int edges;

    /** The depth from groups with no section here. */
    int settled;

    // Bounds on the depth anywhere in the cell.
    int least;
    int most;

    void settle(int depth) {
      settled += depth;
      least += depth;
      most += depth;
    }
  }

  private final Chains chains;
  private final GroupEnvelopes envelopes;
  private final Selection selection;
  private final Box reach;
  private final Sections entries;
  private final Operand a = new Operand();
  private final Operand b = new Operand();

  private Cell(
      Box box,
      double margin,
      Chains chains,
      GroupEnvelopes envelopes,
      Selection selection,
      int capacity) {
    super(box, margin);
    this.chains = chains;
    this.envelopes = envelopes;
    this.selection = selection;
    reach = box.grown(margin);
    entries = new Sections(capacity);
  }

  static Cell around(Chains chains, GroupEnvelopes envelopes, Box bounds, Selection selection) {
    // Twice the ulp, since the box may just reach the next power of two.
    double margin = 2 * bounds.ulp();
    Cell all =
        new Cell(bounds.grown(margin), margin, chains, envelopes, selection, envelopes.size());
    for (int envelope = 0; envelope < envelopes.size(); envelope++) {
      int first = envelopes.firstChain(envelope);
      all.addPacked(envelope, envelopes.firstChain(envelope + 1) - first, chains.group(first));
    }
    return all;
  }

  /**
   * Adds the chains from one on, which are all of b's that come within reach.
   *
   * @param winding b's winding number at the lower left corner of the reach
   */
  void addMergedOfB(int firstChain, int winding) {
    int first = entries.size();
    for (int chain = firstChain; chain < chains.size(); chain++) {
      addTrimmed(chain, chains.first(chain), chains.last(chain), RingGroup.merged(1));
    }
    closeGroup(RingGroup.merged(1), first, winding);
  }

  @Override
  public int size() {
    return a.sections + b.sections;
  }

  @Override
  protected int edgeCount() {
    return a.edges + b.edges;
  }

  Box reach() {
    return reach;
  }

  @Override
  protected ObliqueCell lines() {
    return ObliqueCell.whole(this, chains, selection);
  }

  @Override
  protected void thinOut() {
    IntList covered = CoveredPolygons.in(this, chains, selection);
    BitSet gone = new BitSet();
    for (int entry = 0, next = 0; next < covered.size(); entry++) {
      if (entries.group(entry) != covered.get(next)) {
        continue;
      }
      Operand operand = operand(RingGroup.operand(entries.group(entry)));
      boolean packed = entries.isPacked(entry);
      operand.sections -= packed ? entries.chainCount(entry) : 1;
      operand.edges -=
          packed
              ? envelopes.edgeCount(entries.envelope(entry))
              : entries.to(entry) - entries.from(entry);
      gone.set(entry);
      if (entry + 1 == entries.size() || entries.group(entry + 1) != entries.group(entry)) {
        operand.most--;
        next++;
      }
    }
    entries.removeIf(gone::get);
  }

  /**
   * Fills a list with all the sections, none of them packed. Each group gets its base winding
   * number, which holds at a point that none of its sections passes under.
   */
  void unpack(Sections into) {
    into.clear();
    for (int entry = 0; entry < entries.size(); entry++) {
      into.addUnpacked(entries, entry, chains, envelopes);
    }
    for (int first = 0, end; first < into.size(); first = end) {
      end = into.endOfGroup(first);
      int base = into.winding(first);
      for (int section = first; section < end; section++) {
        base -=
            passesUnderCorner(into.from(section), into.to(section))
                ? chains.weight(into.chain(section))
                : 0;
      }
      into.setWinding(first, base);
    }
  }

  /** By operand: the depth from groups with no section here. */
  int[] settledDepths() {
    return new int[] {a.settled, b.settled};
  }

  /**
   * Whether a section passes under a point. Within reach, a group's winding number is the weight of
   * the sections that do, plus a constant. For that to hold, an end below the cell counts as going
   * on sideways for ever, in place of the rest of its ring.
   */
  boolean passesUnder(int from, int to, double x, double y) {
    if (chains.isRightOf(from, x, y)) {
      return isBelow(from);
    }
    return chains.isRightOf(to, x, y) ? chains.side(from, to, x, y) > 0 : isBelow(to);
  }

  private boolean passesUnderCorner(int from, int to) {
    return passesUnder(from, to, reach.minX(), reach.minY());
  }

  boolean isBelow(int vertex) {
    return chains.y(vertex) < reach.minY();
  }

  @Override
  protected Halves<Cell> deal(Box lowBox, Box highBox, int axis) {
    int capacity = entries.size() * 2 / 3 + 8;
    Cell low = new Cell(lowBox, margin, chains, envelopes, selection, capacity);
    Cell high = new Cell(highBox, margin, chains, envelopes, selection, capacity);
    double lowEnd = low.reach.max(axis);
    double highStart = high.reach.min(axis);
    Sections opened = new Sections(0);
    for (int entry = 0, end; entry < entries.size(); entry = end) {
      end = entries.endOfGroup(entry);
      int group = entries.group(entry);
      if (!entries.isPacked(entry)) {
        dealGroup(entries, entry, end, low, high, axis);
      } else if (!RingGroup.isMerged(group)
          && envelopes.max(entries.envelope(entry), axis) < highStart) {
        low.addPacked(entries.envelope(entry), entries.chainCount(entry), group);
      } else if (!RingGroup.isMerged(group)
          && envelopes.min(entries.envelope(entry), axis) > lowEnd) {
        high.addPacked(entries.envelope(entry), entries.chainCount(entry), group);
      } else {
        opened.clear();
        opened.addUnpacked(entries, entry, chains, envelopes);
        dealGroup(opened, 0, opened.size(), low, high, axis);
      }
    }
    low.dropWhatCannotMatter(this);
    high.dropWhatCannotMatter(this);
    return new Halves<>(low, high);
  }

  private void dealGroup(Sections source, int first, int end, Cell low, Cell high, int axis) {
    double lowEnd = low.reach.max(axis);
    double highStart = high.reach.min(axis);
    // The corners of both halves lie on this side, so only what reaches it can pass between them.
    double side = reach.min(1 - axis);
    int group = source.group(first);
    int lowFirst = low.entries.size();
    int highFirst = high.entries.size();
    int change = 0;
    for (int section = first; section < end; section++) {
      int chain = source.chain(section);
      int from = source.from(section);
      int to = source.to(section);
      double start = chains.coordinate(from, axis);
      double finish = chains.coordinate(to, axis);
      if (Math.max(start, finish) < highStart) {
        low.entries.add(chain, from, to, group);
      } else if (Math.min(start, finish) > lowEnd) {
        high.entries.add(chain, from, to, group);
      } else {
        low.addTrimmed(chain, from, to, group);
        high.addTrimmed(chain, from, to, group);
      }
      if (Math.min(chains.coordinate(from, 1 - axis), chains.coordinate(to, 1 - axis)) <= side) {
        int underHigh = passesUnder(from, to, high.reach.minX(), high.reach.minY()) ? 1 : 0;
        change += chains.weight(chain) * (underHigh - (passesUnderCorner(from, to) ? 1 : 0));
      }
    }
    low.closeGroup(group, lowFirst, source.winding(first));
    high.closeGroup(group, highFirst, source.winding(first) + change);
  }

  private Operand operand(int operand) {
    return operand == 0 ? a : b;
  }

  private void addPacked(int envelope, int chainCount, int group) {
    entries.addPacked(envelope, chainCount, group);
    Operand operand = operand(RingGroup.operand(group));
    operand.sections += chainCount;
    operand.edges += envelopes.edgeCount(envelope);
    operand.most++;
  }

  /** Adds the edges of a section that come within reach, if any do. */
  private void addTrimmed(int chain, int from, int to, int group) {
    boolean falls = chains.y(to) < chains.y(from);
    while (from < to && isShortOfReach(from + 1, falls)) {
      from++;
    }
    while (from < to && isPastReach(to - 1, falls)) {
      to--;
    }
    if (to - from > 1
        || (to > from && reach.meets(chains.x(from), chains.y(from), chains.x(to), chains.y(to)))) {
      entries.add(chain, from, to, group);
    }
  }

  private boolean isShortOfReach(int vertex, boolean falls) {
    double y = chains.y(vertex);
    return chains.x(vertex) < reach.minX() || (falls ? y > reach.maxY() : y < reach.minY());
  }

  private boolean isPastReach(int vertex, boolean falls) {
    double y = chains.y(vertex);
    return chains.x(vertex) > reach.maxX() || (falls ? y < reach.minY() : y > reach.maxY());
  }

  /** Takes a group's winding number at the corner, after all its sections have been added. */
  private void closeGroup(int group, int firstSection, int winding) {
    Operand operand = operand(RingGroup.operand(group));
    if (firstSection == entries.size()) {
      operand.settle(selection.depth(group, winding));
      return;
    }
    entries.setWinding(firstSection, winding);
    operand.sections += entries.size() - firstSection;
    for (int section = firstSection; section < entries.size(); section++) {
      operand.edges += entries.to(section) - entries.from(section);
    }
    if (RingGroup.isMerged(group)) {
      int swing = 0;
      for (int section = firstSection; section < entries.size(); section++) {
        swing += Math.abs(chains.weight(entries.chain(section)));
      }
      operand.least += winding - swing;
      operand.most += winding + swing;
    } else {
      operand.most++;
    }
  }

  /** Drops an operand that covers all of the cell or none of it, and both if the result does. */
  private void dropWhatCannotMatter(Cell parent) {
    a.settle(parent.a.settled);
    b.settle(parent.b.settled);
    boolean kept = selection.keeps(a.least, b.least);
    boolean decided =
        kept == selection.keeps(a.least, b.most)
            && kept == selection.keeps(a.most, b.least)
            && kept == selection.keeps(a.most, b.most);
    for (int number = 0; number < 2; number++) {
      Operand operand = operand(number);
      boolean even = selection.isInOperand(operand.least) == selection.isInOperand(operand.most);
      if (operand.sections > 0 && (decided || even)) {
        operand.settled = operand.least;
        operand.sections = 0;
        operand.edges = 0;
        int dropped = number;
        entries.removeIf(entry -> RingGroup.operand(entries.group(entry)) == dropped);
      }
    }
  }
}
