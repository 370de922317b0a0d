package org.vereda.planar.overlay;

/** The sections of a cell that is cut no further, laid out for trying all pairs of them. */
final class Leaf {
  private final Chains chains;
  private Sections sections = new Sections(0);

  // By section.
  private double[] lefts = new double[0];
  private double[] rights = new double[0];
  private double[] bottoms = new double[0];
  private double[] tops = new double[0];
  private double[] entries = new double[0];
  private int[] weights = new int[0];
  private int[] weightsToTheLeft = new int[0];
  private int[] weightsToTheRight = new int[0];
  private int[] firsts = new int[0];

  // By a group's first section.
  private int[] ends = new int[0];

  Leaf(Chains chains) {
    this.chains = chains;
  }

  /** Takes entries with base winding numbers. */
  void load(Cell cell, Sections unpacked) {
    double justLeft = Math.nextDown(cell.box.minX());
    sections = unpacked;
    if (firsts.length < sections.size()) {
      grow(sections.size() + firsts.length);
    }
    for (int first = 0; first < sections.size(); first = ends[first]) {
      ends[first] = sections.endOfGroup(first);

      for (int section = first; section < ends[first]; section++) {
        firsts[section] = first;
        if (sections.isStep(section)) {
          // A step is clear of nothing.
          lefts[section] = Double.NEGATIVE_INFINITY;
          bottoms[section] = Double.NEGATIVE_INFINITY;
          rights[section] = Double.POSITIVE_INFINITY;
          tops[section] = Double.POSITIVE_INFINITY;
          weights[section] = sections.stepWeight(section);
          continue;
        }
        int from = from(section);
        int to = to(section);
        int weight = chains.weight(chain(section));
        lefts[section] = chains.x(from);
        rights[section] = chains.x(to);
        bottoms[section] = Math.min(chains.y(from), chains.y(to));
        tops[section] = Math.max(chains.y(from), chains.y(to));
        entries[section] = Math.max(chains.x(from), justLeft);
        weights[section] = weight;
        weightsToTheLeft[section] = cell.isBelow(from) ? weight : 0;
        weightsToTheRight[section] = cell.isBelow(to) ? weight : 0;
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
  }

  int size() {
    return sections.size();
  }

  boolean isStep(int entry) {
    return sections.isStep(entry);
  }

  int stepVertex(int step) {
    return sections.stepVertex(step);
  }

  int chain(int section) {
    return sections.chain(section);
  }

  int from(int section) {
    return sections.from(section);
  }

  int to(int section) {
    return sections.to(section);
  }

  int group(int section) {
    return sections.group(section);
  }

  int weight(int section) {
    return weights[section];
  }

  /** The first section with the same group, which stands for that group. */
  int first(int section) {
    return firsts[section];
  }

  /** The section after the group's last. */
  int end(int first) {
    return ends[first];
  }

  /** The group's winding number at a point that none of its sections passes under. */
  int baseWinding(int first) {
    return sections.winding(first);
  }

  /** Whether the boxes around two sections are apart. */
  boolean isClearOf(int section, int other) {
    // One branch for four tests, since each alone is a toss of a coin.
    boolean clear = rights[other] < lefts[section];
    clear |= lefts[other] > rights[section];
    clear |= bottoms[other] > tops[section];
    clear |= tops[other] < bottoms[section];
    return clear;
  }

  /** What the other adds to the winding number where a section that is clear of it enters. */
  int weightUnderClear(int section, int other) {
    double x = entries[section];
    int weight = bottoms[other] > tops[section] ? 0 : weights[other];
    weight = lefts[other] > x ? weightsToTheLeft[other] : weight;
    return rights[other] <= x ? weightsToTheRight[other] : weight;
  }
}
