package org.vereda.planar.overlay;

import org.vereda.Progress;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.noding.SnapNoder;

/** Turns an exact boundary with rounded ends into one whose pieces meet only at their ends. */
final class Rounding {
  private Rounding() {}

  /**
   * @param ulp that of the result's largest coordinate, if these pieces are not all of it
   * @param inputVertices these win where they are merged with a crossing
   */
  static Segments clean(
      Segments pieces,
      double gridSize,
      double ulp,
      SnapNoder.Anchors inputVertices,
      Progress progress) {
    SnapNoder.Noded noded =
        SnapNoder.nodeOnGrid(pieces, gridSize, ulp, inputVertices, progress.part(0, 0.7));
    return noded.wasClean() ? pieces : outline(noded.segments(), progress.part(0.7, 1));
  }

  /**
   * The boundary of what noded cycles wind around anticlockwise. Noding may have folded a sliver
   * flat or turned it over, and this leaves it out. Noded segments give no new crossing to round.
   */
  private static Segments outline(Segments noded, Progress progress) {
    Chains chains = new Chains(2 * noded.size());
    for (int i = 0; i < noded.size(); i++) {
      chains.addEdge(
          noded.startX(i), noded.startY(i), noded.endX(i), noded.endY(i), 1, RingGroup.merged(0));
    }
    return new Boundary(chains, Selection.union(FillRule.NON_ZERO), progress).segments(found -> {});
  }
}
