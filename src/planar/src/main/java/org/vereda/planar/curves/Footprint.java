package org.vereda.planar.curves;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Internal;
import org.vereda.planar.space.Vector3;

/** Boxes for a spatial index: things that meet in the geometry of a family have boxes that meet. */
@Internal
public final class Footprint {
  private Footprint() {}

  /** A box for the segments from each vertex to the next, and for what they enclose. */
  public static Envelope of(LineFamily family, Coordinate... vertices) {
    Envelope box = CoordinateArrays.envelope(vertices);
    if (family.equals(LineFamily.straight()) || vertices.length == 0) {
      return box;
    }
    // No point of a segment is farther from the nearer end than half its length.
    double bulge = 0;
    for (int i = 1; i < vertices.length; i++) {
      bulge = Math.max(bulge, 0.51 * family.distance(vertices[i - 1], vertices[i]));
    }
    if (family instanceof Globe globe) {
      return ofCap(globe, vertices, bulge / Globe.RADIUS);
    }
    box.expandBy(bulge);
    return box;
  }

  /** A cap about the first vertex, seen from far above the north pole: a view without a seam. */
  private static Envelope ofCap(Globe globe, Coordinate[] vertices, double bulge) {
    Vector3 middle = Directions.of(globe.place(vertices[0])).unit();
    double spread = 0;
    for (Coordinate vertex : vertices) {
      spread = Math.max(spread, middle.angleTo(Directions.of(globe.place(vertex))));
    }
    double radius = spread + bulge + Hemisphere.MARGIN;
    Envelope box = new Envelope(new Coordinate(middle.x(), middle.y()));
    box.expandBy(radius < Math.PI / 2 ? radius : 2);
    return box;
  }
}
