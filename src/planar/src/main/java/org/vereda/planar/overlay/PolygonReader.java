package org.vereda.planar.overlay;

import java.util.List;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;
import org.vereda.Progress;

/** Turns the geometries of one operand into chains, with an owner for each polygon. */
final class PolygonReader {
  /** Beyond this, an area would overflow. */
  static final double LARGEST = 1e150;

  private final Chains chains;
  private final int operand;
  private int polygons;
  private double[] ring = new double[64];

  private PolygonReader(int vertices, int operand) {
    // A vertex between two chains is in both.
    chains = new Chains(vertices + vertices / 4);
    this.operand = operand;
  }

  static Chains read(List<Geometry> geometries, int operand, Progress progress) {
    int vertices = geometries.stream().mapToInt(Geometry::getNumPoints).sum();
    PolygonReader reader = new PolygonReader(vertices, operand);
    for (int i = 0; i < geometries.size(); i++) {
      if (i % 1024 == 0) {
        progress.report((double) i / geometries.size());
      }
      reader.add(geometries.get(i));
    }
    return reader.chains;
  }

  private void add(Geometry geometry) {
    if (geometry instanceof Polygon polygon) {
      int owner = Owner.polygon(operand, polygons++);
      addRing(polygon.getExteriorRing().getCoordinateSequence(), owner);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        addRing(polygon.getInteriorRingN(i).getCoordinateSequence(), owner);
      }
    } else if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        add(geometry.getGeometryN(i));
      }
    } else if (!geometry.isEmpty()) {
      throw new BadInputException(
          "there is a %s at (%s, %s). Give only polygons."
              .formatted(
                  geometry.getGeometryType(),
                  geometry.getCoordinate().x,
                  geometry.getCoordinate().y));
    }
  }

  private void addRing(CoordinateSequence points, int owner) {
    int size = points.size();
    if (ring.length < 2 * size) {
      ring = new double[Math.max(2 * size, 2 * ring.length)];
    }
    int end = 0;
    for (int i = 0; i < size; i++) {
      // Adding zero turns minus zero into zero, so that equal points have equal bits.
      double x = points.getX(i) + 0.0;
      double y = points.getY(i) + 0.0;
      if (!(Math.abs(x) <= LARGEST && Math.abs(y) <= LARGEST)) {
        throw new BadInputException(
            "there is a vertex at (%s, %s). Give coordinates between -1e150 and 1e150."
                .formatted(x, y));
      }
      if (end == 0 || x != ring[end - 2] || y != ring[end - 1]) {
        ring[end++] = x;
        ring[end++] = y;
      }
    }
    chains.addRing(ring, end / 2, owner);
  }
}
