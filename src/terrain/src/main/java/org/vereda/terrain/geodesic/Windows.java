package org.vereda.terrain.geodesic;

import java.util.Arrays;

/**
 * The windows by which waves enter each face. Those of one half-edge are disjoint and in order, and
 * lie in one array, a row of {@link #ROW} numbers each, because there are tens of millions.
 */
final class Windows {
  /** From, to, two numbers for the wave, and its source, complemented while it is pending. */
  static final int ROW = 5;

  /** Radians. Paths that differ by less are one, so ground curved by less is flat. */
  static final double FLAT = 1e-10;

  /** A path that passes within this share of an edge from its end goes through that vertex. */
  static final double GRAZE = 1e-9;

  private static final double[] NONE = {};

  private final double[][] rows;
  private final Sources sources;
  private long numbers;

  Windows(int halfEdgeCount, Sources sources) {
    this.sources = sources;
    rows = new double[halfEdgeCount][];
    Arrays.fill(rows, NONE);
  }

  double[] on(int edge) {
    return rows[edge];
  }

  void set(int edge, double[] windows) {
    numbers += windows.length - rows[edge].length;
    rows[edge] = windows;
  }

  long count() {
    return numbers / ROW;
  }

  static double from(double[] windows, int at) {
    return windows[at];
  }

  static double to(double[] windows, int at) {
    return windows[at + 1];
  }

  static void setStretch(double[] windows, int at, double from, double to) {
    windows[at] = from;
    windows[at + 1] = to;
  }

  /** Whether a window has yet to be pushed across its face. */
  private static boolean isPending(double[] windows, int at) {
    return windows[at + 4] < 0;
  }

  private static int source(double[] windows, int at) {
    int tag = (int) windows[at + 4];
    return tag < 0 ? ~tag : tag;
  }

  Wave read(double[] windows, int at, Wave wave) {
    int source = source(windows, at);
    double first = windows[at + 2];
    double second = windows[at + 3];
    return sources.isSegment(source)
        ? wave.set(source, true, Math.cos(first), Math.sin(first), second)
        : wave.set(source, false, first, second, sources.distance(source));
  }

  /** Writes the wave of a pending window. */
  static void write(Wave wave, double[] windows, int at) {
    windows[at + 2] = wave.straight ? Math.atan2(wave.y, wave.x) : wave.x;
    windows[at + 3] = wave.straight ? wave.offset : wave.y;
    windows[at + 4] = ~wave.source;
  }

  static boolean haveSameWave(double[] a, int aAt, double[] b, int bAt) {
    return a[aAt + 4] == b[bAt + 4] && a[aAt + 2] == b[bAt + 2] && a[aAt + 3] == b[bAt + 3];
  }

  /** Copies a row. For so few numbers System.arraycopy is slower. */
  static void copy(double[] from, int fromAt, double[] to, int toAt) {
    for (int i = 0; i < ROW; i++) {
      to[toAt + i] = from[fromAt + i];
    }
  }

  /**
   * Copies out the pending windows of an edge, which are then pending no more.
   *
   * @param batch at least as long as the edge's windows
   * @return how much of the batch is filled
   */
  int takePending(int edge, double length, double[] batch) {
    double[] windows = rows[edge];
    int taken = 0;
    int kept = 0;
    for (int at = 0; at < windows.length; at += ROW) {
      if (isPending(windows, at)) {
        windows[at + 4] = source(windows, at);
        taken = append(windows, at, batch, taken, length);
      }
      kept = append(windows, at, windows, kept, length);
    }
    if (kept < windows.length) {
      set(edge, Arrays.copyOf(windows, kept));
    }
    return taken;
  }

  /** A flat vertex splits a wave that goes on as one. Rejoined, flat ground takes few windows. */
  private int append(double[] windows, int at, double[] list, int size, double length) {
    int last = size - ROW;
    if (size == 0
        || list[last + 4] != windows[at + 4]
        || !continues(list, last, windows, at, length)) {
      copy(windows, at, list, size);
      return size + ROW;
    }
    double from = from(list, last);
    double to = to(windows, at);
    if (to - from(windows, at) > to(list, last) - from) {
      copy(windows, at, list, last);
    }
    setStretch(list, last, from, to);
    return size;
  }

  private boolean continues(double[] list, int last, double[] windows, int at, double length) {
    double slack = FLAT * (Math.abs(windows[at + 2]) + Math.abs(windows[at + 3]) + length);
    return Math.abs(list[last + 3] - windows[at + 3]) <= slack
        && Math.abs(list[last + 2] - windows[at + 2])
            <= (sources.isSegment(source(windows, at)) ? FLAT : slack)
        && from(windows, at) - to(list, last) <= slack;
  }
}
