package org.vereda.planar.classic;

import static org.vereda.planar.classic.MonotonePiece.LOWER;
import static org.vereda.planar.classic.MonotonePiece.UPPER;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.Rings;
import org.vereda.planar.sweep.Segment;
import org.vereda.planar.sweep.Sweep;

/**
 * Cuts a polygon into monotone pieces in one sweep, after Lee and Preparata: O(n log n).
 *
 * <p>On the sweep line, the gaps between edges are inside and outside by turns, and each inside gap
 * grows a piece. A vertex that splits a gap is joined to the gap's last vertex. One that merges two
 * gaps is joined to the next.
 */
final class MonotonePartition<P> {
  /** The edges, the diagonals and the pieces, as measured. */
  static final long BYTES_PER_VERTEX = 550;

  private final List<MonotonePiece<P>> pieces = new ArrayList<>();

  /** Holds two pieces while a vertex that merged them waits for the next, and else one. */
  private record Gap<P>(MonotonePiece<P> lower, MonotonePiece<P> upper) {
    Gap(MonotonePiece<P> only) {
      this(only, only);
    }

    boolean isMerging() {
      return lower != upper;
    }
  }

  private static final class Edge<P> extends Segment<P> {
    /** Null if that is outside. */
    @Nullable Gap<P> above;

    Edge(P from, P to) {
      super(from, to);
    }
  }

  private MonotonePartition() {}

  /** The pieces of what an odd number of the rings enclose. They may touch, cross and overlap. */
  static <P> List<MonotonePiece<P>> of(Plane<P> plane, List<List<P>> rings) {
    List<Edge<P>> edges = new ArrayList<>();
    for (List<P> ring : rings) {
      for (int i = 0; i < ring.size(); i++) {
        edges.add(new Edge<>(Rings.at(ring, i - 1), ring.get(i)));
      }
    }
    MonotonePartition<P> partition = new MonotonePartition<>();
    new Sweep<>(plane, edges).forEach(partition::pass);
    return partition.pieces;
  }

  private void pass(Sweep.Stop<P, Edge<P>> stop) {
    P point = stop.point();
    Edge<P> floor = stop.below();
    List<Edge<P>> arriving = stop.arriving();
    List<Edge<P>> leaving = stop.leaving();

    // The pieces that go on under and over the point.
    Gap<P> gapUnder = floor == null ? null : floor.above;
    MonotonePiece<P> under = null;
    MonotonePiece<P> over = null;
    if (!arriving.isEmpty()) {
      Gap<P> gapOver = arriving.get(arriving.size() - 1).above;
      under = gapUnder == null ? null : extend(gapUnder, point, UPPER);
      over = gapOver == null ? null : extend(gapOver, point, LOWER);
      for (Edge<P> edge : arriving.subList(0, arriving.size() - 1)) {
        if (edge.above != null) {
          finish(extend(edge.above, point, LOWER));
        }
      }
    } else if (gapUnder != null) {
      Gap<P> halves = split(gapUnder, point);
      under = halves.lower;
      over = halves.upper;
    }

    if (floor != null && under != null) {
      floor.above = new Gap<>(under, leaving.isEmpty() && over != null ? over : under);
    }
    boolean isInside = under != null;
    for (Edge<P> edge : leaving) {
      isInside = !isInside;
      edge.above = isInside ? new Gap<>(new MonotonePiece<>(point)) : null;
    }
    if (over != null && !leaving.isEmpty()) {
      leaving.get(leaving.size() - 1).above = new Gap<>(over);
    }
  }

  /** Adds a vertex to one side of a gap, and returns the piece that goes on from there. */
  private MonotonePiece<P> extend(Gap<P> gap, P point, int side) {
    if (gap.isMerging()) {
      finish((side == LOWER ? gap.lower : gap.upper).add(point, side));
    }
    return (side == LOWER ? gap.upper : gap.lower).add(point, side);
  }

  /** The pieces under and over a vertex that appears in the middle of a gap. */
  private Gap<P> split(Gap<P> gap, P point) {
    MonotonePiece<P> lower = gap.lower;
    MonotonePiece<P> upper = gap.upper;
    if (!gap.isMerging() && lower.lastSide() == LOWER) {
      lower = new MonotonePiece<>(upper.last());
    } else if (!gap.isMerging()) {
      upper = new MonotonePiece<>(lower.last());
    }
    return new Gap<>(lower.add(point, UPPER), upper.add(point, LOWER));
  }

  private void finish(MonotonePiece<P> piece) {
    if (piece.hasArea()) {
      pieces.add(piece);
    }
  }
}
