package org.vereda.planar.clipping;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.ProgressPlane;
import org.vereda.planar.curves.Rings;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Measure;
import org.vereda.planar.tiles.Box;

/**
 * Silveira's union of polygons (§4.4 to 4.8): one sweep that holds no more than the N edges, and
 * gives the boundary piece by piece. With k meetings it takes O((N + k) log N) time.
 *
 * <p>With every polygon's inside on the left of its edges, the turns around a point count the
 * polygons that cover it, and a piece is on the boundary if none covers one of its sides. The
 * thesis finds that count in an augmented tree; here each edge keeps it. Passing edges that overlap
 * as one gives the pieces of the thesis's order for them (definition 72): none between polygons
 * that share an edge, and one for an edge that is repeated.
 */
public final class UnionSweep {
  private UnionSweep() {}

  /** The size and centroid of what some geometries cover. Their polygons need not be valid. */
  public static Measure measure(
      Collection<? extends Geometry> geometries,
      FillRule fillRule,
      GroundScale scale,
      Progress progress) {
    List<Polygon> polygons =
        geometries.stream().flatMap(it -> Rings.onlyPolygons(it).stream()).toList();
    Envelope extent = new Envelope();
    int vertices = 0;
    for (Polygon polygon : polygons) {
      // A hole of an invalid polygon may lie outside its shell, and so outside its envelope.
      for (Coordinate vertex : polygon.getCoordinates()) {
        Rings.requireFinite(vertex);
        extent.expandToInclude(vertex);
        vertices++;
      }
    }
    return Measure.of(
        boundary(ProgressPlane.straight(progress, 2 * vertices), polygons, fillRule),
        new Box(extent.getMinX(), extent.getMinY(), extent.getMaxX(), extent.getMaxY()),
        scale);
  }

  private static <P> Stream<LineSegment> boundary(
      Plane<P> plane, List<Polygon> polygons, FillRule fillRule) {
    BoundarySweep<P> union = new BoundarySweep<>(plane, (depth, unused) -> depth > 0);
    // The thesis takes simple polygons, anticlockwise. A first sweep makes any polygon as good.
    for (Polygon polygon : polygons) {
      new BoundarySweep<>(plane, (turns, unused) -> fillRule.encloses(turns))
          .addRings(polygon, true)
          .forEachPiece((from, to) -> union.add(from, to, true));
    }
    return Stream.of(union)
        .mapMulti(
            (sweep, pieces) ->
                sweep.forEachPiece(
                    (from, to) ->
                        pieces.accept(new LineSegment(plane.position(from), plane.position(to)))));
  }
}
