package org.vereda.app.format.shapefile;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.vereda.app.format.layer.Geometries;

/** A shapefile's rings say only by their direction what they are: shells run clockwise. */
final class ShapeRings {
  private record Shell(List<LinearRing> rings, double area, IndexedPointInAreaLocator locator) {
    Shell(LinearRing ring) {
      this(
          new ArrayList<>(List.of(ring)),
          Math.abs(clockwiseArea(ring)),
          new IndexedPointInAreaLocator(ring));
    }

    boolean holds(LinearRing hole) {
      if (!rings.get(0).getEnvelopeInternal().covers(hole.getEnvelopeInternal())) {
        return false;
      }
      // A hole may touch its shell, so the first vertex off the shell decides.
      for (int i = 0; i < hole.getNumPoints(); i++) {
        int location = locator.locate(hole.getCoordinateN(i));
        if (location != Location.BOUNDARY) {
          return location == Location.INTERIOR;
        }
      }
      return true;
    }
  }

  private ShapeRings() {}

  /** Each hole goes to the smallest shell around it. If one has none, directions mean nothing. */
  static List<Polygon> assemble(List<LinearRing> rings) {
    if (rings.size() == 1) {
      return List.of(Geometries.polygon(rings));
    }
    List<Shell> shells = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    STRtree index = new STRtree();
    for (LinearRing ring : rings) {
      if (clockwiseArea(ring) >= 0) {
        Shell shell = new Shell(ring);
        shells.add(shell);
        index.insert(ring.getEnvelopeInternal(), shell);
      } else {
        holes.add(ring);
      }
    }
    for (LinearRing hole : holes) {
      Shell smallest = null;
      for (Object candidate : index.query(hole.getEnvelopeInternal())) {
        Shell shell = (Shell) candidate;
        if ((smallest == null || shell.area() < smallest.area()) && shell.holds(hole)) {
          smallest = shell;
        }
      }
      if (smallest == null) {
        return byNesting(rings);
      }
      smallest.rings().add(hole);
    }
    return polygons(shells);
  }

  /** A ring is a hole if the smallest ring around it is a shell. */
  private static List<Polygon> byNesting(List<LinearRing> rings) {
    List<Shell> all = rings.stream().map(Shell::new).toList();
    STRtree index = new STRtree();
    all.forEach(ring -> index.insert(ring.rings().get(0).getEnvelopeInternal(), ring));
    Set<Shell> holes = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Shell ring : all.stream().sorted(comparingDouble(it -> -it.area())).toList()) {
      LinearRing outline = ring.rings().get(0);
      List<?> near = index.query(outline.getEnvelopeInternal());
      near.stream()
          .map(Shell.class::cast)
          .filter(other -> other.area() > ring.area() && other.holds(outline))
          .min(comparingDouble(Shell::area))
          .filter(around -> !holes.contains(around))
          .ifPresent(
              around -> {
                around.rings().add(outline);
                holes.add(ring);
              });
    }
    return polygons(all.stream().filter(ring -> !holes.contains(ring)).toList());
  }

  private static List<Polygon> polygons(List<Shell> shells) {
    return shells.stream().map(shell -> Geometries.polygon(shell.rings())).toList();
  }

  /** A polygon's rings, each turned the way that a shapefile wants it. */
  static List<LinearRing> directed(Polygon polygon) {
    List<LinearRing> rings = Geometries.rings(polygon);
    for (int i = 0; i < rings.size(); i++) {
      if ((clockwiseArea(rings.get(i)) >= 0) != (i == 0)) {
        rings.set(i, rings.get(i).reverse());
      }
    }
    return rings;
  }

  private static double clockwiseArea(LinearRing ring) {
    return Area.ofRingSigned(ring.getCoordinateSequence());
  }
}
