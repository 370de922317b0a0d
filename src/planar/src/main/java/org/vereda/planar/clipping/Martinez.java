package org.vereda.planar.clipping;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Geometry;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.overlay.Operation;

/**
 * The method of Martínez, Ogayar, Jiménez and Rueda. One sweep cuts the edges and selects the
 * pieces with the result on just one side. Those are then joined into rings.
 */
final class Martinez {
  private Martinez() {}

  static <P> List<List<P>> rings(Plane<P> plane, Geometry a, Operation operation, Geometry b) {
    List<P> starts = new ArrayList<>();
    IdentityHashMap<P, Deque<P>> exits = new IdentityHashMap<>();
    new BoundarySweep<>(plane, (inA, inB) -> operation.keeps(inA != 0, inB != 0))
        .addRings(a, true)
        .addRings(b, false)
        .forEachPiece(
            (from, to) -> {
              starts.add(from);
              exits.computeIfAbsent(from, unused -> new ArrayDeque<>(2)).add(to);
            });

    List<List<P>> rings = new ArrayList<>();
    for (P start : starts) {
      // As many pieces leave a point as enter it, so a walk can end only where it began.
      List<P> ring = new ArrayList<>();
      for (P at = start; at != null; at = Objects.requireNonNull(exits.get(at)).poll()) {
        ring.add(at);
      }
      if (ring.size() > 1) {
        rings.add(ring.subList(1, ring.size()));
      }
    }
    return rings;
  }
}
