package org.vereda.planar.noding;

import java.util.BitSet;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.Parallel;
import org.vereda.planar.tiles.Tile;
import org.vereda.planar.tiles.Tile.Halves;

/**
 * The segments that come within a margin of a box. Neighbours in a list are mostly neighbours on
 * the map, so a run of them is dealt as one until a cut meets it.
 */
final class SegmentTile extends Tile<SegmentTile> {
  private static final int RUN = 16;
  private static final int RUNS_PER_TASK = 1024;

  private final Segments segments;
  private final Box[] runBounds;

  /** A segment, or the complement of a run's number. In the order of the segments. */
  private final IntList entries;

  private int size;

  private SegmentTile(Box box, double margin, Segments segments, Box[] runBounds, int capacity) {
    super(box, margin);
    this.segments = segments;
    this.runBounds = runBounds;
    entries = new IntList(capacity);
  }

  static SegmentTile around(Segments segments, double margin) {
    Box[] runBounds = new Box[segments.size() / RUN];
    Parallel.inBatches(
        runBounds.length,
        RUNS_PER_TASK,
        (from, to) -> {
          for (int run = from; run < to; run++) {
            runBounds[run] = segments.bounds(RUN * run, RUN * (run + 1));
          }
        });
    Box bounds = segments.bounds(Math.max(0, segments.size() - RUN), segments.size());
    for (Box run : runBounds) {
      bounds = bounds.including(run);
    }
    Box box = bounds.grown(margin);
    SegmentTile all = new SegmentTile(box, margin, segments, runBounds, runBounds.length + RUN);
    for (int run = 0; run < runBounds.length; run++) {
      all.add(~run);
    }
    for (int segment = RUN * runBounds.length; segment < segments.size(); segment++) {
      all.add(segment);
    }
    return all;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  protected SegmentGroup lines() {
    int[] members = new int[size];
    for (int i = 0, count = 0; i < entries.size(); i++) {
      for (int segment = first(i), end = end(i); segment < end; segment++) {
        members[count++] = segment;
      }
    }
    return new SegmentGroup(segments, members, margin);
  }

  boolean holdsAny(BitSet chosen) {
    for (int i = 0; i < entries.size(); i++) {
      for (int segment = first(i), end = end(i); segment < end; segment++) {
        if (chosen.get(segment)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  protected Halves<SegmentTile> deal(Box lowBox, Box highBox, int axis) {
    int capacity = entries.size() * 2 / 3 + RUN;
    SegmentTile low = new SegmentTile(lowBox, margin, segments, runBounds, capacity);
    SegmentTile high = new SegmentTile(highBox, margin, segments, runBounds, capacity);
    Box lowReach = lowBox.grown(margin);
    Box highReach = highBox.grown(margin);
    double lowEnd = lowReach.max(axis);
    double highStart = highReach.min(axis);
    for (int i = 0; i < entries.size(); i++) {
      int entry = entries.get(i);
      if (entry < 0 && runBounds[~entry].max(axis) < highStart) {
        low.add(entry);
      } else if (entry < 0 && runBounds[~entry].min(axis) > lowEnd) {
        high.add(entry);
      } else {
        for (int segment = first(i), end = end(i); segment < end; segment++) {
          double from = segments.start(segment, axis);
          double to = segments.end(segment, axis);
          if (from < highStart && to < highStart) {
            low.add(segment);
          } else if (from > lowEnd && to > lowEnd) {
            high.add(segment);
          } else {
            low.addIfMet(segment, lowReach);
            high.addIfMet(segment, highReach);
          }
        }
      }
    }
    return new Halves<>(low, high);
  }

  /** The first segment of the entry at a position. */
  private int first(int position) {
    int entry = entries.get(position);
    return entry < 0 ? RUN * ~entry : entry;
  }

  private int end(int position) {
    return first(position) + (entries.get(position) < 0 ? RUN : 1);
  }

  private void add(int entry) {
    entries.add(entry);
    size += entry < 0 ? RUN : 1;
  }

  private void addIfMet(int segment, Box reach) {
    if (reach.meets(
        segments.startX(segment),
        segments.startY(segment),
        segments.endX(segment),
        segments.endY(segment))) {
      add(segment);
    }
  }
}
