package org.vereda.terrain.tracer;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.terrain.tin.Tin;

/**
 * A straight line between patches, with the changes of label found along it.
 *
 * <p>The patches on both sides read their crossings from here, so they cannot disagree. Positions
 * run from 0 to {@link #END} and are only ever reached by halving. A crossing, once found, stays.
 */
final class SampledEdge {
  static final int END = 1 << 30;

  /** Crossings are pinned down to this share of the precision, so that thin wedges stay whole. */
  private static final double SHARPNESS = 1.0 / 16;

  /** Where a crossing lies in its gap. No halving comes near it, so no corner does. */
  private static final double OFF_CENTRE = 7.0 / 15;

  private static final int ROW = 3;
  private static final int[] NO_GAPS = {};

  /** A place where the label changes, for one who walks along a side. */
  record Crossing(Coordinate point, int before, int after, SampledEdge cut) {}

  private final int face;
  private final int otherFace;
  private final int startLabel;
  private final int endLabel;

  // Two Coordinates would double its size, and a large diagram holds a million cuts.
  private final double startX;
  private final double startY;
  private final double startZ;
  private final double endX;
  private final double endY;
  private final double endZ;

  /** A row for each crossing, in order: the positions that it lies between, and the next label. */
  private int[] gaps = NO_GAPS;

  /**
   * @param otherFace the face across an edge of the mesh, or {@link Tin#NONE}
   */
  SampledEdge(
      int face, int otherFace, Coordinate start, int startLabel, Coordinate end, int endLabel) {
    this.face = face;
    this.otherFace = otherFace;
    this.startLabel = startLabel;
    this.endLabel = endLabel;
    startX = start.x;
    startY = start.y;
    startZ = start.z;
    endX = end.x;
    endY = end.y;
    endZ = end.z;
  }

  /** Finds the crossings between the ends. Comes before any other use. */
  void resolve(Labelling labelling) {
    narrow(0, startLabel, END, endLabel, labelling, Double.NaN);
  }

  /** The face across from a given one, or {@link Tin#NONE}. */
  int across(int near) {
    return near == face ? otherFace : face;
  }

  int crossingCount() {
    return gaps.length / ROW;
  }

  Coordinate point(double position) {
    if (position == 0 || position == END) {
      return position == 0
          ? new Coordinate(startX, startY, startZ)
          : new Coordinate(endX, endY, endZ);
    }
    double share = position / END;
    return new Coordinate(
        startX + share * (endX - startX),
        startY + share * (endY - startY),
        startZ + share * (endZ - startZ));
  }

  /** The label at a position, going by the crossings found so far. */
  int label(int position) {
    return labelBefore(crossingsBefore(position));
  }

  /** Looks midway between two positions, where another region may turn up, for the label there. */
  synchronized int probe(int from, int to, Labelling labelling) {
    int low = Math.min(from, to);
    int high = Math.max(from, to);
    int next = crossingsBefore(low);
    // Where a gap reaches in, the middle has been looked at already, or lies in that gap.
    if ((next == 0 || gapEnd(next - 1) <= low)
        && (next == crossingCount() || gapStart(next) >= high)) {
      halve(low, labelBefore(next), high, labelBefore(next), labelling);
    }
    return label((low + high) >>> 1);
  }

  /** All its crossings, from its start, in a new list. */
  List<Crossing> crossings() {
    List<Crossing> found = new ArrayList<>();
    collect(0, END, found);
    return found;
  }

  /** Adds the crossings that are met on the way from one position to another. */
  void collect(int from, int to, List<Crossing> found) {
    int first = crossingsBefore(from);
    int last = crossingsBefore(to);
    for (int i = first; i < last; i++) {
      found.add(new Crossing(point(positionOf(i)), labelBefore(i), labelBefore(i + 1), this));
    }
    for (int i = first - 1; i >= last; i--) {
      found.add(new Crossing(point(positionOf(i)), labelBefore(i + 1), labelBefore(i), this));
    }
  }

  /** Halves a stretch until each change of label in it is pinned down. */
  private void narrow(
      int low, int lowLabel, int high, int highLabel, Labelling labelling, double precision) {
    if (lowLabel == highLabel) {
      return;
    }
    if (high - low == 1 || length() * (high - low) / END <= SHARPNESS * precision) {
      addGap(low, high, highLabel);
    } else {
      halve(low, lowLabel, high, highLabel, labelling);
    }
  }

  private void halve(int low, int lowLabel, int high, int highLabel, Labelling labelling) {
    int middle = (low + high) >>> 1;
    Coordinate point = point(middle);
    Labelling.Sample sample = labelling.at(face, point.x, point.y);
    narrow(low, lowLabel, middle, sample.label(), labelling, sample.precision());
    narrow(middle, sample.label(), high, highLabel, labelling, sample.precision());
  }

  private void addGap(int start, int end, int nextLabel) {
    int at = ROW * crossingsBefore(start);
    int[] longer = new int[gaps.length + ROW];
    System.arraycopy(gaps, 0, longer, 0, at);
    System.arraycopy(gaps, at, longer, at + ROW, gaps.length - at);
    longer[at] = start;
    longer[at + 1] = end;
    longer[at + 2] = nextLabel;
    gaps = longer;
  }

  private int crossingsBefore(int position) {
    int low = 0;
    int high = crossingCount();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (positionOf(middle) < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double length() {
    return Math.sqrt((endX - startX) * (endX - startX) + (endY - startY) * (endY - startY));
  }

  private double positionOf(int crossing) {
    return gapStart(crossing) + OFF_CENTRE * (gapEnd(crossing) - gapStart(crossing));
  }

  private int gapStart(int crossing) {
    return gaps[ROW * crossing];
  }

  private int gapEnd(int crossing) {
    return gaps[ROW * crossing + 1];
  }

  private int labelBefore(int crossing) {
    return crossing == 0 ? startLabel : gaps[ROW * crossing - 1];
  }
}
