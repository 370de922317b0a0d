package org.vereda.planar.overlay;

import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.Tile;

/**
 * A box with all that is needed to tell which of its points are in the result: the stretches of
 * chain that reach it, their owners' winding numbers at its lower left corner, and the depth that
 * all other owners give the whole of it. So cells can be worked on apart, and in any order.
 *
 * <p>All this holds in the box and an ulp or two around it, which is its reach. A crossing that is
 * rounded into the box truly lies within reach. A stretch ends where its chain does, or else out of
 * reach. A polygon that no cut has met yet stays packed.
 */
final class Cell extends Tile<Cell> {
  /** What a cell knows of one operand. */
  private static final class Operand {
    int stretches;

    /** The depth from owners with no stretch here. */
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
  private final Bundles bundles;
  private final Selection selection;
  private final Box reach;
  private final Stretches entries;
  private final Operand a = new Operand();
  private final Operand b = new Operand();

  private Cell(
      Box box, double margin, Chains chains, Bundles bundles, Selection selection, int capacity) {
    super(box, margin);
    this.chains = chains;
    this.bundles = bundles;
    this.selection = selection;
    reach = box.grown(margin);
    entries = new Stretches(capacity);
  }

  static Cell around(Chains chains, Bundles bundles, Box bounds, Selection selection) {
    // Twice the ulp, since the box may just reach the next power of two.
    double margin = 2 * bounds.ulp();
    Cell all = new Cell(bounds.grown(margin), margin, chains, bundles, selection, bundles.size());
    for (int bundle = 0; bundle < bundles.size(); bundle++) {
      int first = bundles.firstChain(bundle);
      all.addPacked(bundle, bundles.firstChain(bundle + 1) - first, chains.owner(first));
    }
    return all;
  }

  @Override
  public int size() {
    return a.stretches + b.stretches;
  }

  /** Fills a list with all the stretches, none of them packed. */
  void unpack(Stretches into) {
    into.clear();
    for (int entry = 0; entry < entries.size(); entry++) {
      into.addUnpacked(entries, entry, chains, bundles);
    }
  }

  int settledDepth(int operand) {
    return operand(operand).settled;
  }

  /**
   * Whether a stretch passes under a point. Within reach, an owner's winding number is the weight
   * of the stretches that do, plus a constant. For that to hold, an end below the cell counts as
   * going on sideways for ever, in place of the rest of its ring.
   */
  boolean passesUnder(int from, int to, double x, double y) {
    if (chains.isRightOf(from, x, y)) {
      return isBelow(from);
    }
    return chains.isRightOf(to, x, y) ? chains.side(from, to, x, y) > 0 : isBelow(to);
  }

  boolean passesUnderCorner(int from, int to) {
    return passesUnder(from, to, reach.minX(), reach.minY());
  }

  boolean isBelow(int vertex) {
    return chains.y(vertex) < reach.minY();
  }

  @Override
  protected Halves<Cell> deal(Box lowBox, Box highBox, int axis) {
    int capacity = entries.size() * 2 / 3 + 8;
    Cell low = new Cell(lowBox, margin, chains, bundles, selection, capacity);
    Cell high = new Cell(highBox, margin, chains, bundles, selection, capacity);
    double lowEnd = low.reach.max(axis);
    double highStart = high.reach.min(axis);
    Stretches opened = new Stretches(0);
    for (int entry = 0, end; entry < entries.size(); entry = end) {
      end = entries.endOfOwner(entry);
      int owner = entries.owner(entry);
      if (!entries.isPacked(entry)) {
        dealOwner(entries, entry, end, low, high, axis);
      } else if (!Owner.isPool(owner) && bundles.max(entries.bundle(entry), axis) < highStart) {
        low.addPacked(entries.bundle(entry), entries.chainCount(entry), owner);
      } else if (!Owner.isPool(owner) && bundles.min(entries.bundle(entry), axis) > lowEnd) {
        high.addPacked(entries.bundle(entry), entries.chainCount(entry), owner);
      } else {
        opened.clear();
        opened.addUnpacked(entries, entry, chains, bundles);
        dealOwner(opened, 0, opened.size(), low, high, axis);
      }
    }
    low.dropWhatCannotMatter(this);
    high.dropWhatCannotMatter(this);
    return new Halves<>(low, high);
  }

  private void dealOwner(Stretches source, int first, int end, Cell low, Cell high, int axis) {
    double lowEnd = low.reach.max(axis);
    double highStart = high.reach.min(axis);
    // The corners of both halves lie on this side, so only what reaches it can pass between them.
    double side = reach.min(1 - axis);
    int owner = source.owner(first);
    int lowFirst = low.entries.size();
    int highFirst = high.entries.size();
    int change = 0;
    for (int stretch = first; stretch < end; stretch++) {
      int chain = source.chain(stretch);
      int from = source.from(stretch);
      int to = source.to(stretch);
      double start = chains.coordinate(from, axis);
      double finish = chains.coordinate(to, axis);
      if (Math.max(start, finish) < highStart) {
        low.entries.add(chain, from, to, owner);
      } else if (Math.min(start, finish) > lowEnd) {
        high.entries.add(chain, from, to, owner);
      } else {
        low.addTrimmed(chain, from, to, owner);
        high.addTrimmed(chain, from, to, owner);
      }
      if (Math.min(chains.coordinate(from, 1 - axis), chains.coordinate(to, 1 - axis)) <= side) {
        int underHigh = passesUnder(from, to, high.reach.minX(), high.reach.minY()) ? 1 : 0;
        change += chains.weight(chain) * (underHigh - (passesUnderCorner(from, to) ? 1 : 0));
      }
    }
    low.closeOwner(owner, lowFirst, source.winding(first));
    high.closeOwner(owner, highFirst, source.winding(first) + change);
  }

  private Operand operand(int operand) {
    return operand == 0 ? a : b;
  }

  private void addPacked(int bundle, int chainCount, int owner) {
    entries.addPacked(bundle, chainCount, owner);
    Operand operand = operand(Owner.operand(owner));
    operand.stretches += chainCount;
    operand.most++;
  }

  /** Adds the edges of a stretch that come within reach, if any do. */
  private void addTrimmed(int chain, int from, int to, int owner) {
    boolean falls = chains.y(to) < chains.y(from);
    while (from < to && isShortOfReach(from + 1, falls)) {
      from++;
    }
    while (from < to && isPastReach(to - 1, falls)) {
      to--;
    }
    if (to - from > 1
        || (to > from && reach.meets(chains.x(from), chains.y(from), chains.x(to), chains.y(to)))) {
      entries.add(chain, from, to, owner);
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

  /** Takes an owner's winding number at the corner, after all its stretches have been added. */
  private void closeOwner(int owner, int firstStretch, int winding) {
    Operand operand = operand(Owner.operand(owner));
    if (firstStretch == entries.size()) {
      operand.settle(selection.depth(owner, winding));
      return;
    }
    entries.setWinding(firstStretch, winding);
    operand.stretches += entries.size() - firstStretch;
    if (Owner.isPool(owner)) {
      int swing = 0;
      for (int stretch = firstStretch; stretch < entries.size(); stretch++) {
        swing += Math.abs(chains.weight(entries.chain(stretch)));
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
      if (operand.stretches > 0 && (decided || even)) {
        operand.settled = operand.least;
        operand.stretches = 0;
        entries.removeOperand(number);
      }
    }
  }
}
