package org.vereda.app.format.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.vereda.BadInputException;

/** Builds geometries from what files hold, which is less strict than JTS is. */
public final class Geometries {
  public static final GeometryFactory FACTORY = new GeometryFactory();

  private Geometries() {}

  /** Wraps x, y and perhaps z, point after point. A missing z is NaN. */
  public static PackedCoordinateSequence.Double points(double[] ordinates, int dimension) {
    for (int i = 0; i < ordinates.length; i += dimension) {
      checkFinite(ordinates[i], ordinates[i + 1]);
    }
    return new PackedCoordinateSequence.Double(ordinates, dimension, 0);
  }

  /** Packs points, with z if any has one. */
  public static PackedCoordinateSequence.Double points(List<Coordinate> points) {
    int dimension = points.stream().allMatch(point -> Double.isNaN(point.getZ())) ? 2 : 3;
    double[] ordinates = new double[dimension * points.size()];
    Arrays.setAll(
        ordinates,
        i ->
            i % dimension == 2
                ? points.get(i / 3).getZ()
                : points.get(i / dimension).getOrdinate(i % dimension));
    return points(ordinates, dimension);
  }

  static void checkFinite(double x, double y) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new BadInputException("a coordinate is not a finite number. Remove that feature.");
    }
  }

  /** Cuts a list of points into runs, each from the point of its start to the next one's. */
  public static List<PackedCoordinateSequence.Double> runs(
      double[] ordinates, int dimension, int[] starts) {
    List<PackedCoordinateSequence.Double> runs = new ArrayList<>();
    int count = ordinates.length / dimension;
    for (int i = 0; i < starts.length; i++) {
      int end = i + 1 < starts.length ? starts[i + 1] : count;
      Objects.checkFromToIndex(starts[i], end, count);
      runs.add(
          points(Arrays.copyOfRange(ordinates, dimension * starts[i], dimension * end), dimension));
    }
    return runs;
  }

  /** A line. One of a single point stays where it is. */
  public static LineString line(PackedCoordinateSequence.Double points) {
    return FACTORY.createLineString(points.size() == 1 ? backToStart(points) : points);
  }

  /** A ring, closed where the file left it open. */
  public static LinearRing ring(PackedCoordinateSequence.Double points) {
    PackedCoordinateSequence.Double ring = points;
    while (ring.size() > 0 && (ring.size() < 4 || !isClosed(ring))) {
      ring = backToStart(ring);
    }
    return FACTORY.createLinearRing(ring);
  }

  /** A polygon whose first ring is its shell. */
  public static Polygon polygon(List<LinearRing> given) {
    List<LinearRing> rings = given.stream().filter(ring -> !ring.isEmpty()).toList();
    return rings.isEmpty()
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(
            rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
  }

  /** The shell and then the holes, or nothing for an empty polygon. */
  public static List<LinearRing> rings(Polygon polygon) {
    List<LinearRing> rings = new ArrayList<>();
    if (!polygon.isEmpty()) {
      rings.add(polygon.getExteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        rings.add(polygon.getInteriorRingN(i));
      }
    }
    return rings;
  }

  /** The lines or rings of a geometry, in order, without the empty ones. */
  public static List<LineString> lines(Geometry geometry) {
    List<LineString> lines = new ArrayList<>();
    geometry.apply(
        (GeometryComponentFilter)
            part -> {
              if (part instanceof LineString line && !line.isEmpty()) {
                lines.add(line);
              }
            });
    return lines;
  }

  /** Whether any vertex has a height. */
  static boolean hasZ(Geometry geometry) {
    var search =
        new CoordinateSequenceFilter() {
          boolean found;

          @Override
          public void filter(CoordinateSequence points, int i) {
            found |= !Double.isNaN(points.getZ(i));
          }

          @Override
          public boolean isDone() {
            return found;
          }

          @Override
          public boolean isGeometryChanged() {
            return false;
          }
        };
    geometry.apply(search);
    return search.found;
  }

  private static boolean isClosed(CoordinateSequence points) {
    int last = points.size() - 1;
    return points.getX(0) == points.getX(last) && points.getY(0) == points.getY(last);
  }

  private static PackedCoordinateSequence.Double backToStart(
      PackedCoordinateSequence.Double points) {
    double[] ordinates = points.getRawCoordinates();
    int dimension = points.getDimension();
    double[] longer = Arrays.copyOf(ordinates, ordinates.length + dimension);
    System.arraycopy(ordinates, 0, longer, ordinates.length, dimension);
    return new PackedCoordinateSequence.Double(longer, dimension, 0);
  }
}
