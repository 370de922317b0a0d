package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.vereda.Progress;
import org.vereda.planar.collect.IndexSort;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.tiles.Parallel;

/**
 * Gives each hole to the innermost shell around it. In the order of rings that is the last such
 * shell, and it comes before the hole.
 */
final class PolygonAssembler {
  private static final int NONE = -1;
  private static final int SHELLS_PER_TASK = 8192;
  private static final LinearRing[] NO_HOLES = {};

  private final List<TracedRing> shells = new ArrayList<>();
  private final List<TracedRing> holes = new ArrayList<>();

  /** By shell: the first hole that comes after it. */
  private final IntList nextHoles = new IntList();

  private final Map<Integer, IndexedPointInAreaLocator> locators = new HashMap<>();

  private PolygonAssembler(TracedRing[] rings) {
    double[] lefts = new double[rings.length];
    Arrays.setAll(lefts, ring -> rings[ring].minX);
    for (int place : IndexSort.order(lefts, rings.length, (a, b) -> rings[a].compareTo(rings[b]))) {
      TracedRing ring = rings[place];
      if (ring.isShell) {
        shells.add(ring);
        nextHoles.add(holes.size());
      } else {
        holes.add(ring);
      }
    }
  }

  /** The polygons on the left of pieces that meet only at their ends. */
  static MultiPolygon assemble(Segments pieces, GeometryFactory factory) {
    return assemble(RingTracer.trace(pieces, factory, Progress.NONE), factory, Progress.NONE);
  }

  static MultiPolygon assemble(TracedRing[] rings, GeometryFactory factory, Progress progress) {
    PolygonAssembler assembler = new PolygonAssembler(rings);
    return factory.createMultiPolygon(assembler.polygons(assembler.parents(progress), factory));
  }

  /**
   * Offers the holes to the shells, the last shell first. Some shell surrounds each hole, so one
   * that fits by its box is put to the test only when another fits too.
   */
  private int[] parents(Progress progress) {
    int[] parents = new int[holes.size()];
    boolean[] proven = new boolean[holes.size()];
    Arrays.fill(parents, NONE);
    for (int shell = shells.size() - 1, work = 0; shell >= 0; shell--) {
      TracedRing outer = shells.get(shell);
      for (int hole = nextHoles.get(shell); hole < holes.size(); hole++) {
        TracedRing inner = holes.get(hole);
        if (inner.minX > outer.maxX) {
          break;
        }
        if (work++ % 1024 == 0) {
          progress.report(1 - (double) shell / shells.size());
        }
        if (!proven[hole] && outer.boxCovers(inner)) {
          proven[hole] = parents[hole] != NONE && surrounds(parents[hole], inner.line);
          parents[hole] = proven[hole] ? parents[hole] : shell;
        }
      }
    }
    return parents;
  }

  /** A hole touches a shell around it at one point at most. */
  private boolean surrounds(int shell, LinearRing hole) {
    IndexedPointInAreaLocator locator =
        locators.computeIfAbsent(shell, key -> new IndexedPointInAreaLocator(shells.get(key).line));
    int location = locator.locate(hole.getCoordinateN(0));
    if (location == Location.BOUNDARY) {
      location = locator.locate(hole.getCoordinateN(1));
    }
    return location == Location.INTERIOR;
  }

  private Polygon[] polygons(int[] parents, GeometryFactory factory) {
    int[] counts = new int[shells.size()];
    for (int parent : parents) {
      counts[parent]++;
    }
    LinearRing[][] holesByShell = new LinearRing[shells.size()][];
    Arrays.setAll(
        holesByShell, shell -> counts[shell] == 0 ? NO_HOLES : new LinearRing[counts[shell]]);
    for (int hole = holes.size() - 1; hole >= 0; hole--) {
      holesByShell[parents[hole]][--counts[parents[hole]]] = holes.get(hole).line;
    }
    Polygon[] polygons = new Polygon[shells.size()];
    Parallel.inBatches(
        polygons.length,
        SHELLS_PER_TASK,
        (from, to) -> {
          for (int shell = from; shell < to; shell++) {
            polygons[shell] = factory.createPolygon(shells.get(shell).line, holesByShell[shell]);
          }
        });
    return polygons;
  }
}
