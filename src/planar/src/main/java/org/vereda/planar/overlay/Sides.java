package org.vereda.planar.overlay;

/** The winding numbers and depths just above and just below a point that moves along a chain. */
final class Sides {
  private final Selection selection;
  private final int[] depthAbove = new int[2];
  private final int[] depthBelow = new int[2];

  // By a group's first section in the cell.
  private int[] windingAbove = new int[0];
  private int[] windingBelow = new int[0];

  /** How many earlier chains of the same operand run together with this one. */
  private int preceding;

  Sides(Selection selection) {
    this.selection = selection;
  }

  /** Starts on a new chain, with no group counted yet. */
  void reset(int entries, int[] settledDepths) {
    if (windingAbove.length < entries) {
      windingAbove = new int[2 * entries];
      windingBelow = new int[2 * entries];
    }
    for (int operand = 0; operand < 2; operand++) {
      depthAbove[operand] = settledDepths[operand];
      depthBelow[operand] = settledDepths[operand];
    }
    preceding = 0;
  }

  /** Counts a group in. Returns the depth that it gives both sides. */
  int include(int firstSection, int group, int above, int below) {
    windingAbove[firstSection] = above;
    windingBelow[firstSection] = below;
    int addedAbove = selection.depth(group, above);
    int addedBelow = selection.depth(group, below);
    depthAbove[RingGroup.operand(group)] += addedAbove;
    depthBelow[RingGroup.operand(group)] += addedBelow;
    return Math.min(addedAbove, addedBelow);
  }

  /** Changes the winding numbers of a group that has been counted in. */
  void shift(int firstSection, int group, int changeAbove, int changeBelow) {
    int above = windingAbove[firstSection];
    int below = windingBelow[firstSection];
    depthAbove[RingGroup.operand(group)] -= selection.depth(group, above);
    depthBelow[RingGroup.operand(group)] -= selection.depth(group, below);
    include(firstSection, group, above + changeAbove, below + changeBelow);
  }

  void addPreceding(int change) {
    preceding += change;
  }

  /**
   * Returns 1 if the chain bounds the result from below here, -1 if from above, and else 0. Of
   * chains that run together, only one does: the first of the first operand that they bound.
   */
  int boundary(int operand) {
    if (preceding > 0 || Integer.lowestOneBit(bounded()) != 1 << operand) {
      return 0;
    }
    return (selection.keeps(depthAbove[0], depthAbove[1]) ? 1 : 0)
        - (selection.keeps(depthBelow[0], depthBelow[1]) ? 1 : 0);
  }

  /** The operands whose boundary the chain is on: bit 0 for a, and bit 1 for b. */
  int bounded() {
    return (bounds(0) ? 1 : 0) | (bounds(1) ? 2 : 0);
  }

  private boolean bounds(int operand) {
    return selection.isInOperand(depthAbove[operand]) != selection.isInOperand(depthBelow[operand]);
  }
}
