package org.vereda.planar.noding;

import java.util.BitSet;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.Tile;

/** The segments that come within a margin of a box. */
final class SegmentTile extends Tile<SegmentTile> {
  private final Segments segments;
  private final IntList members;

  private SegmentTile(Box box, double margin, Segments segments, IntList members) {
    super(box, margin);
    this.segments = segments;
    this.members = members;
  }

  static SegmentTile around(Segments segments, double margin) {
    IntList all = new IntList(segments.size());
    for (int segment = 0; segment < segments.size(); segment++) {
      all.add(segment);
    }
    return new SegmentTile(segments.bounds().grown(margin), margin, segments, all);
  }

  @Override
  public int size() {
    return members.size();
  }

  int segment(int member) {
    return members.get(member);
  }

  boolean holdsAny(BitSet chosen) {
    for (int member = 0; member < size(); member++) {
      if (chosen.get(segment(member))) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected Halves<SegmentTile> deal(Box low, Box high, int axis) {
    Box lowReach = low.grown(margin);
    Box highReach = high.grown(margin);
    double lowEnd = lowReach.max(axis);
    double highStart = highReach.min(axis);
    IntList lowMembers = new IntList(size() * 2 / 3);
    IntList highMembers = new IntList(size() * 2 / 3);
    for (int member = 0; member < size(); member++) {
      int segment = segment(member);
      double start = segments.start(segment, axis);
      double end = segments.end(segment, axis);
      if (start < highStart && end < highStart) {
        lowMembers.add(segment);
      } else if (start > lowEnd && end > lowEnd) {
        highMembers.add(segment);
      } else {
        addIfMet(segment, lowReach, lowMembers);
        addIfMet(segment, highReach, highMembers);
      }
    }
    return new Halves<>(
        new SegmentTile(low, margin, segments, lowMembers),
        new SegmentTile(high, margin, segments, highMembers));
  }

  private void addIfMet(int segment, Box reach, IntList list) {
    if (reach.meets(
        segments.startX(segment),
        segments.startY(segment),
        segments.endX(segment),
        segments.endY(segment))) {
      list.add(segment);
    }
  }
}
