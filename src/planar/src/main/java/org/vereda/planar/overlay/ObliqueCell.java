package org.vereda.planar.overlay;

import static org.vereda.planar.predicates.Predicates.orientation;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.ObliqueCuts;

/**
 * A convex part of a cell, left by oblique cuts. It answers for the sections that lie inside it,
 * and holds all that may meet those.
 *
 * <p>A section beyond a cut is under all those inside or under none, wherever it spans them. So it
 * adds to a winding number only a <i>step</i> up at its left end and a step down at its right end.
 * Steps cancel along a ring, and few remain.
 */
final class ObliqueCell implements ObliqueCuts.Lines {
  private final Cell cell;
  private final Chains chains;
  private final Selection selection;

  /** Sections and steps, with base winding numbers. */
  final Sections entries;

  /** The entries that are sections, and those of them that this part answers for. */
  private final IntList sections = new IntList();

  private final BitSet inside = new BitSet();

  /** By operand: the depth from groups with no section here. */
  final int[] settled;

  private ObliqueCell(Cell cell, Chains chains, Selection selection, int capacity, int[] settled) {
    this.cell = cell;
    this.chains = chains;
    this.selection = selection;
    this.settled = settled;
    entries = new Sections(capacity);
  }

  static ObliqueCell whole(Cell cell, Chains chains, Selection selection) {
    ObliqueCell whole = new ObliqueCell(cell, chains, selection, cell.size(), cell.settledDepths());
    cell.unpack(whole.entries);
    for (int section = 0; section < cell.size(); section++) {
      whole.sections.add(section);
    }
    whole.inside.set(0, cell.size());
    return whole;
  }

  @Override
  public int size() {
    return sections.size();
  }

  @Override
  public LineSegment edge(int line) {
    int edge = longestEdge(line);
    return new LineSegment(chains.x(edge), chains.y(edge), chains.x(edge + 1), chains.y(edge + 1));
  }

  /** Side 1 is above the cut. A section may touch the cut with its ends only. */
  @Override
  public IntUnaryOperator sidesOf(LineSegment cut) {
    Coordinate left = Collections.min(List.of(cut.p0, cut.p1));
    Coordinate right = Collections.max(List.of(cut.p0, cut.p1));
    IntUnaryOperator sideOf =
        vertex -> orientation(left.x, left.y, right.x, right.y, chains.x(vertex), chains.y(vertex));
    return other -> {
      int from = entries.from(sections.get(other));
      int to = entries.to(sections.get(other));
      int side = Integer.signum(sideOf.applyAsInt(from) + sideOf.applyAsInt(to));
      for (int vertex = from + 1; vertex < to && side != 0; vertex++) {
        side = sideOf.applyAsInt(vertex) == side ? side : 0;
      }
      return side;
    };
  }

  /** The sections that this part answers for, but no side of the cut does. Without one, all. */
  IntList sectionsOn(ObliqueCuts.@Nullable Cut cut) {
    IntList found = new IntList();
    for (int line = 0; line < size(); line++) {
      if (inside.get(sections.get(line)) && (cut == null || cut.sides()[line] == 0)) {
        found.add(sections.get(line));
      }
    }
    return found;
  }

  /** The part above (1) or below (-1) a cut, or null if it can hold no boundary. */
  @Nullable ObliqueCell side(ObliqueCuts.Cut cut, int side) {
    int witness = 0;
    while (witness < size()
        && !(cut.sides()[witness] == side && inside.get(sections.get(witness)))) {
      witness++;
    }
    if (witness == size()) {
      return null;
    }
    LineSegment along = new LineSegment(cut.along());
    along.normalize();
    boolean rises = along.p1.y >= along.p0.y;
    ObliqueCell part = new ObliqueCell(cell, chains, selection, size() * 2 / 3, settled.clone());
    Steps steps = new Steps(chains);
    for (int first = 0, end, line = 0; first < entries.size(); first = end) {
      end = entries.endOfGroup(first);
      int group = entries.group(first);
      int base = entries.winding(first);
      int start = part.entries.size();
      steps.clear();
      for (int entry = first; entry < end; entry++) {
        if (entries.isStep(entry)) {
          steps.add(entries.stepVertex(entry), entries.stepWeight(entry));
          continue;
        }
        int lies = cut.sides()[line++];
        if (lies == -side) {
          base += replaceBySteps(entry, side > 0 ? 1 : 0, rises, steps);
        } else {
          part.keep(entries, entry, lies == side && inside.get(entry));
        }
      }
      if (part.entries.size() == start) {
        int winding = base + steps.sumUpTo(entries.from(sections.get(witness)));
        part.settled[RingGroup.operand(group)] += selection.depth(group, winding);
      } else {
        part.entries.setWinding(start, base);
        steps.addTo(part.entries, group);
      }
    }
    return part;
  }

  /** Whether both operands cover all of this part or none of it. */
  boolean isDecided() {
    for (int entry = 0; entry < entries.size(); entry++) {
      int group = entries.group(entry);
      if (RingGroup.isMerged(group) || !selection.isInOperand(settled[RingGroup.operand(group)])) {
        return false;
      }
    }
    return true;
  }

  private void keep(Sections source, int section, boolean isInside) {
    if (isInside) {
      inside.set(entries.size());
    }
    sections.add(entries.size());
    entries.add(
        source.chain(section), source.from(section), source.to(section), source.group(section));
  }

  /**
   * Returns what the section adds to the base winding number, besides its steps.
   *
   * @param under 1 if it is under the part, and 0 if over it
   */
  private int replaceBySteps(int section, int under, boolean cutRises, Steps steps) {
    int weight = chains.weight(entries.chain(section));
    int from = entries.from(section);
    int to = entries.to(section);
    int before = cell.isBelow(from) ? 1 : 0;
    int after = cell.isBelow(to) ? 1 : 0;
    return weight * before
        + addStep(from, weight * (under - before), cutRises, steps)
        + addStep(to, weight * (after - under), cutRises, steps);
  }

  /** A step out of the cell's reach is left or right of the whole part, and so is a constant. */
  private int addStep(int vertex, int weight, boolean cutRises, Steps steps) {
    Box reach = cell.reach();
    double x = chains.x(vertex);
    if (reach.contains(x, chains.y(vertex))) {
      steps.add(vertex, weight);
      return 0;
    }
    boolean left = x < reach.minX() || (x <= reach.maxX() && cutRises == cell.isBelow(vertex));
    return left ? weight : 0;
  }

  private int longestEdge(int line) {
    int longest = 0;
    double most = -1;
    for (int edge = entries.from(sections.get(line));
        edge < entries.to(sections.get(line));
        edge++) {
      double length =
          chains.x(edge + 1) - chains.x(edge) + Math.abs(chains.y(edge + 1) - chains.y(edge));
      if (length > most) {
        most = length;
        longest = edge;
      }
    }
    return longest;
  }
}
