package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.Parallel;

/** Turns the polygons of one operand into chains, with a group for each polygon. */
final class PolygonReader {
  /** Beyond this, an area would overflow. */
  static final double LARGEST = 1e150;

  private static final int POLYGONS_PER_TASK = 512;

  private final Chains chains;

  private double[] ring = new double[64];

  private PolygonReader(int vertices) {
    // A vertex between two chains is in both. Room to spare costs little in a small layer.
    chains = new Chains(vertices + Math.max(vertices / 4, Math.min(vertices * 2 / 3, 1 << 17)));
  }

  /** The polygons are numbered from the first number on. */
  static Chains read(List<Polygon> polygons, int operand, int firstNumber, Progress progress) {
    PolygonReader reader = new PolygonReader(vertexCount(polygons));
    for (int i = 0; i < polygons.size(); i++) {
      if (i % 1024 == 0) {
        progress.report((double) i / polygons.size());
      }
      Polygon polygon = polygons.get(i);
      for (int ring = 0; ring <= polygon.getNumInteriorRing(); ring++) {
        reader.addRing(ring(polygon, ring), RingGroup.polygon(operand, firstNumber + i));
      }
    }
    return reader.chains;
  }

  static int vertexCount(List<Polygon> polygons) {
    return Math.toIntExact(Parallel.sum(polygons, Polygon::getNumPoints));
  }

  /** The polygons that are not empty. Points and lines are refused. */
  static List<Polygon> polygons(List<? extends Geometry> geometries) {
    List<Polygon> polygons = new ArrayList<>(geometries.size());
    for (Geometry geometry : geometries) {
      add(geometry, polygons);
    }
    // Empty polygons are rare, and each is four pointers away from saying so.
    if (Parallel.sum(polygons, polygon -> polygon.isEmpty() ? 1 : 0) > 0) {
      polygons.removeIf(Polygon::isEmpty);
    }
    return polygons;
  }

  /** The minX, minY, maxX and maxY of each geometry. */
  static double[] boxes(List<? extends Geometry> geometries) {
    double[] boxes = new double[4 * geometries.size()];
    Parallel.inBatches(
        geometries.size(),
        POLYGONS_PER_TASK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            Box.of(Overlay.extent(geometries.get(i))).putAt(i, boxes);
          }
        });
    return boxes;
  }

  static void check(double x, double y) {
    if (!(Math.abs(x) <= LARGEST && Math.abs(y) <= LARGEST)) {
      throw new BadInputException(
          "there is a vertex at (%s, %s). Give coordinates between -1e150 and 1e150."
              .formatted(x, y));
    }
  }

  /** Ring 0 is the shell. */
  static CoordinateSequence ring(Polygon polygon, int ring) {
    return (ring == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(ring - 1))
        .getCoordinateSequence();
  }

  private static void add(Geometry geometry, List<Polygon> polygons) {
    if (geometry instanceof Polygon polygon) {
      polygons.add(polygon);
    } else if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        add(geometry.getGeometryN(i), polygons);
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

  private void addRing(CoordinateSequence points, int group) {
    int size = points.size();
    if (ring.length < 2 * size) {
      ring = new double[Math.max(2 * size, 2 * ring.length)];
    }
    chains.addRing(ring, copy(points, ring, 0), group);
  }

  /** Copies and checks points, without repeats, to a place in an array. Returns the place after. */
  static int copy(CoordinateSequence points, double[] xy, int first) {
    int end = 2 * first;
    for (int i = 0, size = points.size(); i < size; i++) {
      // Adding zero turns minus zero into zero, so that equal points have equal bits.
      double x = points.getX(i) + 0.0;
      double y = points.getY(i) + 0.0;
      check(x, y);
      if (i == 0 || x != xy[end - 2] || y != xy[end - 1]) {
        xy[end++] = x;
        xy[end++] = y;
      }
    }
    return end / 2;
  }
}
