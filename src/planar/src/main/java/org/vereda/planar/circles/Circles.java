package org.vereda.planar.circles;

import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.overlay.Measure;

/** Numbered circles, and the surface that they lie on. Immutable. */
public abstract sealed class Circles permits PlaneCircles, GlobeCircles {
  /** The largest coordinate or radius. It keeps every formula far from overflow. */
  public static final double LARGEST = 1e30;

  Circles() {}

  /** Circles on the plane. Results are in the unit of the coordinates. */
  public static Circles of(double[] x, double[] y, double[] radius) {
    check(x, y, LARGEST, radius);
    return new PlaneCircles(x, y, radius);
  }

  /**
   * Circles on the ground, with centres in degrees and radii in metres. Measures are in metres, and
   * geometry is in degrees, cut at the meridian opposite the central one.
   */
  public static Circles on(
      Ellipsoid ellipsoid,
      double centralMeridian,
      double[] longitude,
      double[] latitude,
      double[] radius) {
    if (!(Math.abs(centralMeridian) <= 360)) {
      throw new BadInputException(
          "centralMeridian: it is %s. Give degrees from -360 to 360.".formatted(centralMeridian));
    }
    check(longitude, latitude, 90, radius);
    return new GlobeCircles(ellipsoid, centralMeridian, longitude, latitude, radius);
  }

  private static void check(double[] x, double[] y, double largestY, double[] radius) {
    if (x.length != y.length || x.length != radius.length) {
      throw new BadInputException(
          "circles: the arrays differ in length. Give each circle all three values.");
    }
    for (int i = 0; i < x.length; i++) {
      if (!(Math.abs(x[i]) <= LARGEST && Math.abs(y[i]) <= largestY)) {
        throw new BadInputException(
            "circle %s: its centre (%s, %s) is out of range. Check its CRS."
                .formatted(i, x[i], y[i]));
      }
      if (!(radius[i] >= 0 && radius[i] <= LARGEST)) {
        throw new BadInputException(
            "circle %s: its radius is %s. Give a number from 0 to %s."
                .formatted(i, radius[i], LARGEST));
      }
    }
  }

  public abstract int size();

  public abstract double radius(int circle);

  /** The box around all the circles. */
  public abstract Envelope envelope();

  /**
   * Draws an arc as chords. It comes back in several pieces, in order, only where the edge of a
   * world map cuts it.
   */
  public abstract Map<Arc, LineString> draw(Arc arc, Deviation deviation);

  abstract List<Part> unite(CircleUnion.Algorithm algorithm, Progress progress);

  abstract Measure measure(List<Part> parts, Progress progress);

  abstract MultiPolygon draw(List<Part> parts, double area, Deviation deviation, Progress progress);

  /** Gives each circle that has one its power cell, right at least within the box. */
  abstract void forEachCell(Envelope box, Progress progress, CellSink sink);

  @FunctionalInterface
  interface CellSink {
    /** Takes a valid cell, which may be empty. */
    void accept(int circle, MultiPolygon cell);
  }
}
