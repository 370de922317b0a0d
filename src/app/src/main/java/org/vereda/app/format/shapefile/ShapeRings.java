package org.vereda.app.format.shapefile;

import java.util.ArrayList;
import java.util.List;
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
          new ArrayList<>(List.of(ring)), clockwiseArea(ring), new IndexedPointInAreaLocator(ring));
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

  /** Each hole goes to the smallest shell around it. One with no shell is a shell itself. */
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
        shells.add(new Shell(hole));
      } else {
        smallest.rings().add(hole);
      }
    }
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
