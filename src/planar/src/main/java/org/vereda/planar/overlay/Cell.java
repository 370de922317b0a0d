package org.vereda.planar.overlay;

import java.util.Arrays;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.Tile;

/**
 * A box with all that is needed to tell which of its points are in the result: the stretches of
 * chain that reach it, their owners' winding numbers at one corner, and the depth that all other
 * owners give the whole of it. So cells can be worked on apart, and in any order.
 *
 * <p>All this holds in the box and one ulp around it, which is its reach. A crossing that is
 * rounded into the box truly lies within reach.
 */
final class Cell extends Tile<Cell> {
  // A stretch is these five ints. The winding number is kept with an owner's first stretch.
  private static final int CHAIN = 0;
  private static final int FROM = 1;
  private static final int TO = 2;
  private static final int OWNER = 3;
  private static final int WINDING = 4;
  private static final int FIELDS = 5;

  private final Chains chains;
  private final Selection selection;
  private final Box reach;
  private int[] stretches;
  private int size;

  /** For each operand, the depth from owners with no stretch here. */
  private final int[] settled = new int[2];

  /** For each operand, bounds on what the owners with stretches here add to that. */
  private final int[] least = new int[2];

  private final int[] most = new int[2];

  private Cell(Box box, double margin, Chains chains, Selection selection, int capacity) {
    super(box, margin);
    this.chains = chains;
    this.selection = selection;
    reach = box.grown(margin);
    stretches = new int[FIELDS * capacity];
  }

  static Cell around(Chains chains, Box bounds, Selection selection) {
    // Twice the ulp, since the box may just reach the next power of two.
    double margin = 2 * bounds.ulp();
    Cell all = new Cell(bounds.grown(margin), margin, chains, selection, chains.size());
    for (int chain = 0; chain < chains.size(); chain++) {
      all.add(chain, chains.first(chain), chains.last(chain), chains.owner(chain));
    }
    return all;
  }

  @Override
  public int size() {
    return size;
  }

  int chain(int stretch) {
    return stretches[FIELDS * stretch + CHAIN];
  }

  /** The first vertex. It starts the chain, or else is out of reach. Likewise the last. */
  int from(int stretch) {
    return stretches[FIELDS * stretch + FROM];
  }

  int to(int stretch) {
    return stretches[FIELDS * stretch + TO];
  }

  int owner(int stretch) {
    return stretches[FIELDS * stretch + OWNER];
  }

  int settledDepth(int operand) {
    return settled[operand];
  }

  /** The stretch after the last one with the same owner. */
  int endOfOwner(int stretch) {
    int end = stretch + 1;
    while (end < size && owner(end) == owner(stretch)) {
      end++;
    }
    return end;
  }

  /**
   * What the chains that stay out of reach add to an owner's winding number. The rest of it, at any
   * point within reach, is the weight of the stretches that {@link #passesUnder} the point.
   */
  int baseWinding(int firstStretch, int end) {
    return stretches[FIELDS * firstStretch + WINDING] - weightUnder(firstStretch, end, reach);
  }

  /**
   * Whether a stretch passes under a point. An end below the cell counts as going on sideways for
   * ever: its ring does go on, under the cell, and that is what makes the base a constant.
   */
  boolean passesUnder(int from, int to, double x, double y) {
    if (chains.isRightOf(from, x, y)) {
      return isBelow(from);
    }
    return chains.isRightOf(to, x, y) ? chains.side(from, to, x, y) > 0 : isBelow(to);
  }

  boolean isBelow(int vertex) {
    return chains.y(vertex) < reach.minY();
  }

  /** The weight of the stretches that pass under the lower left corner of a box. */
  private int weightUnder(int firstStretch, int end, Box corner) {
    int weight = 0;
    for (int stretch = firstStretch; stretch < end; stretch++) {
      if (passesUnder(from(stretch), to(stretch), corner.minX(), corner.minY())) {
        weight += chains.weight(chain(stretch));
      }
    }
    return weight;
  }

  @Override
  protected Halves<Cell> deal(Box lowBox, Box highBox, int axis) {
    Cell low = new Cell(lowBox, margin, chains, selection, size * 2 / 3 + 4);
    Cell high = new Cell(highBox, margin, chains, selection, size * 2 / 3 + 4);
    double lowEnd = axis == 0 ? low.reach.maxX() : low.reach.maxY();
    double highStart = axis == 0 ? high.reach.minX() : high.reach.minY();
    // The two corners lie on this side, so only what reaches it can pass between them.
    double side = axis == 0 ? reach.minY() : reach.minX();
    for (int stretch = 0; stretch < size; ) {
      int owner = owner(stretch);
      int winding = stretches[FIELDS * stretch + WINDING];
      int change = 0;
      int lowFirst = low.size;
      int highFirst = high.size;
      for (; stretch < size && owner(stretch) == owner; stretch++) {
        int from = from(stretch);
        int to = to(stretch);
        double start = chains.coordinate(from, axis);
        double end = chains.coordinate(to, axis);
        if (start < highStart && end < highStart) {
          low.add(chain(stretch), from, to, owner);
        } else if (start > lowEnd && end > lowEnd) {
          high.add(chain(stretch), from, to, owner);
        } else {
          low.addTrimmed(chain(stretch), from, to, owner);
          high.addTrimmed(chain(stretch), from, to, owner);
        }
        if (chains.coordinate(from, 1 - axis) <= side || chains.coordinate(to, 1 - axis) <= side) {
          change += weightUnder(stretch, stretch + 1, high.reach);
          change -= weightUnder(stretch, stretch + 1, reach);
        }
      }
      low.closeOwner(owner, lowFirst, winding);
      high.closeOwner(owner, highFirst, winding + change);
    }
    low.dropWhatCannotMatter(settled);
    high.dropWhatCannotMatter(settled);
    return new Halves<>(low, high);
  }

  private void add(int chain, int from, int to, int owner) {
    int at = FIELDS * size++;
    if (at == stretches.length) {
      stretches = Arrays.copyOf(stretches, FIELDS * (size + size / 2));
    }
    stretches[at + CHAIN] = chain;
    stretches[at + FROM] = from;
    stretches[at + TO] = to;
    stretches[at + OWNER] = owner;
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
      add(chain, from, to, owner);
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
    int operand = Owner.operand(owner);
    if (firstStretch == size) {
      settled[operand] += selection.depth(owner, winding);
      return;
    }
    stretches[FIELDS * firstStretch + WINDING] = winding;
    if (Owner.isPool(owner)) {
      int swing = 0;
      for (int stretch = firstStretch; stretch < size; stretch++) {
        swing += Math.abs(chains.weight(chain(stretch)));
      }
      least[operand] += winding - swing;
      most[operand] += winding + swing;
    } else {
      most[operand]++;
    }
  }

  /** Drops an operand that covers all of the cell or none of it, and both if the result does. */
  private void dropWhatCannotMatter(int[] inherited) {
    for (int operand = 0; operand < 2; operand++) {
      settled[operand] += inherited[operand];
      least[operand] += settled[operand];
      most[operand] += settled[operand];
    }
    boolean kept = selection.keeps(least[0], least[1]);
    if (kept == selection.keeps(least[0], most[1])
        && kept == selection.keeps(most[0], least[1])
        && kept == selection.keeps(most[0], most[1])) {
      size = 0;
      return;
    }
    for (int operand = 0; operand < 2; operand++) {
      if (least[operand] < most[operand]
          && selection.isInOperand(least[operand]) == selection.isInOperand(most[operand])) {
        settled[operand] = least[operand];
        drop(operand);
      }
    }
  }

  private void drop(int operand) {
    int kept = 0;
    for (int stretch = 0; stretch < size; stretch++) {
      if (Owner.operand(owner(stretch)) != operand) {
        System.arraycopy(stretches, FIELDS * stretch, stretches, FIELDS * kept++, FIELDS);
      }
    }
    size = kept;
  }
}
