package org.vereda.terrain.tracer;

import org.locationtech.jts.geom.Coordinate;

/** The stretch of a cut that bounds a patch, which lies on its left. */
record PatchSide(SampledEdge cut, int from, int to) {
  static PatchSide along(SampledEdge cut) {
    return new PatchSide(cut, 0, SampledEdge.END);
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

  PatchSide firstHalf() {
    return new PatchSide(cut, from, middle());
  }

  PatchSide secondHalf() {
    return new PatchSide(cut, middle(), to);
  }

  PatchSide reversed() {
    return new PatchSide(cut, to, from);
  }
}
