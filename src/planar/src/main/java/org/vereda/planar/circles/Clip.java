package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.vereda.Internal;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.overlay.Overlay;

/** Cuts many small cells to one valid region, which may have far more vertices than they do. */
@Internal
public final class Clip {
  private final PreparedGeometry region;
  private final List<LineString> rings = new ArrayList<>();

  public Clip(Geometry region) {
    this.region = PreparedGeometryFactory.prepare(region);
    LinearComponentExtracter.getLines(region, rings);
  }

  public MultiPolygon apply(MultiPolygon cell) {
    Geometry around = cell.getEnvelope();
    if (cell.isEmpty() || region.containsProperly(around)) {
      return cell;
    } else if (!region.intersects(around)) {
      return Shapes.FACTORY.createMultiPolygon();
    }
    Envelope box = cell.getEnvelopeInternal();
    List<LinearRing> near = new ArrayList<>();
    for (LineString ring : rings) {
      if (ring.getEnvelopeInternal().intersects(box)) {
        near.add(shortened(ring.getCoordinateSequence(), box));
      }
    }
    return Overlay.intersection(cell, Shapes.polygon(near));
  }

  /** The same ring within a box. It takes short cuts wherever it stays beyond one of its sides. */
  private static LinearRing shortened(CoordinateSequence ring, Envelope box) {
    DoubleList kept = new DoubleList();
    int lastKept = 0;
    for (int i = 0; i + 1 < ring.size(); i++) {
      int sides = sidesBeyond(ring, i, box);
      if ((lastKept & sides & sidesBeyond(ring, i + 1, box)) == 0) {
        kept.add(ring.getX(i));
        kept.add(ring.getY(i));
        lastKept = sides;
      }
    }
    return Shapes.ring(kept);
  }

  private static int sidesBeyond(CoordinateSequence ring, int vertex, Envelope box) {
    double x = ring.getX(vertex);
    double y = ring.getY(vertex);
    return (x < box.getMinX() ? 1 : 0)
        | (x > box.getMaxX() ? 2 : 0)
        | (y < box.getMinY() ? 4 : 0)
        | (y > box.getMaxY() ? 8 : 0);
  }
}
