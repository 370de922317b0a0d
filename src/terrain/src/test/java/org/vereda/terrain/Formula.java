package org.vereda.terrain;

import java.util.function.IntToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.math.Vector3D;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.draft.Tins;
import org.vereda.terrain.tin.Tin;

/** The cost models as the literature writes them, sharing no code with the product. */
public enum Formula {
  FORCE(CostModel.force()),
  WORK(CostModel.work()),
  LENGTH(CostModel.length()),
  HIKING(CostModel.hiking()),
  NAISMITH(CostModel.naismith()),
  ENERGY(CostModel.energy());

  public static final double G = 9.80665;

  @SuppressWarnings(
      "ImmutableEnumChecker") // CostModel is immutable, but does not say so to the checker.
  public final CostModel model;

  Formula(CostModel model) {
    this.model = model;
  }

  /** A straight step of a horizontal run and a rise, on a face of some slope in radians. */
  public double step(double run, double rise, double friction, double slope) {
    double length = Math.sqrt(run * run + rise * rise);
    if (length == 0) {
      return 0;
    }
    double s = rise / run;
    return switch (this) {
      case FORCE -> {
        double drag = friction * Math.cos(slope);
        double pull = Math.sin(slope);
        yield G
            * length
            * Math.sqrt(Math.abs(pull * pull + 2 * drag * rise / length + drag * drag));
      }
      case WORK -> G * Math.max(0, friction * run + rise);
      case LENGTH -> friction * length;
      case HIKING -> friction * run / (6 / 3.6 * Math.exp(-3.5 * Math.abs(s + 0.05)));
      case NAISMITH ->
          friction * (0.72 * run + (s >= 0 ? 6 : s < -0.2125 ? -1.9998 : 1.9998) * rise);
      case ENERGY -> friction * length * minetti(s);
    };
  }

  /** The same step in switchbacks, where those are cheaper. Any such cost can be walked. */
  public double bestStep(double run, double rise, double friction, double slope) {
    double gradient =
        switch (this) {
          case HIKING -> 1 / 3.5;
          case NAISMITH -> rise < 0 ? 0.21249999 : Double.POSITIVE_INFINITY;
          case ENERGY -> rise < 0 ? 0.1918 : 0.2893;
          default -> Double.POSITIVE_INFINITY;
        };
    return step(Math.max(run, Math.abs(rise) / gradient), rise, friction, slope);
  }

  /** The cost of a 3-D line, each segment of which must lie in a face. It pays the cheapest. */
  public double line(Tin tin, IntToDoubleFunction friction, LineString line) {
    double total = 0;
    for (int i = 1; i < line.getNumPoints(); i++) {
      Coordinate from = line.getCoordinateN(i - 1);
      Coordinate to = line.getCoordinateN(i);
      Envelope box = new Envelope(from, to);
      box.expandBy(1e-6);
      double[] least = {Double.POSITIVE_INFINITY};
      tin.forEachFaceNear(
          box,
          face -> {
            if (liesOn(tin, face, from) && liesOn(tin, face, to)) {
              double cost =
                  step(
                      from.distance(to),
                      to.z - from.z,
                      friction.applyAsDouble(face),
                      slope(tin, face));
              least[0] = Math.min(least[0], cost);
            }
          });
      total += least[0];
    }
    return total;
  }

  public static double slope(Tin tin, int face) {
    Triangle triangle = Tins.triangle(tin, face);
    Vector3D a = new Vector3D(triangle.p0, triangle.p1);
    Vector3D b = new Vector3D(triangle.p0, triangle.p2);
    double sideways =
        Math.hypot(
            a.getY() * b.getZ() - a.getZ() * b.getY(), a.getZ() * b.getX() - a.getX() * b.getZ());
    return Math.atan2(sideways, a.getX() * b.getY() - a.getY() * b.getX());
  }

  private static boolean liesOn(Tin tin, int face, Coordinate point) {
    Triangle triangle = Tins.triangle(tin, face);
    Coordinate[] corners = {triangle.p0, triangle.p1, triangle.p2, triangle.p0};
    for (int i = 0; i < 3; i++) {
      if (Triangle.signedArea(corners[i], corners[i + 1], point)
          > 1e-7 * corners[i].distance(corners[i + 1])) {
        return false;
      }
    }
    return Math.abs(triangle.interpolateZ(point) - point.z) < 1e-5;
  }

  private static double minetti(double s) {
    if (s > 0.45) {
      double trend = (polynomial(0.45 + 1e-6) - polynomial(0.45 - 1e-6)) / 2e-6;
      return polynomial(0.45) + trend * (s - 0.45);
    }
    return s < -0.45 ? polynomial(-0.45) * s / -0.45 : polynomial(s);
  }

  private static double polynomial(double s) {
    double square = s * s;
    return 280.5 * square * square * s
        - 58.7 * square * square
        - 76.8 * square * s
        + 51.9 * square
        + 19.6 * s
        + 2.5;
  }
}
