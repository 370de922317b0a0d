package org.vereda.planar.clipping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.Rings;
import org.vereda.planar.sweep.Segment;
import org.vereda.planar.sweep.Sweep;

/**
 * Cuts the edges of closed rings where they meet, and hands over the pieces that bound a region.
 *
 * <p>Going up the sweep line, an edge that runs to the right adds a turn around the points above
 * it, and one that runs to the left takes it away. So each piece learns what is on its two sides
 * from the edge just below it. Edges that overlap are passed as one, and give at most one piece.
 */
final class BoundarySweep<P> {
  /** Whether a point is in the region, given the turns around it of the rings of a and of b. */
  @FunctionalInterface
  interface Region {
    boolean holds(int turnsOfA, int turnsOfB);
  }

  private static final class Edge<P> extends Segment<P> {
    final boolean isOfA;

    // Around the points just above it.
    int turnsOfA;
    int turnsOfB;

    /** The start of its current piece, if that is on the boundary. */
    @Nullable P boundsSince;

    Edge(P from, P to, boolean isOfA) {
      super(from, to);
      this.isOfA = isOfA;
    }
  }

  private final Plane<P> plane;
  private final Region region;
  private final List<Edge<P>> edges = new ArrayList<>();

  BoundarySweep(Plane<P> plane, Region region) {
    this.plane = plane;
    this.region = region;
  }

  void add(P from, P to, boolean isOfA) {
    edges.add(new Edge<>(from, to, isOfA));
  }

  BoundarySweep<P> addRings(Geometry polygons, boolean areOfA) {
    for (Coordinate[] path : Rings.paths(polygons)) {
      List<P> ring = Rings.of(plane, path);
      for (int i = 0; i < ring.size(); i++) {
        add(ring.get(i), Rings.at(ring, i + 1), areOfA);
      }
    }
    return this;
  }

  /** The region is left of each piece. Pieces that meet share the very same point object. */
  void forEachPiece(BiConsumer<P, P> action) {
    for (Sweep.Stop<P, Edge<P>> stop : new Sweep<>(plane, edges)) {
      for (Edge<P> edge : stop.arriving()) {
        if (edge.boundsSince != null && holdsAbove(edge)) {
          action.accept(edge.boundsSince, stop.point());
        } else if (edge.boundsSince != null) {
          action.accept(stop.point(), edge.boundsSince);
        }
      }
      startPieces(stop.point(), stop.below(), stop.leaving());
    }
  }

  private void startPieces(P point, @Nullable Edge<P> floor, List<Edge<P>> leaving) {
    int turnsOfA = floor == null ? 0 : floor.turnsOfA;
    int turnsOfB = floor == null ? 0 : floor.turnsOfB;
    boolean holdsBelow = region.holds(turnsOfA, turnsOfB);
    for (int i = 0; i < leaving.size(); i++) {
      Edge<P> edge = leaving.get(i);
      int turn = edge.isForward() ? 1 : -1;
      turnsOfA += edge.isOfA ? turn : 0;
      turnsOfB += edge.isOfA ? 0 : turn;
      edge.turnsOfA = turnsOfA;
      edge.turnsOfB = turnsOfB;
      edge.boundsSince = null;
      boolean isOverlapped = i + 1 < leaving.size() && edge.isInLineWith(leaving.get(i + 1), plane);
      if (!isOverlapped && holdsAbove(edge) != holdsBelow) {
        edge.boundsSince = point;
        holdsBelow = !holdsBelow;
      }
    }
  }

  private boolean holdsAbove(Edge<P> edge) {
    return region.holds(edge.turnsOfA, edge.turnsOfB);
  }
}
