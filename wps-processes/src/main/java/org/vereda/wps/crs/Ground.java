package org.vereda.wps.crs;

import java.util.function.DoubleUnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.vereda.BadInputException;
import org.vereda.GroundScale;

/**
 * The CRS of a job, and its measures in ground metres. Edges are straight in map coordinates; only
 * their measures are corrected. Safe for any number of threads.
 */
public final class Ground {
  /** Over this many metres, two Gauss points follow the Earth's curve to about 1e-9. */
  private static final double METRES_PER_PIECE = 250_000;

  private static final int MOST_PIECES = 256;
  private static final double GAUSS_OFFSET = 0.5 / Math.sqrt(3);

  private final @Nullable CoordinateReferenceSystem crs;
  private final GroundScale scale;
  private final double metresPerUnit;

  private Ground(@Nullable CoordinateReferenceSystem crs, GroundScale scale, double metresPerUnit) {
    this.crs = crs;
    this.scale = scale;
    this.metresPerUnit = metresPerUnit;
  }

  /** The ground under data of some extent. Without a CRS, coordinates are metres. */
  public static Ground of(@Nullable CoordinateReferenceSystem crs, Envelope extent) {
    if (crs instanceof GeographicCRS geographic) {
      AngularScale scale = new AngularScale(geographic);
      return new Ground(crs, scale, scale.at(0, 0).length(1, 0));
    } else if (crs instanceof ProjectedCRS projected) {
      ProjectedScale exact = new ProjectedScale(projected);
      return new Ground(crs, exact.over(extent), exact.metresPerUnit());
    }
    return new Ground(null, GroundScale.METRES, 1);
  }

  public @Nullable CoordinateReferenceSystem crs() {
    return crs;
  }

  /** The scale, which is a {@link GroundScale.Local} wherever one unit holds for the whole map. */
  public GroundScale scale() {
    return scale;
  }

  /** Whether coordinates are longitude and latitude. */
  public boolean isGeographic() {
    return crs instanceof GeographicCRS;
  }

  /** Whether they are degrees east and north, on any datum of the Earth. */
  public boolean isInDegrees() {
    return isGeographic() && Math.abs(scale.at(0, 0).eastPerX() - 111_320) < 1000;
  }

  /** The way to WGS 84 degrees, for an input that needs a place on Earth. */
  public Reprojection toDegrees(String input) {
    if (crs == null) {
      throw new BadInputException(
          input + ": this needs a place on Earth, and the layers have no CRS. Name one with crs.");
    }
    return Reprojection.between(input, crs, DefaultGeographicCRS.WGS84);
  }

  /** The length of lines and the perimeter of polygons, on the flat. */
  public double length(Geometry geometry) {
    double length = 0;
    for (Object line : LinearComponentExtracter.getLines(geometry)) {
      CoordinateSequence points = ((LineString) line).getCoordinateSequence();
      for (int i = 1; i < points.size(); i++) {
        length += length(points.getX(i - 1), points.getY(i - 1), points.getX(i), points.getY(i));
      }
    }
    return length;
  }

  /** The length of one edge. */
  public double length(double x0, double y0, double x1, double y1) {
    double dx = x1 - x0;
    double dy = y1 - y0;
    if (scale instanceof GroundScale.Local uniform) {
      return uniform.length(dx, dy);
    }
    return mean(t -> scale.at(x0 + t * dx, y0 + t * dy).length(dx, dy), dx, dy);
  }

  /** The area of valid polygons, on the flat. */
  public double area(Geometry geometry) {
    if (scale instanceof GroundScale.Local uniform) {
      return geometry.getArea() * uniform.area();
    }
    double area = 0;
    for (Object part : PolygonExtracter.getPolygons(geometry)) {
      Polygon polygon = (Polygon) part;
      area += enclosed(polygon.getExteriorRing().getCoordinateSequence());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        area -= enclosed(polygon.getInteriorRingN(i).getCoordinateSequence());
      }
    }
    return area;
  }

  /** Green's theorem: each edge adds the strip between it and the ring's first y. */
  private double enclosed(CoordinateSequence ring) {
    double sum = 0;
    for (int i = 1; i < ring.size(); i++) {
      double x = ring.getX(i - 1);
      double y = ring.getY(i - 1);
      double dx = ring.getX(i) - x;
      double dy = ring.getY(i) - y;
      sum += dx * mean(t -> strip(x + t * dx, ring.getY(0), y + t * dy), dx, dy);
    }
    return Math.abs(sum);
  }

  /** Square metres between two values of y, for each unit of x. */
  private double strip(double x, double from, double to) {
    double dy = to - from;
    return dy * mean(t -> scale.at(x, from + t * dy).area(), 0, dy);
  }

  /** The mean of a function of t from 0 to 1, along a step on the map. */
  private double mean(DoubleUnaryOperator function, double dx, double dy) {
    double metres = (Math.abs(dx) + Math.abs(dy)) * metresPerUnit;
    int pieces = (int) Math.min(MOST_PIECES, 1 + metres / METRES_PER_PIECE);
    double sum = 0;
    for (int piece = 0; piece < pieces; piece++) {
      sum += function.applyAsDouble((piece + 0.5 - GAUSS_OFFSET) / pieces);
      sum += function.applyAsDouble((piece + 0.5 + GAUSS_OFFSET) / pieces);
    }
    return sum / (2 * pieces);
  }
}
