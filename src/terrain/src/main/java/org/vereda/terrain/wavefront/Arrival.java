package org.vereda.terrain.wavefront;

import org.vereda.terrain.tin.Tin;

/** The best of the last steps offered for reaching one position. */
final class Arrival {
  double cost;
  int source;

  // Where the last step began, and in which face.
  int face;
  double fromX;
  double fromY;

  /** The cost at the beginning of the last step, or NaN if that is the source itself. */
  double costBefore;

  void clear() {
    cost = Double.POSITIVE_INFINITY;
    source = Integer.MAX_VALUE;
    face = Tin.NONE;
  }

  boolean exists() {
    return face != Tin.NONE;
  }

  void offerStart(double total, int fromSource, int inFace, double x, double y) {
    offer(total, fromSource, inFace, x, y, Double.NaN);
  }

  void offer(double total, int fromSource, int inFace, double x, double y, double before) {
    if (total < Double.POSITIVE_INFINITY && Labels.beats(total, fromSource, cost, source)) {
      cost = total;
      source = fromSource;
      face = inFace;
      fromX = x;
      fromY = y;
      costBefore = before;
    }
  }
}
