package org.vereda.planar.overlay;

import java.util.Arrays;
import java.util.BitSet;
import org.vereda.planar.collect.IntList;

/**
 * Finds the polygons that others of their operand cover within one cell. Leaving those out changes
 * no bit of the result, and thins a stack of near copies down to the few that stand out.
 */
final class CoveredPolygons {
  /** How many of the polygons that stand out are tried on each new one, for a depth of 1. */
  private static final int CANDIDATES = 12;

  private final Cell cell;
  private final Chains chains;
  private final Selection selection;
  private final Sections sections;
  private final Events events;

  // By polygon: its sections, and whether it holds the corner of the cell.
  private final IntList firsts = new IntList();
  private final IntList ends = new IntList();
  private final BitSet holdsCorner = new BitSet();

  private final BitSet covered = new BitSet();

  /**
   * Polygons with a vertex on a border that they share. That vertex is likely to be in the result,
   * so they are tried no further, and seldom cover another.
   */
  private final BitSet pinned = new BitSet();

  // What the last call of measure found.
  private int depthAbove;
  private int depthBelow;
  private boolean outranked;

  private CoveredPolygons(Cell cell, Chains chains, Selection selection) {
    this.cell = cell;
    this.chains = chains;
    this.selection = selection;
    events = new Events(chains);
    sections = new Sections(cell.size());
    cell.unpack(sections);
    for (int first = 0, end; first < sections.size(); first = end) {
      end = sections.endOfGroup(first);
      if (!RingGroup.isMerged(sections.group(first))) {
        holdsCorner.set(firsts.size(), holdsCorner(first, end));
        firsts.add(first);
        ends.add(end);
      }
    }
  }

  /** Returns groups that can all be left out together, in the order of the cell. */
  static IntList in(Cell cell, Chains chains, Selection selection) {
    CoveredPolygons search = new CoveredPolygons(cell, chains, selection);
    int count = search.firsts.size();
    // In a scattered order, only about log n of n nested polygons are the largest so far.
    int[] order = new int[count];
    int bits = 32 - Integer.numberOfLeadingZeros(count);
    for (int i = 0, filled = 0; filled < count; i++) {
      int polygon = (i * 0x9E3779B1 + count / 2) & ((1 << bits) - 1);
      if (polygon < count) {
        order[filled++] = polygon;
      }
    }
    int[] survivors = search.sift(order);
    if (!search.covered.isEmpty()) {
      search.sift(survivors);
    }
    IntList groups = new IntList();
    search.covered.stream().forEach(it -> groups.add(search.sections.group(search.firsts.get(it))));
    return groups;
  }

  /**
   * Tries each polygon against earlier ones that stand out, and gives up if too many do. Returns
   * those, with the latest and the most useful first.
   */
  private int[] sift(int[] order) {
    int depth = Math.min(selection.minDepth(), order.length);
    int[] kept = new int[order.length];
    int count = 0;
    for (int tried = 0, dropped = 0; tried < order.length; tried++) {
      if (count >= CANDIDATES + 2 * depth + tried / 3 || dropped < tried / 4 - CANDIDATES - depth) {
        break;
      }
      int polygon = order[tried];
      int covers = 0;
      for (int i = count - 1; i >= Math.max(0, count - CANDIDATES * depth) && covers < depth; i--) {
        int candidate = kept[i];
        if (covers(candidate, polygon)) {
          covers++;
          System.arraycopy(kept, i + 1, kept, i, count - 1 - i);
          kept[count - 1] = candidate;
        } else if (pinned.get(polygon)) {
          break;
        }
      }
      if (covers == selection.minDepth()) {
        covered.set(polygon);
        dropped++;
      } else if (!pinned.get(polygon)) {
        kept[count++] = polygon;
      }
    }
    int last = count - 1;
    int[] survivors = new int[count];
    Arrays.setAll(survivors, i -> kept[last - i]);
    return survivors;
  }

  /**
   * Ground of the inner polygon outside the outer one would hold the corner, or else lie beside a
   * section. Where the two run together the outer must come first, so that the inner is never the
   * one to speak for the boundary.
   */
  private boolean covers(int outer, int inner) {
    if ((holdsCorner.get(inner) && !holdsCorner.get(outer))
        || RingGroup.operand(sections.group(firsts.get(outer)) ^ sections.group(firsts.get(inner)))
            != 0) {
      return false;
    }
    for (int section = firsts.get(inner); section < ends.get(inner); section++) {
      if (!measure(section, outer)) {
        pinned.set(inner, events.hasVertexOnSharedBorder());
        return false;
      }
      int above = depthAbove;
      int below = depthBelow;
      if (above + below < 2
          && !(outranked
              && measure(section, inner)
              && depthAbove <= above
              && depthBelow <= below)) {
        return false;
      }
    }
    for (int section = firsts.get(outer); section < ends.get(outer); section++) {
      if (!staysInside(section, outer, inner)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the outer polygon holds each side of a section that the inner one does. */
  private boolean staysInside(int section, int outer, int inner) {
    if (!measure(section, inner)) {
      return false;
    }
    int above = depthAbove;
    int below = depthBelow;
    return above + below == 0
        || (measure(section, outer) && depthAbove >= above && depthBelow >= below);
  }

  /** Finds a polygon's depths beside a section. Returns false if they may change in the cell. */
  private boolean measure(int section, int polygon) {
    int first = firsts.get(polygon);
    int above = sections.winding(first);
    int below = above;
    outranked = false;
    events.reset(cell.box, sections.from(section), sections.to(section));
    for (int other = first; other < ends.get(polygon); other++) {
      int weight = chains.weight(sections.chain(other));
      if (other == section) {
        above += weight;
        continue;
      }
      events.meet(cell, other, sections.from(other), sections.to(other));
      if (events.size() > 0) {
        return false;
      }
      above += weight * events.underUpperSide();
      below += weight * events.underLowerSide();
      outranked |= events.entersTogether() && other < section;
    }
    depthAbove = selection.depth(sections.group(first), above);
    depthBelow = selection.depth(sections.group(first), below);
    return true;
  }

  private boolean holdsCorner(int first, int end) {
    int winding = sections.winding(first);
    for (int section = first; section < end; section++) {
      if (cell.passesUnder(
          sections.from(section), sections.to(section), cell.box.minX(), cell.box.minY())) {
        winding += chains.weight(sections.chain(section));
      }
    }
    return selection.fillRule().encloses(winding);
  }
}
