package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.List;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.Rings;
import org.vereda.planar.sweep.Segment;
import org.vereda.planar.sweep.Sweep;

/** Whether a ring never meets itself (§3.3). The sweep ends at the first meeting: O(n log n). */
final class Simplicity {
  private Simplicity() {}

  static <P> boolean holdsFor(Plane<P> plane, List<P> ring) {
    List<Segment<P>> edges = new ArrayList<>();
    for (int i = 0; i < ring.size(); i++) {
      edges.add(new Segment<>(Rings.at(ring, i - 1), ring.get(i)));
    }
    for (Sweep.Stop<P, Segment<P>> stop : new Sweep<>(plane, edges)) {
      // A vertex has its own two edges. An edge that passes through counts as two more.
      if (stop.arriving().size() + stop.leaving().size() != 2) {
        return false;
      }
    }
    return ring.size() > 2;
  }
}
