package org.vereda.planar.clipping;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.vereda.Progress;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.ProgressPlane;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Operation;
import org.vereda.planar.overlay.Overlay;

/** Ways to combine two regions of n vertices with k crossings, each in O((n + k) log n). */
public enum BooleanMethod {
  /** Martínez, Ogayar, Jiménez and Rueda's sweep. It takes any input. */
  MARTINEZ,
  /**
   * Foster, Hormann and Popa's. It refuses a region that touches itself on the other's boundary.
   */
  FOSTER,
  /** Greiner and Hormann's. It refuses a vertex of one region on the other's boundary. */
  GREINER_HORMANN;

  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** An operation on two geometries, whose polygons are filled even-odd. */
  public MultiPolygon apply(Geometry a, Operation operation, Geometry b) {
    return apply(List.of(a), operation, List.of(b), FillRule.EVEN_ODD, Progress.NONE);
  }

  /** An operation on the union of some geometries and the union of some others. */
  public MultiPolygon apply(
      Collection<? extends Geometry> a,
      Operation operation,
      Collection<? extends Geometry> b,
      FillRule fillRule,
      Progress progress) {
    MultiPolygon first = valid(a, fillRule, progress.part(0, 0.05));
    MultiPolygon second = valid(b, fillRule, progress.part(0.05, 0.1));
    int vertices = first.getNumPoints() + second.getNumPoints();
    Plane<?> plane = ProgressPlane.straight(progress.part(0.1, 0.9), vertices);
    LinearRing[] rings = rings(plane, first, operation, second);
    Polygon all =
        rings.length == 0
            ? FACTORY.createPolygon()
            : FACTORY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
    MultiPolygon result = valid(List.of(all), FillRule.EVEN_ODD, progress.part(0.9, 1));
    result.setSRID(first.getSRID());
    return result;
  }

  /** The result is what an odd number of these enclose. */
  private <P> LinearRing[] rings(Plane<P> plane, Geometry a, Operation operation, Geometry b) {
    List<List<P>> rings =
        switch (this) {
          case MARTINEZ -> Martinez.rings(plane, a, operation, b);
          case FOSTER -> Foster.label(new LinkedRings<>(plane, a, b)).trace(operation);
          case GREINER_HORMANN ->
              GreinerHormann.label(new LinkedRings<>(plane, a, b)).trace(operation);
        };
    return rings.stream()
        .filter(ring -> ring.size() > 2)
        .map(ring -> closed(plane.positions(ring)))
        .toArray(LinearRing[]::new);
  }

  /** What some geometries cover, with the inside on the left of every ring. */
  private static MultiPolygon valid(
      Collection<? extends Geometry> geometries, FillRule fillRule, Progress progress) {
    return Overlay.of(geometries).withFillRule(fillRule).withProgress(progress).polygons();
  }

  private static LinearRing closed(List<Coordinate> ring) {
    Coordinate[] closed = ring.toArray(new Coordinate[ring.size() + 1]);
    closed[ring.size()] = closed[0];
    return FACTORY.createLinearRing(closed);
  }
}
