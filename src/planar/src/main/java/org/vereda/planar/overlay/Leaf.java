package org.vereda.planar.overlay;

/** The stretches of a cell that is cut no further, laid out for trying all pairs of them. */
final class Leaf {
  private final Chains chains;
  private final Stretches stretches = new Stretches(32);

  // By stretch.
  private double[] lefts = new double[0];
  private double[] rights = new double[0];
  private double[] bottoms = new double[0];
  private double[] tops = new double[0];
  private double[] entries = new double[0];
  private int[] weights = new int[0];
  private int[] weightsToTheLeft = new int[0];
  private int[] weightsToTheRight = new int[0];
  private int[] firsts = new int[0];

  // By an owner's first stretch.
  private int[] ends = new int[0];
  private int[] bases = new int[0];

  Leaf(Chains chains) {
    this.chains = chains;
  }

  void load(Cell cell) {
    double justLeft = Math.nextDown(cell.box.minX());
    cell.unpack(stretches);
    if (firsts.length < stretches.size()) {
      grow(2 * stretches.size());
    }
    for (int first = 0; first < stretches.size(); first = ends[first]) {
      ends[first] = stretches.endOfOwner(first);
      bases[first] = stretches.winding(first);
      for (int stretch = first; stretch < ends[first]; stretch++) {
        int from = from(stretch);
        int to = to(stretch);
        int weight = chains.weight(chain(stretch));
        lefts[stretch] = chains.x(from);
        rights[stretch] = chains.x(to);
        bottoms[stretch] = Math.min(chains.y(from), chains.y(to));
        tops[stretch] = Math.max(chains.y(from), chains.y(to));
        entries[stretch] = Math.max(chains.x(from), justLeft);
        weights[stretch] = weight;
        weightsToTheLeft[stretch] = cell.isBelow(from) ? weight : 0;
        weightsToTheRight[stretch] = cell.isBelow(to) ? weight : 0;
        firsts[stretch] = first;
        bases[first] -= cell.passesUnderCorner(from, to) ? weight : 0;
      }
    }
  }

  private void grow(int capacity) {
    lefts = new double[capacity];
    rights = new double[capacity];
    bottoms = new double[capacity];
    tops = new double[capacity];
    entries = new double[capacity];
    weights = new int[capacity];
    weightsToTheLeft = new int[capacity];
    weightsToTheRight = new int[capacity];
    firsts = new int[capacity];
    ends = new int[capacity];
    bases = new int[capacity];
  }

  int chain(int stretch) {
    return stretches.chain(stretch);
  }

  int from(int stretch) {
    return stretches.from(stretch);
  }

  int to(int stretch) {
    return stretches.to(stretch);
  }

  int owner(int stretch) {
    return stretches.owner(stretch);
  }

  int weight(int stretch) {
    return weights[stretch];
  }

  /** The first stretch with the same owner, which stands for that owner. */
  int first(int stretch) {
    return firsts[stretch];
  }

  /** The stretch after the owner's last. */
  int end(int first) {
    return ends[first];
  }

  /** The owner's winding number at a point that none of its stretches passes under. */
  int baseWinding(int first) {
    return bases[first];
  }

  /** Whether the boxes around two stretches are apart. */
  boolean isClearOf(int stretch, int other) {
    // One branch for four tests, since each alone is a toss of a coin.
    boolean clear = rights[other] < lefts[stretch];
    clear |= lefts[other] > rights[stretch];
    clear |= bottoms[other] > tops[stretch];
    clear |= tops[other] < bottoms[stretch];
    return clear;
  }

  /** What the other adds to the winding number where a stretch that is clear of it enters. */
  int weightUnderClear(int stretch, int other) {
    double x = entries[stretch];
    int weight = bottoms[other] > tops[stretch] ? 0 : weights[other];
    weight = lefts[other] > x ? weightsToTheLeft[other] : weight;
    return rights[other] <= x ? weightsToTheRight[other] : weight;
  }
}
