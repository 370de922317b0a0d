package org.vereda.planar.circles;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.vereda.Progress;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.predicates.Predicates;

/** Makes geometry from lists of x and y. Coordinates stay packed, for there can be many. */
final class Shapes {
  static final GeometryFactory FACTORY = new GeometryFactory();

  private Shapes() {}

  static LineString line(DoubleList points) {
    return FACTORY.createLineString(new PackedCoordinateSequence.Double(points.toArray(), 2, 0));
  }

  /** Closes the points, and pads a ring of fewer than three with its first. */
  static LinearRing ring(DoubleList points) {
    double[] closed = new double[Math.max(points.size() + 2, 8)];
    Arrays.setAll(closed, i -> points.get(i < points.size() ? i : i % 2));
    return FACTORY.createLinearRing(new PackedCoordinateSequence.Double(closed, 2, 0));
  }

  /** The first ring is the shell. */
  static Polygon polygon(List<LinearRing> rings) {
    return rings.isEmpty()
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(
            rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
  }

  static MultiPolygon multiPolygon(List<Polygon> polygons) {
    return FACTORY.createMultiPolygon(polygons.toArray(Polygon[]::new));
  }

  /** The ground that some rings wind round, however they cross or touch. */
  static MultiPolygon valid(List<LinearRing> rings, Progress progress) {
    return repaired(multiPolygon(List.of(polygon(rings))), progress);
  }

  /** The ground within a ring that would be convex but for rounding. */
  static MultiPolygon enclosedBy(DoubleList ring) {
    if (ring.size() < 6) {
      return FACTORY.createMultiPolygon();
    }
    MultiPolygon cell = multiPolygon(List.of(FACTORY.createPolygon(ring(ring))));
    return isConvex(ring) ? cell : repaired(cell, Progress.NONE);
  }

  /** Whether a ring turns left at every vertex, and goes round just once. */
  private static boolean isConvex(DoubleList ring) {
    int easternEnds = 0;
    for (int a = 0; a < ring.size(); a += 2) {
      int b = (a + 2) % ring.size();
      int c = (a + 4) % ring.size();
      if (Predicates.orientation(
              ring.get(a),
              ring.get(a + 1),
              ring.get(b),
              ring.get(b + 1),
              ring.get(c),
              ring.get(c + 1))
          <= 0) {
        return false;
      }
      easternEnds += ring.get(a) < ring.get(b) && ring.get(b) >= ring.get(c) ? 1 : 0;
    }
    return easternEnds == 1;
  }

  static MultiPolygon repaired(MultiPolygon drawn, Progress progress) {
    return Overlay.of(List.of(drawn))
        .withFillRule(FillRule.NON_ZERO)
        .withProgress(progress)
        .polygons();
  }
}
