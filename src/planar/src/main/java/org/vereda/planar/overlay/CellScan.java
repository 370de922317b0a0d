package org.vereda.planar.overlay;

import static org.vereda.planar.overlay.Contacts.TOGETHER;
import static org.vereda.planar.overlay.Events.underLowerSide;
import static org.vereda.planar.overlay.Events.underUpperSide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.tiles.ObliqueCuts;

/**
 * Finds the result's boundary in cells that are cut no further, by following each section through
 * the cell and watching the depths on its two sides. One scan serves one thread.
 */
final class CellScan {
  private static final int PAIRS_PER_REPORT = 100_000;

  /**
   * Stands for a depth where an earlier chain runs together with a section all through the cell.
   */
  private static final int OUTRANKED = Integer.MIN_VALUE;

  private final Chains chains;
  private final Selection selection;
  private final PieceConsumer pieces;
  private final Progress progress;
  private final Events events;
  private final Sides sides;
  private final Leaf leaf;
  private final Passages passages;
  private final Sections unpacked = new Sections(32);
  private int[] settledDepths = new int[2];

  /** The group that buried the last section is the likeliest to bury the next. */
  private int firstToTry;

  private long pairsSinceReport;

  CellScan(Chains chains, Selection selection, PieceConsumer pieces, Progress progress) {
    this.chains = chains;
    this.selection = selection;
    this.pieces = pieces;
    this.progress = progress;
    events = new Events(chains);
    sides = new Sides(selection);
    leaf = new Leaf(chains);
    passages = new Passages(chains);
  }

  /** Hands over the pieces with both ends in the cell, and returns the ends of the others. */
  List<LooseEnd> scan(Cell cell) {
    if (cell.size() == 0) {
      return List.of();
    }
    List<LooseEnd> loose = new ArrayList<>();
    if (cell.isOblique()) {
      scan(cell, cell.lines(), loose);
      loose.sort(Comparator.comparingInt(LooseEnd::chain));
    } else {
      cell.unpack(unpacked);
      load(cell, unpacked, cell.settledDepths());
      for (int section = 0; section < cell.size(); section++) {
        scan(cell, section, loose);
      }
    }
    return passages.settle(loose, pieces);
  }

  private void scan(Cell cell, @Nullable ObliqueCell part, List<LooseEnd> loose) {
    if (part == null || part.isDecided()) {
      return;
    }
    ObliqueCuts.Cut cut = ObliqueCuts.best(part);
    IntList sections = part.sectionsOn(cut);
    load(cell, part.entries, part.settled);
    for (int i = 0; i < sections.size(); i++) {
      scan(cell, sections.get(i), loose);
    }
    if (cut != null) {
      scan(cell, part.side(cut, -1), loose);
      scan(cell, part.side(cut, 1), loose);
    }
  }

  private void load(Cell cell, Sections entries, int[] settled) {
    leaf.load(cell, entries);
    settledDepths = settled;
    firstToTry = 0;
  }

  private void scan(Cell cell, int section, List<LooseEnd> loose) {
    if (enter(cell, section)) {
      follow(section, loose);
    }
    pairsSinceReport += leaf.size();
    if (pairsSinceReport > PAIRS_PER_REPORT) {
      pairsSinceReport = 0;
      progress.report(cell.progress((double) section / cell.size() % 1));
    }
  }

  /**
   * Finds a section's events, and its sides where it enters the cell. Gives up and returns false on
   * finding that its own operand buries it all the way, or that an earlier chain speaks for it.
   */
  private boolean enter(Cell cell, int section) {
    events.reset(cell.box, leaf.from(section), leaf.to(section));
    sides.reset(leaf.size(), settledDepths);
    int operand = RingGroup.operand(leaf.group(section));
    int sureDepth = settledDepths[operand];
    int first = firstToTry;
    do {
      int eventsBefore = events.size();
      int depth = meetGroup(cell, section, first);
      if (depth > 0
          && events.size() == eventsBefore
          && RingGroup.operand(leaf.group(first)) == operand) {
        sureDepth += depth;
      }
      if (depth == OUTRANKED || selection.isInOperand(sureDepth)) {
        firstToTry = first;
        return false;
      }
      first = leaf.end(first) == leaf.size() ? 0 : leaf.end(first);
    } while (first != firstToTry);
    return true;
  }

  /**
   * Returns the depth that the group gives both sides of the section at its entry, or OUTRANKED.
   */
  private int meetGroup(Cell cell, int section, int first) {
    int above = leaf.baseWinding(first);
    int below = above;
    for (int other = first; other < leaf.end(first); other++) {
      int weight = leaf.weight(other);
      if (leaf.isClearOf(section, other)) {
        int under = leaf.weightUnderClear(section, other);
        above += under;
        below += under;
        continue;
      }
      if (other == section) {
        above += weight;
        continue;
      }
      if (leaf.isStep(other)) {
        int step = events.hasPassed(leaf.stepVertex(other)) ? weight : 0;
        above += step;
        below += step;
        continue;
      }
      events.meet(cell, other, leaf.from(other), leaf.to(other));
      above += weight * events.underUpperSide();
      below += weight * events.underLowerSide();
      if (events.entersTogether() && takesPrecedence(section, other)) {
        if (events.staysTogether()) {
          return OUTRANKED;
        }
        sides.addPreceding(1);
      }
    }
    return sides.include(first, leaf.group(first), above, below);
  }

  /** Of the chains of one operand that run together, the first speaks for all. */
  private boolean takesPrecedence(int section, int other) {
    return other < section && RingGroup.operand(leaf.group(other) ^ leaf.group(section)) == 0;
  }

  /** Stops at each vertex and event in the cell, to end one piece or start another. */
  private void follow(int section, List<LooseEnd> loose) {
    int operand = RingGroup.operand(leaf.group(section));
    int boundary = sides.boundary(operand);
    if (boundary == 0 && events.size() == 0) {
      return;
    }
    int from = leaf.from(section);
    int to = leaf.to(section);
    int vertex = from;
    while (vertex <= to && events.isEarly(chains.x(vertex), chains.y(vertex))) {
      vertex++;
    }
    int last = to;
    while (last >= vertex && events.isLate(chains.x(last), chains.y(last))) {
      last--;
    }
    boolean falls = chains.y(to) < chains.y(from);
    int[] order = events.order();
    @Nullable LooseEnd open = null;
    for (int next = 0; vertex <= last || next < order.length; ) {
      boolean atVertex = next == order.length || (vertex <= last && leads(vertex, order[next]));
      double x = atVertex ? chains.x(vertex) : events.x(order[next]);
      double y = atVertex ? chains.y(vertex) : events.y(order[next]);
      int bounded = sides.bounded();
      int vertexOf = 0;
      int firstEvent = next;
      boolean crossed = false;
      for (; next < order.length && isAt(order[next], x, y); next++) {
        vertexOf |= apply(section, order[next]);
        crossed |= events.isCrossing(order[next]);
      }
      int before = atVertex && vertex == from ? 0 : boundary;
      boundary = atVertex && vertex == to ? 0 : sides.boundary(operand);
      vertex += atVertex ? 1 : 0;
      // These make the same corners, whichever of the chains that run together speaks for them.
      boolean corner = atVertex || bounded != sides.bounded() || (bounded & vertexOf) != 0;
      if (!corner && before == boundary) {
        // One edge of the result alone could not cross this one and leave its sides as they were.
        if (boundary != 0 && crossed && next - firstEvent > 1) {
          passages.add(vertex - 1, new LooseEnd(leaf.chain(section), falls, x, y, boundary));
          if (open != null) {
            loose.add(open);
            open = null;
          }
        }
        continue;
      }
      if (open != null) {
        open.close(x, y, pieces);
      } else if (before != 0) {
        loose.add(new LooseEnd(leaf.chain(section), falls, x, y, LooseEnd.CLOSING));
      }
      open = boundary == 0 ? null : new LooseEnd(leaf.chain(section), falls, x, y, boundary);
    }
    if (open != null) {
      loose.add(open);
    }
  }

  private boolean leads(int vertex, int event) {
    return events.compare(chains.x(vertex), chains.y(vertex), events.x(event), events.y(event))
        <= 0;
  }

  private boolean isAt(int event, double x, double y) {
    return events.x(event) == x && events.y(event) == y;
  }

  /** If the event is a vertex of a chain that runs with this one, returns its operand's bit. */
  private int apply(int section, int event) {
    int other = events.other(event);
    int before = events.before(event);
    int after = events.after(event);
    int upper = underUpperSide(after) - underUpperSide(before);
    int lower = underLowerSide(after) - underLowerSide(before);
    int weight = leaf.weight(other);
    sides.shift(leaf.first(other), leaf.group(other), weight * upper, weight * lower);
    if (upper != lower && takesPrecedence(section, other)) {
      sides.addPreceding(upper - lower);
    }
    return before == TOGETHER || after == TOGETHER ? 1 << RingGroup.operand(leaf.group(other)) : 0;
  }
}
