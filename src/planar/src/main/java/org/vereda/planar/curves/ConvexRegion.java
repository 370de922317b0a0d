package org.vereda.planar.curves;

import static org.vereda.planar.curves.Curve.FACTORY;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;

/**
 * A set that holds the segment of a family between any two of its points.
 *
 * @param corners anticlockwise; none for the empty set, one for a point, two for a segment
 */
public record ConvexRegion(LineFamily family, List<Coordinate> corners) {
  /** How often the chords of a thin region are made finer, so that its two sides do not cross. */
  private static final int REFINEMENTS = 6;

  public ConvexRegion {
    corners = List.copyOf(corners);
  }

  public boolean isEmpty() {
    return corners.isEmpty();
  }

  public boolean hasArea() {
    return corners.size() > 2;
  }

  /** The region within 0.01% of its perimeter. */
  public Geometry draw() {
    return draw(boundary().usualDeviation());
  }

  /**
   * A valid point, line or polygon within so many map units of the region. It has two parts if the
   * region spans the antimeridian, and takes in the map's top or bottom edge if it holds a pole.
   */
  public Geometry draw(double maxDeviation) {
    Curve boundary = boundary();
    return switch (corners.size()) {
      case 0 -> FACTORY.createPolygon();
      case 1 -> FACTORY.createPoint(corners.get(0).copy());
      case 2 -> single(boundary.draw(maxDeviation));
      default -> validFill(boundary, maxDeviation);
    };
  }

  private Curve boundary() {
    List<Coordinate> vertices = new ArrayList<>(corners);
    if (hasArea()) {
      vertices.add(corners.get(0));
    }
    return Curve.path(family, vertices);
  }

  private Geometry validFill(Curve boundary, double maxDeviation) {
    Geometry filled = fill(boundary.strokes(maxDeviation));
    double deviation = maxDeviation;
    for (int i = 0; !filled.isValid(); i++) {
      if (i == REFINEMENTS) {
        return GeometryFixer.fix(filled);
      }
      deviation = Math.min(deviation, boundary.usualDeviation()) / 4;
      filled = fill(boundary.strokes(deviation));
    }
    return filled;
  }

  private Geometry fill(List<Coordinate[]> strokes) {
    List<Coordinate[]> rings =
        family instanceof Globe globe && !strokes.stream().allMatch(ConvexRegion::isClosed)
            ? new MapEdge(globe).close(strokes)
            : strokes;
    return single(
        FACTORY.buildGeometry(
            rings.stream().map(ring -> FACTORY.createPolygon(padded(ring))).toList()));
  }

  private static boolean isClosed(Coordinate[] stroke) {
    return stroke[0].equals2D(stroke[stroke.length - 1]);
  }

  /** Corners that round to one position may leave a ring shorter than JTS accepts. */
  private static Coordinate[] padded(Coordinate[] ring) {
    return CoordinateArrays.isRing(ring)
        ? ring
        : new Coordinate[] {ring[0], ring[1], ring[0], ring[0]};
  }

  private static Geometry single(Geometry parts) {
    return parts.getNumGeometries() == 1 ? parts.getGeometryN(0) : parts;
  }
}
