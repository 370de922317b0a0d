package org.vereda.planar.overlay;

import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IndexSort;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Crossing;
import org.vereda.planar.noding.Point;
import org.vereda.planar.tiles.Box;

/**
 * What the other sections of a cell do to one section: how they lie where it enters the cell, and
 * the points in the cell where that changes.
 *
 * <p>A crossing is in the cell if its rounded point is. Rounding keeps the order of points along a
 * chain, so crossings are never compared exactly: those that round to one point happen at once.
 */
final class Events extends Contacts {
  private static final int[] NONE = {};

  private final Crossing crossing = new Crossing();
  private final DoubleList xs = new DoubleList();
  private final DoubleList ys = new DoubleList();
  private final IntList others = new IntList();
  private final IntList befores = new IntList();
  private final IntList afters = new IntList();

  private Box box = new Box(0, 0, 0, 0);
  private int from;
  private int to;
  private boolean falls;
  private boolean startsEarly;

  // The section being met, and how many times it is under each side of this one at the entry.
  private int other;
  private int underUpperSide;
  private int underLowerSide;
  private boolean parts;

  Events(Chains chains) {
    super(chains);
  }

  /** Returns 1 if a section in this relation is under a point just above this one, else 0. */
  static int underUpperSide(int relation) {
    return relation == ABOVE ? 0 : 1;
  }

  static int underLowerSide(int relation) {
    return relation == BELOW ? 1 : 0;
  }

  /** As {@link #underUpperSide(int)}, for the section last met, at the entry. */
  int underUpperSide() {
    return underUpperSide;
  }

  int underLowerSide() {
    return underLowerSide;
  }

  /** Whether the section last met runs together with this one where it enters. */
  boolean entersTogether() {
    return underUpperSide != underLowerSide;
  }

  /** Whether it goes on doing so all through the cell. */
  boolean staysTogether() {
    return entersTogether() && !parts;
  }

  void reset(Box box, int from, int to) {
    this.box = box;
    this.from = from;
    this.to = to;
    falls = chains.y(to) < chains.y(from);
    startsEarly = isEarly(chains.x(from), chains.y(from));
    xs.clear();
    ys.clear();
    others.clear();
    befores.clear();
    afters.clear();
  }

  /** Whether a point of the section comes before the cell. */
  boolean isEarly(double x, double y) {
    return x < box.minX() || (falls ? y >= box.maxY() : y < box.minY());
  }

  boolean isLate(double x, double y) {
    return x >= box.maxX() || (falls ? y < box.minY() : y >= box.maxY());
  }

  /** Orders points along the section. */
  int compare(double ax, double ay, double bx, double by) {
    return falls ? Point.compare(ax, by, bx, ay) : Point.compare(ax, ay, bx, by);
  }

  /** Adds the events that another section causes, and finds how it lies at the entry. */
  void meet(Cell cell, int section, int otherFrom, int otherTo) {
    other = section;
    parts = false;
    int under = cell.passesUnder(otherFrom, otherTo, chains.x(from), chains.y(from)) ? 1 : 0;
    boolean overlap = chains.compare(otherFrom, to) < 0 && chains.compare(from, otherTo) < 0;
    int unborn = cell.isBelow(otherFrom) ? BELOW : ABOVE;
    int ended = cell.isBelow(otherTo) ? BELOW : ABOVE;
    if (overlap && startsEarly) {
      under += jumpAt(otherFrom, unborn) - jumpAt(otherTo, ended);
    }
    underUpperSide = under;
    underLowerSide = under;
    if (overlap && chains.mayMeet(from, to, otherFrom, otherTo)) {
      walk(from, to, otherFrom, otherTo, unborn, ended);
    }
  }

  /**
   * The other section may get under this one, or out from under it, merely by starting or ending.
   * Within the cell its neighbour in the ring undoes that. Before the cell it has to be counted.
   */
  private int jumpAt(int end, int beyond) {
    if (!isPassedEarly(end, beyond)) {
      return 0;
    }
    int relation = chains.side(from, to, chains.x(end), chains.y(end));
    return relation == TOGETHER ? 0 : underLowerSide(relation) - underLowerSide(beyond);
  }

  private boolean isPassedEarly(int end, int beyond) {
    double x = chains.x(end);
    boolean early =
        x < box.minX()
            || (x < box.maxX() && (falls ? chains.y(end) >= box.maxY() : beyond == BELOW));
    return early && chains.compare(from, end) < 0 && chains.compare(end, to) < 0;
  }

  /** Whether a step at a vertex within the cell's reach counts at the entry. */
  boolean hasPassed(int vertex) {
    return chains.compare(vertex, from) <= 0 || (startsEarly && isPassedEarly(vertex, ABOVE));
  }

  @Override
  void touch(int vertex, int before, int after) {
    if (chains.compare(vertex, from) == 0) {
      addEarly(before, after);
    } else {
      add(chains.x(vertex), chains.y(vertex), before, after);
    }
  }

  @Override
  void cross(int edge, int otherEdge, int before) {
    chains.estimate(crossing, edge, otherEdge);
    // Long edges mostly cross outside the cell, where it does not matter just where.
    double marginX = crossing.errorMargin();
    double marginY = falls ? -marginX : marginX;
    if (isEarly(crossing.x() + marginX, crossing.y() + marginY)) {
      addEarly(before, -before);
    } else if (!isLate(crossing.x() - marginX, crossing.y() - marginY)) {
      crossing.refine();
      add(crossing.x(), crossing.y(), before, -before);
    }
  }

  private void add(double x, double y, int before, int after) {
    if (isEarly(x, y)) {
      addEarly(before, after);
    } else if (!isLate(x, y)) {
      xs.add(x);
      ys.add(y);
      others.add(other);
      befores.add(before);
      afters.add(after);
      parts |= after != TOGETHER;
    }
  }

  private void addEarly(int before, int after) {
    underUpperSide += underUpperSide(after) - underUpperSide(before);
    underLowerSide += underLowerSide(after) - underLowerSide(before);
  }

  int size() {
    return xs.size();
  }

  /** Whether this section has a vertex where another runs together with it, on either side. */
  boolean hasVertexOnSharedBorder() {
    for (int event = 0; event < size(); event++) {
      if (before(event) == TOGETHER || after(event) == TOGETHER) {
        int vertex = chains.edgeAt(from, to, x(event), y(event));
        if (chains.x(vertex) == x(event) && chains.y(vertex) == y(event)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The events in their order along the section. */
  int[] order() {
    return size() == 0 ? NONE : IndexSort.order(size(), (a, b) -> compare(x(a), y(a), x(b), y(b)));
  }

  double x(int event) {
    return xs.get(event);
  }

  double y(int event) {
    return ys.get(event);
  }

  /** The section that causes an event. */
  int other(int event) {
    return others.get(event);
  }

  /** Whether the other section goes from one side of this one to the other. */
  boolean isCrossing(int event) {
    return before(event) * after(event) < 0;
  }

  int before(int event) {
    return befores.get(event);
  }

  int after(int event) {
    return afters.get(event);
  }
}
