package org.vereda.terrain.tracer;

import org.locationtech.jts.geom.Coordinate;

/** The stretch of a cut that bounds a patch, which lies on its left. */
record Side(SampledEdge cut, int from, int to) {
  static Side along(SampledEdge cut) {
    return new Side(cut, 0, SampledEdge.END);
  }

  Coordinate start() {
    return cut.point(from);
  }

  int startLabel() {
    return cut.label(from);
  }

  int middle() {
    return (from + to) >>> 1;
  }

  /** Whether there is a position left between the ends. */
  boolean canHalve() {
    return Math.abs(to - from) > 1;
  }

  Side firstHalf() {
    return new Side(cut, from, middle());
  }

  Side secondHalf() {
    return new Side(cut, middle(), to);
  }

  Side reversed() {
    return new Side(cut, to, from);
  }
}
