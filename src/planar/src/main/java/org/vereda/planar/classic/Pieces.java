package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.Progress;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.ProgressPlane;
import org.vereda.planar.curves.Rings;

/**
 * Polygon decompositions: ways to cut polygons with straight edges, holes included, into
 * anticlockwise pieces that fill them exactly, in O(n log n). The pieces have the polygon's
 * vertices and no others, unless its rings cross: then it holds what an odd number of them enclose.
 */
public enum Pieces {
  TRIANGLES,
  /** Each meets any vertical line in one interval. */
  MONOTONE;

  /** The pieces of each polygon in a geometry. */
  public List<Polygon> of(Geometry geometry, Progress progress) {
    List<Polygon> pieces = new ArrayList<>();
    Coordinate[] vertices = geometry.getCoordinates();
    for (Coordinate vertex : vertices) {
      Rings.requireFinite(vertex);
    }
    Plane<?> plane = ProgressPlane.straight(progress, vertices.length);
    Rings.onlyPolygons(geometry).forEach(polygon -> cut(plane, polygon, pieces));
    return pieces;
  }

  /**
   * As {@link #of}, with the axes swapped: each piece meets any horizontal line in one interval.
   */
  public List<Polygon> alongY(Geometry geometry, Progress progress) {
    for (Coordinate vertex : geometry.getCoordinates()) {
      Rings.requireFinite(vertex);
    }
    // A quarter turn is exact, and keeps pieces anticlockwise.
    AffineTransformation back = new AffineTransformation(0, -1, 0, 1, 0, 0);
    return of(new AffineTransformation(0, 1, 0, -1, 0, 0).transform(geometry), progress).stream()
        .map(piece -> (Polygon) back.transform(piece))
        .toList();
  }

  private <P> void cut(Plane<P> plane, Polygon polygon, List<Polygon> pieces) {
    List<List<P>> rings = Rings.paths(polygon).stream().map(path -> Rings.of(plane, path)).toList();
    for (MonotonePiece<P> piece : MonotonePartition.of(plane, rings)) {
      for (List<P> ring : this == TRIANGLES ? piece.triangles(plane) : List.of(piece.ring())) {
        Coordinate[] closed = new Coordinate[ring.size() + 1];
        for (int i = 0; i < closed.length; i++) {
          closed[i] = plane.position(Rings.at(ring, i)).copy();
        }
        pieces.add(polygon.getFactory().createPolygon(closed));
      }
    }
  }
}
