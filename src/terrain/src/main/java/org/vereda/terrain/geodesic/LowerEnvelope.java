package org.vereda.terrain.geodesic;

import static org.vereda.terrain.geodesic.Windows.ROW;

import java.util.Arrays;

/**
 * Edits the windows of one half-edge at a time, so that each position keeps its nearest wave.
 *
 * <p>New windows come nearly in order, so the edge's rows are held on both sides of a gap that
 * follows them, as in a text editor.
 */
final class LowerEnvelope {

  /** The share of an edge under which a window is rounding. */
  private static final double SLIVER = 1e-13;

  private final Windows windows;
  private final Sources sources;
  private final double[] newRow = new double[ROW];
  private final double[] oldRow = new double[ROW];
  private final Wave old = new Wave();
  private double[] rows = new double[64 * ROW];
  private int gapStart;
  private int gapEnd;
  private int edge;
  private double sliver;
  private double soonest;

  LowerEnvelope(Windows windows, Sources sources) {
    this.sources = sources;
    this.windows = windows;
  }

  void open(int halfEdge, double length) {
    edge = halfEdge;
    sliver = SLIVER * length;
    soonest = Double.POSITIVE_INFINITY;
    double[] present = windows.on(edge);
    if (present.length >= rows.length) {
      rows = new double[2 * present.length];
    }
    gapStart = 0;
    gapEnd = rows.length - present.length;
    System.arraycopy(present, 0, rows, gapEnd, present.length);
  }

  /** Stores the edits, and returns the least distance on any new window, or infinity. */
  double close() {
    if (soonest < Double.POSITIVE_INFINITY) {
      double[] edited = Arrays.copyOf(rows, gapStart + rows.length - gapEnd);
      System.arraycopy(rows, gapEnd, edited, gapStart, rows.length - gapEnd);
      windows.set(edge, edited);
    }
    return soonest;
  }

  /** Gives a wave whatever part of a stretch it reaches first. */
  void insert(Wave wave, double from, double to) {
    moveGap(from + sliver);
    Windows.write(wave, newRow, 0);
    double done = from;
    while (gapEnd < rows.length && Windows.from(rows, gapEnd) < to - sliver) {
      Windows.copy(rows, gapEnd, oldRow, 0);
      double oldFrom = Windows.from(oldRow, 0);
      double oldTo = Windows.to(oldRow, 0);
      if (oldTo > to + sliver) {
        Windows.setStretch(rows, gapEnd, to, oldTo);
        oldTo = to;
      } else {
        gapEnd += ROW;
      }
      if (oldFrom < done) {
        push(oldRow, oldFrom, done);
      } else {
        award(true, wave, done, oldFrom);
        done = oldFrom;
      }
      contest(wave, done, oldTo);
      done = oldTo;
    }
    award(true, wave, done, to);
    rejoinAcrossGap();
  }

  /** Puts before the gap just those windows that end by a position. */
  private void moveGap(double position) {
    while (gapStart > 0 && Windows.to(rows, gapStart - ROW) > position) {
      gapStart -= ROW;
      gapEnd -= ROW;
      Windows.copy(rows, gapStart, rows, gapEnd);
    }
    while (gapEnd < rows.length && Windows.to(rows, gapEnd) <= position) {
      Windows.copy(rows, gapEnd, rows, gapStart);
      gapStart += ROW;
      gapEnd += ROW;
    }
  }

  /** Shares a stretch between the new wave and the old. */
  private void contest(Wave wave, double from, double to) {
    windows.read(oldRow, 0, old);
    double margin = sources.handicap(wave.source, old.source) * old.at(from);
    old.offset -= margin;
    double turn = wave.parallelAt(old);
    if (turn > from && turn < to) {
      contestMonotone(wave, from, turn, margin);
      contestMonotone(wave, turn, to, margin);
    } else {
      contestMonotone(wave, from, to, margin);
    }
  }

  private void contestMonotone(Wave wave, double from, double to, double margin) {
    double first = wave.at(from) - old.at(from);
    double last = wave.at(to) - old.at(to);
    if ((first < 0) == (last < 0)) {
      award(first < 0, wave, from, to);
      return;
    }
    // Newton's method from the secant, kept within a bracket.
    double low = from;
    double high = to;
    double tie = from + (to - from) * first / (first - last);
    while (high - low > sliver) {
      double lead = wave.at(tie) - old.at(tie);
      if (Math.abs(lead) <= Math.abs(margin) / 8) {
        break;
      } else if ((lead < 0) == (first < 0)) {
        low = tie;
      } else {
        high = tie;
      }
      tie -= lead / (wave.slope(tie) - old.slope(tie));
      tie = tie > low && tie < high ? tie : (low + high) / 2;
    }
    award(first < 0, wave, from, tie);
    award(last < 0, wave, tie, to);
  }

  private void award(boolean toNew, Wave wave, double from, double to) {
    push(toNew ? newRow : oldRow, from, to);
    if (toNew && to - from > sliver) {
      double least = wave.least(from, to);
      soonest = least < soonest ? least : soonest;
    }
  }

  private void push(double[] row, double from, double to) {
    if (to > from && extendsLast(row, 0, from)) {
      Windows.setStretch(rows, gapStart - ROW, Windows.from(rows, gapStart - ROW), to);
    } else if (to - from > sliver) {
      if (gapStart == gapEnd) {
        int added = rows.length;
        rows = Arrays.copyOf(rows, 2 * added);
        System.arraycopy(rows, gapEnd, rows, gapEnd + added, added - gapEnd);
        gapEnd += added;
      }
      Windows.copy(row, 0, rows, gapStart);
      Windows.setStretch(rows, gapStart, from, to);
      gapStart += ROW;
    }
  }

  private void rejoinAcrossGap() {
    if (gapEnd < rows.length && extendsLast(rows, gapEnd, Windows.from(rows, gapEnd))) {
      gapStart -= ROW;
      Windows.setStretch(rows, gapEnd, Windows.from(rows, gapStart), Windows.to(rows, gapEnd));
    }
  }

  /** Whether a piece goes on from the window before the gap, having been cut from the same one. */
  private boolean extendsLast(double[] row, int at, double from) {
    return gapStart > 0
        && Windows.haveSameWave(rows, gapStart - ROW, row, at)
        && from - Windows.to(rows, gapStart - ROW) <= sliver;
  }
}
