package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.vereda.Progress;

/** Gives each hole to the innermost shell around it. */
final class PolygonAssembler {
  private static final class Shell {
    final int rank;
    final LinearRing ring;
    final List<LinearRing> holes = new ArrayList<>(0);

    /** It builds its index when first asked, which most shells never are. */
    private final IndexedPointInAreaLocator locator;

    Shell(int rank, LinearRing ring) {
      this.rank = rank;
      this.ring = ring;
      locator = new IndexedPointInAreaLocator(ring);
    }

    /** A hole touches a shell around it at one point at most. */
    boolean surrounds(LinearRing hole) {
      int location = locator.locate(hole.getCoordinateN(0));
      if (location == Location.BOUNDARY) {
        location = locator.locate(hole.getCoordinateN(1));
      }
      return location == Location.INTERIOR;
    }
  }

  private PolygonAssembler() {}

  static MultiPolygon assemble(Ring[] rings, GeometryFactory factory, Progress progress) {
    Arrays.parallelSort(rings);
    List<Shell> shells = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    for (Ring ring : rings) {

      if (ring.isShell) {
        shells.add(new Shell(shells.size(), ring.line));
      } else {
        holes.add(ring.line);
      }
    }
    if (shells.size() == 1) {
      shells.get(0).holes.addAll(holes);
    } else if (!holes.isEmpty()) {
      distribute(holes, shells, progress);
    }
    return factory.createMultiPolygon(
        shells.stream()
            .map(shell -> factory.createPolygon(shell.ring, shell.holes.toArray(LinearRing[]::new)))
            .toArray(Polygon[]::new));
  }

  private static void distribute(List<LinearRing> holes, List<Shell> shells, Progress progress) {
    STRtree index = new STRtree();
    shells.forEach(shell -> index.insert(shell.ring.getEnvelopeInternal(), shell));
    List<Shell> candidates = new ArrayList<>();
    for (int i = 0; i < holes.size(); i++) {
      progress.report((double) i / holes.size());
      LinearRing hole = holes.get(i);
      Envelope bounds = hole.getEnvelopeInternal();
      candidates.clear();
      index.query(bounds, shell -> candidates.add((Shell) shell));
      candidates.removeIf(shell -> !shell.ring.getEnvelopeInternal().covers(bounds));
      candidates.sort(Comparator.comparingInt(shell -> shell.rank));
      // Some shell surrounds the hole, so the last one to be tried needs no test.
      int choice = candidates.size() - 1;
      while (choice > 0 && !candidates.get(choice).surrounds(hole)) {
        choice--;
      }
      candidates.get(choice).holes.add(hole);
    }
  }
}
