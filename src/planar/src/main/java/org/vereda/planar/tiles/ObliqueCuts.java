package org.vereda.planar.tiles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Parts lines along one of themselves, as a binary space partition does. That suits spokes and long
 * parallel diagonals, which every cut along an axis would cross.
 */
public final class ObliqueCuts {
  /** Lines that can be sorted to the two sides of one of them. */
  public interface Lines {
    int size();

    /** The longest straight edge of a line. */
    LineSegment edge(int line);

    /**
     * For each line, 1 or -1 if it keeps to one side of a cut, and else 0. The cut goes on past
     * both ends of the segment. Many lines may end at its start.
     */
    IntUnaryOperator sidesOf(LineSegment cut);
  }

  /** Where a cut runs, and the side of every line. */
  public record Cut(LineSegment along, byte[] sides) {}

  private static final int FEW = 24;
  private static final int TRIALS = 6;
  private static final int HUB_SAMPLE = 24;

  /** Shares of the pairs of lines that a cut leaves: too many to be of use, and few enough. */
  private static final double USELESS = 0.9;

  private static final double GOOD = 0.7;

  private ObliqueCuts() {}

  /** Whether a sample of cuts all cross few lines, and some leave many on either side. */
  public static boolean suit(Lines lines) {
    int mostCrossed = 2 * (int) Math.sqrt(lines.size());
    boolean useful = false;
    Coordinate hub = hub(lines);
    for (int trial = 0; trial < TRIALS; trial++) {
      IntUnaryOperator side = lines.sidesOf(candidate(lines, trial, hub));
      int[] counts = new int[3];
      for (int line = 0; line < lines.size(); line++) {
        counts[1 + side.applyAsInt(line)]++;
        if (counts[1] > mostCrossed) {
          return false;
        }
      }
      useful |= pairsLeft(counts) < USELESS;
    }
    return useful;
  }

  /** The best of a sample of cuts, or null if the lines are better tried in pairs. */
  public static @Nullable Cut best(Lines lines) {
    if (lines.size() <= FEW) {
      return null;
    }
    Coordinate hub = hub(lines);
    Cut best = null;
    double least = USELESS;
    for (int trial = 0; trial < TRIALS && least > GOOD; trial++) {
      Cut cut = new Cut(candidate(lines, trial, hub), new byte[lines.size()]);
      IntUnaryOperator side = lines.sidesOf(cut.along);
      int[] counts = new int[3];
      for (int line = 0; line < lines.size(); line++) {
        cut.sides[line] = (byte) side.applyAsInt(line);
        counts[1 + cut.sides[line]]++;
      }
      if (pairsLeft(counts) < least) {
        least = pairsLeft(counts);
        best = cut;
      }
    }
    return best;
  }

  /** The longest of a few neighbours in the list. Trials start in the middle and spread evenly. */
  private static LineSegment candidate(Lines lines, int trial, @Nullable Coordinate hub) {
    int first = (int) ((0.5 + trial * 0.618034) % 1 * lines.size());
    LineSegment longest = lines.edge(first);
    for (int line = first + 1; line < Math.min(first + 5, lines.size()); line++) {
      LineSegment edge = lines.edge(line);
      longest = edge.getLength() > longest.getLength() ? edge : longest;
    }
    if (hub == null) {
      return longest;
    }
    // A cut that missed the hub by an ulp would cross half of its spokes.
    boolean outward =
        !longest.p1.equals2D(hub) && hub.distance(longest.p1) >= hub.distance(longest.p0);
    return new LineSegment(hub, outward ? longest.p1 : longest.p0);
  }

  /** The point at which most lines of a sample end, if that is more than chance. */
  private static @Nullable Coordinate hub(Lines lines) {
    List<Coordinate> ends = new ArrayList<>();
    for (int i = 0; i < Math.min(HUB_SAMPLE, lines.size() / 2); i++) {
      LineSegment edge = lines.edge((int) (i * 0.618034 % 1 * lines.size()));
      ends.add(edge.p0);
      ends.add(edge.p1);
    }
    Collections.sort(ends);
    Coordinate hub = null;
    int most = 2;
    for (int i = 0; i + most < ends.size(); i++) {
      for (; i + most < ends.size() && ends.get(i + most).equals2D(ends.get(i)); most++) {
        hub = ends.get(i);
      }
    }
    return hub;
  }

  private static double pairsLeft(int[] counts) {
    double all = counts[0] + counts[1] + counts[2];
    double low = (counts[0] + counts[1]) / all;
    double high = (counts[2] + counts[1]) / all;
    return low * low + high * high;
  }
}
