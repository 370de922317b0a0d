package org.vereda.planar.tiles;

import java.util.Arrays;
import org.vereda.planar.collect.IntList;

/**
 * Finds, among a few hundred segments, the pairs whose boxes come near each other.
 *
 * <p>Each axis is cut into bins. For 64 segments at a time, one word says which of them start by a
 * bin, and another which end from it on. Four such words give all that one box meets, with no
 * sorting and no branch. One object serves many searches, on one thread.
 */
public final class BoxPairs {
  /** Time grows with the square of the count, so beyond this it pays to halve the plane. */
  public static final int MOST = 512;

  private static final int MOST_BINS = 128;

  /** A bin has 2 to this power steps, so that a small margin seldom reaches the next bin. */
  private static final int STEP_BITS = 16;

  /** By segment: its first and last column, and its first and last row, in a byte each. */
  private int[] spans = new int[0];

  /** By bin: the segments that start by that column, that end from it on, and the same for rows. */
  private long[] words = new long[0];

  private final IntList pairs = new IntList();
  private int count;
  private int bins;
  private int lastStep;
  private double originX;
  private double originY;
  private double stepsPerX;
  private double stepsPerY;
  private int marginX;
  private int marginY;

  /**
   * Starts a search among at most so many segments.
   *
   * @param frame where pairs are told apart. Segments may reach beyond it.
   * @param margin how near is near. It must be positive.
   */
  public void reset(int capacity, Box frame, double margin) {
    count = 0;
    bins = Math.min(MOST_BINS, capacity + 1);
    spans = spans.length < capacity ? new int[capacity + spans.length] : spans;
    words = words.length < 4 * bins ? new long[4 * bins + words.length] : words;
    lastStep = (bins << STEP_BITS) - 1;
    originX = frame.minX();
    originY = frame.minY();
    stepsPerX = lastStep / (frame.width() + margin);
    stepsPerY = lastStep / (frame.height() + margin);
    // Two more steps make up for rounding.
    marginX = 2 + (int) Math.min(lastStep, margin * stepsPerX);
    marginY = 2 + (int) Math.min(lastStep, margin * stepsPerY);
  }

  /** Segments are numbered from 0 as they are added. */
  public void add(double ax, double ay, double bx, double by) {
    spans[count++] =
        span((ax - originX) * stepsPerX, (bx - originX) * stepsPerX, marginX)
            | span((ay - originY) * stepsPerY, (by - originY) * stepsPerY, marginY) << 16;
  }

  /** Adds the segments between the points x0, y0, x1, y1 and so on, from one point to another. */
  public void addPath(double[] xy, int from, int to) {
    int x = step((xy[2 * from] - originX) * stepsPerX);
    int y = step((xy[2 * from + 1] - originY) * stepsPerY);
    for (int point = from + 1; point <= to; point++) {
      int nextX = step((xy[2 * point] - originX) * stepsPerX);
      int nextY = step((xy[2 * point + 1] - originY) * stepsPerY);
      spans[count++] = span(x, nextX, marginX) | span(y, nextY, marginY) << 16;
      x = nextX;
      y = nextY;
    }
  }

  /**
   * Uses up a number for a segment that is in no pair, or at worst with one that spans the frame.
   */
  public void skip() {
    spans[count++] = (bins - 1) | (bins - 1) << 16;
  }

  /**
   * Lists the pairs that are near, and a few that are not. Returns false if there are too many.
   *
   * @param leastGap pairs whose numbers differ by less are left out
   */
  public boolean find(int leastGap, int mostPairs) {
    pairs.clear();
    for (int first = 0; first + leastGap < count; first += Long.SIZE) {
      index(first, Math.min(count, first + Long.SIZE));
      long earlier = 0;
      for (int later = first + leastGap; later < count; later++) {
        earlier = earlier << 1 | 1;
        for (long near = meeting(spans[later]) & earlier; near != 0; near &= near - 1) {
          pairs.add(later << 16 | (first + Long.numberOfTrailingZeros(near)));
        }
      }
      if (pairs.size() > mostPairs) {
        return false;
      }
    }
    return true;
  }

  public int size() {
    return pairs.size();
  }

  public int earlier(int pair) {
    return pairs.get(pair) & 0xFFFF;
  }

  public int later(int pair) {
    return pairs.get(pair) >> 16;
  }

  private int step(double position) {
    return Math.max(0, Math.min(lastStep, (int) position));
  }

  private int span(double from, double to, int margin) {
    return span(step(from), step(to), margin);
  }

  private int span(int from, int to, int margin) {
    // Arithmetic in place of Math.min, which the compiler may turn into a toss of a coin.
    int fall = (to - from) & ((to - from) >> 31);
    return (from + fall) >> STEP_BITS | Math.min(lastStep, to - fall + margin) >> STEP_BITS << 8;
  }

  private void index(int first, int end) {
    Arrays.fill(words, 0, 4 * bins, 0);
    for (int segment = first; segment < end; segment++) {
      int span = spans[segment];
      long bit = 1L << (segment - first);
      words[4 * (span & 0xFF)] |= bit;
      words[4 * (span >> 8 & 0xFF) + 1] |= bit;
      words[4 * (span >> 16 & 0xFF) + 2] |= bit;
      words[4 * (span >> 24) + 3] |= bit;
    }
    long startedX = 0;
    long startedY = 0;
    long endedX = 0;
    long endedY = 0;
    for (int low = 0, high = 4 * (bins - 1); high >= 0; low += 4, high -= 4) {
      words[low] = startedX |= words[low];
      words[high + 1] = endedX |= words[high + 1];
      words[low + 2] = startedY |= words[low + 2];
      words[high + 3] = endedY |= words[high + 3];
    }
  }

  private long meeting(int span) {
    return words[4 * (span >> 8 & 0xFF)]
        & words[4 * (span & 0xFF) + 1]
        & words[4 * (span >> 24) + 2]
        & words[4 * (span >> 16 & 0xFF) + 3];
  }
}
