package org.vereda.planar.overlay;

import static org.vereda.planar.overlay.Contacts.TOGETHER;
import static org.vereda.planar.overlay.Events.underLowerSide;
import static org.vereda.planar.overlay.Events.underUpperSide;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vereda.Progress;

/**
 * Finds the result's boundary in cells that are cut no further, by following each stretch through
 * the cell and watching the depths on its two sides. One scan serves one thread.
 */
final class CellScan {
  private static final int PAIRS_PER_REPORT = 100_000;

  private final Chains chains;
  private final Selection selection;
  private final PieceConsumer pieces;
  private final Progress progress;
  private final Events events;
  private final Sides sides;

  // For each stretch, its owner's first one. At that one, the owner's end and base winding number.
  private int[] firsts = new int[0];
  private int[] ends = new int[0];
  private int[] bases = new int[0];

  /** The owner that buried the last stretch is the likeliest to bury the next. */
  private int firstToTry;

  private long pairsSinceReport;

  CellScan(Chains chains, Selection selection, PieceConsumer pieces, Progress progress) {
    this.chains = chains;
    this.selection = selection;
    this.pieces = pieces;
    this.progress = progress;
    events = new Events(chains);
    sides = new Sides(selection);
  }

  /** Hands over the pieces with both ends in the cell, and returns the ends of the others. */
  List<LooseEnd> scan(Cell cell) {
    if (cell.size() == 0) {
      return List.of();
    }
    indexOwners(cell);
    List<LooseEnd> loose = new ArrayList<>();
    for (int stretch = 0; stretch < cell.size(); stretch++) {
      if (enter(cell, stretch)) {
        follow(cell, stretch, loose);
      }
      pairsSinceReport += cell.size();
      if (pairsSinceReport > PAIRS_PER_REPORT) {
        pairsSinceReport = 0;
        progress.report(cell.progress((double) stretch / cell.size()));
      }
    }
    return loose;
  }

  private void indexOwners(Cell cell) {
    if (firsts.length < cell.size()) {
      firsts = new int[2 * cell.size()];
      ends = new int[2 * cell.size()];
      bases = new int[2 * cell.size()];
    }
    for (int first = 0; first < cell.size(); first = ends[first]) {
      ends[first] = cell.endOfOwner(first);
      bases[first] = cell.baseWinding(first, ends[first]);
      for (int stretch = first; stretch < ends[first]; stretch++) {
        firsts[stretch] = first;
      }
    }
    firstToTry = 0;
  }

  /**
   * Finds a stretch's events, and its sides where it enters the cell. Gives up and returns false on
   * finding that its own operand buries it all the way.
   */
  private boolean enter(Cell cell, int stretch) {
    events.reset(cell, stretch);
    sides.reset(cell);
    int operand = Owner.operand(cell.owner(stretch));
    int sureDepth = cell.settledDepth(operand);
    int first = firstToTry;
    do {
      int eventsBefore = events.size();
      int depth = meetOwner(cell, stretch, first);
      if (depth > 0 && events.size() == eventsBefore) {
        sureDepth += Owner.operand(cell.owner(first)) == operand ? depth : 0;
        if (selection.isInOperand(sureDepth)) {
          firstToTry = first;
          return false;
        }
      }
      first = ends[first] == cell.size() ? 0 : ends[first];
    } while (first != firstToTry);
    return true;
  }

  /** Returns the depth that the owner gives both sides of the stretch at its entry. */
  private int meetOwner(Cell cell, int stretch, int first) {
    int above = bases[first];
    int below = above;
    for (int other = first; other < ends[first]; other++) {
      int weight = chains.weight(cell.chain(other));
      if (other == stretch) {
        above += weight;
        continue;
      }
      events.meet(cell, other);
      above += weight * events.underUpperSide();
      below += weight * events.underLowerSide();
      if (events.underUpperSide() != events.underLowerSide() && isRival(cell, stretch, other)) {
        sides.addRivals(1);
      }
    }
    return sides.include(first, cell.owner(first), above, below);
  }

  private static boolean isRival(Cell cell, int stretch, int other) {
    return other < stretch && Owner.operand(cell.owner(other) ^ cell.owner(stretch)) == 0;
  }

  /** Stops at each vertex and event in the cell, to end one piece or start another. */
  private void follow(Cell cell, int stretch, List<LooseEnd> loose) {
    int operand = Owner.operand(cell.owner(stretch));
    int boundary = sides.boundary(operand);
    if (boundary == 0 && events.size() == 0) {
      return;
    }
    int from = cell.from(stretch);
    int to = cell.to(stretch);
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
      for (; next < order.length && isAt(order[next], x, y); next++) {
        vertexOf |= apply(cell, stretch, order[next]);
      }
      int before = atVertex && vertex == from ? 0 : boundary;
      boundary = atVertex && vertex == to ? 0 : sides.boundary(operand);
      vertex += atVertex ? 1 : 0;
      // These make the same corners, whichever of the chains that run together speaks for them.
      boolean corner = atVertex || bounded != sides.bounded() || (bounded & vertexOf) != 0;
      if (!corner && before == boundary) {
        continue;
      }
      if (open != null) {
        open.close(x, y, pieces);
      } else if (before != 0) {
        loose.add(new LooseEnd(cell.chain(stretch), falls, x, y, LooseEnd.CLOSING));
      }
      open = boundary == 0 ? null : new LooseEnd(cell.chain(stretch), falls, x, y, boundary);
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
  private int apply(Cell cell, int stretch, int event) {
    int other = events.other(event);
    int before = events.before(event);
    int after = events.after(event);
    int upper = underUpperSide(after) - underUpperSide(before);
    int lower = underLowerSide(after) - underLowerSide(before);
    int weight = chains.weight(cell.chain(other));
    sides.shift(firsts[other], cell.owner(other), weight * upper, weight * lower);
    if (upper != lower && isRival(cell, stretch, other)) {
      sides.addRivals(upper - lower);
    }
    return before == TOGETHER || after == TOGETHER ? 1 << Owner.operand(cell.owner(other)) : 0;
  }
}
