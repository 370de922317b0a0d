package org.vereda.planar.dissolve;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineSegment;

/**
 * An edge of a fragment that lies on a cut between tiles.
 *
 * @param axis 0 if the cut is at some x, and 1 if at some y
 * @param from where the edge starts along the cut, which is before it ends
 * @param isBeyond whether the fragment lies on the side of greater x or y
 */
public record Seam(long fragment, int axis, double cut, double from, double to, boolean isBeyond)
    implements Serializable {
  /** Hands over the pairs of seams on one cut that face each other for some length. */
  public static void match(List<Seam> onOneCut, BiConsumer<Seam, Seam> action) {
    // Seams on one side do not overlap, so only the latest of each side can reach the next.
    @Nullable Seam[] latest = new Seam[2];
    for (Seam seam : onOneCut.stream().sorted(Comparator.comparingDouble(Seam::from)).toList()) {
      Seam facing = latest[seam.isBeyond ? 0 : 1];
      if (facing != null && facing.to > seam.from) {
        action.accept(facing, seam);
      }
      latest[seam.isBeyond ? 1 : 0] = seam;
    }
  }

  public LineSegment edge() {
    return axis == 0 ? new LineSegment(cut, from, cut, to) : new LineSegment(from, cut, to, cut);
  }
}
