package org.vereda.terrain.path;

import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * A segment that a path must pass through, and where it does so now.
 *
 * @param halfEdge the edge that the segment is part of, or {@link Tin#NONE}
 * @param share how far along the segment the path passes
 */
record Portal(Leg segment, int halfEdge, double share) {
  static Portal fixed(double x, double y) {
    return new Portal(Leg.at(Tin.NONE, x, y), Tin.NONE, 0);
  }

  static Portal onEdge(Tin tin, int halfEdge, double x, double y) {
    Leg edge = Leg.of(tin, halfEdge);
    return new Portal(edge, halfEdge, edge.nearest(x, y));
  }

  boolean isFixed() {
    return segment.isPoint();
  }

  double x() {
    return segment.x(share);
  }

  double y() {
    return segment.y(share);
  }

  /** This portal, cut short at a position so that the path stays on its present side of it. */
  Portal stoppingAt(double x, double y) {
    double cut = segment.nearest(x, y);
    Leg part = share < cut ? segment.part(0, cut) : segment.part(cut, 1);
    return new Portal(part, halfEdge, part.nearest(x(), y()));
  }
}
