package org.vereda.terrain.tracer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.terrain.tin.Tin;

/**
 * A straight line between patches, with the labels found along it.
 *
 * <p>The patches on both sides read their crossings from here, so they cannot disagree. Positions
 * run from 0 to {@link #END} and are only ever reached by halving. A crossing, once found, stays.
 */
final class Cut {
  static final int END = 1 << 30;

  /** Crossings are pinned down to this share of the precision, so that thin wedges stay whole. */
  private static final double SHARPNESS = 1.0 / 16;

  /** Where a crossing lies between its samples. No halving comes near it, so no corner does. */
  private static final double OFF_CENTRE = 7.0 / 15;

  /** A place where the label changes, for one who walks along a side. */
  record Crossing(Coordinate point, int before, int after, Cut cut) {}

  private final int face;
  private final int otherFace;
  private final Coordinate start;
  private final Coordinate end;

  /** The position and the label of each sample, in order. */
  private int[] samples;

  private int sampleCount = 2;
  private int crossingCount;

  /**
   * @param otherFace the face across an edge of the mesh, or {@link Tin#NONE}
   */
  Cut(int face, int otherFace, Coordinate start, int startLabel, Coordinate end, int endLabel) {
    this.face = face;
    this.otherFace = otherFace;
    this.start = start;
    this.end = end;
    this.samples = new int[] {0, startLabel, END, endLabel};
  }

  /** Finds the crossings between the ends. Comes before any other use. */
  Cut resolve(Labelling labelling) {
    narrow(0, labelling, Double.NaN);
    return this;
  }

  /** The face across from a given one, or {@link Tin#NONE}. */
  int across(int near) {
    return near == face ? otherFace : face;
  }

  int crossingCount() {
    return crossingCount;
  }

  Coordinate point(double position) {
    if (position == 0 || position == END) {
      return position == 0 ? start : end;
    }
    double share = position / END;
    return new Coordinate(
        start.x + share * (end.x - start.x),
        start.y + share * (end.y - start.y),
        start.z + share * (end.z - start.z));
  }

  /** The label at a position, going by the crossings found so far. */
  int label(int position) {
    int gap = gapAt(position);
    return labelOf(position < crossingIn(gap) ? gap : gap + 1);
  }

  /** Looks at the middle of a side, where another region may turn up, and returns its label. */
  synchronized int probe(int position, Labelling labelling) {
    int gap = gapAt(position);
    if (positionOf(gap) != position && labelOf(gap) == labelOf(gap + 1)) {
      halve(gap, labelling);
    }
    return label(position);
  }

  /** All its crossings, from its start, in a new list. */
  List<Crossing> crossings() {
    List<Crossing> found = new ArrayList<>();
    collect(0, END, found);
    return found;
  }

  /** Adds the crossings that are met on the way from one position to another. */
  void collect(int from, int to, List<Crossing> found) {
    if (crossingCount == 0) {
      return;
    }
    int step = from < to ? 1 : -1;
    for (int gap = gapAt(from); gap != gapAt(to) + step; gap += step) {
      double position = crossingIn(gap);
      if (labelOf(gap) != labelOf(gap + 1) && (position - from) * (position - to) < 0) {
        int before = labelOf(from < to ? gap : gap + 1);
        int after = labelOf(from < to ? gap + 1 : gap);
        found.add(new Crossing(point(position), before, after, this));
      }
    }
  }

  /** Halves a gap between samples until each change of label in it is pinned down. */
  private void narrow(int gap, Labelling labelling, double precision) {
    if (labelOf(gap) == labelOf(gap + 1)) {
      return;
    }
    int width = positionOf(gap + 1) - positionOf(gap);
    if (width == 1 || Patch.distance(start, end) * width / END <= SHARPNESS * precision) {
      crossingCount++;
    } else {
      halve(gap, labelling);
    }
  }

  private void halve(int gap, Labelling labelling) {
    int middle = (positionOf(gap) + positionOf(gap + 1)) >>> 1;
    Coordinate point = point(middle);
    Labelling.Sample sample = labelling.at(face, point.x, point.y);
    if (2 * sampleCount == samples.length) {
      samples = Arrays.copyOf(samples, samples.length + 12);
    }
    int at = 2 * (gap + 1);
    System.arraycopy(samples, at, samples, at + 2, 2 * sampleCount++ - at);
    samples[at] = middle;
    samples[at + 1] = sample.label();
    // The later half first: what it inserts leaves the earlier half's index alone.
    narrow(gap + 1, labelling, sample.precision());
    narrow(gap, labelling, sample.precision());
  }

  /** The last sample at or before a position, short of the very last. */
  private int gapAt(int position) {
    int low = 0;
    int high = sampleCount - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (positionOf(middle) <= position) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double crossingIn(int gap) {
    return positionOf(gap) + OFF_CENTRE * (positionOf(gap + 1) - positionOf(gap));
  }

  private int positionOf(int sample) {
    return samples[2 * sample];
  }

  private int labelOf(int sample) {
    return samples[2 * sample + 1];
  }
}
