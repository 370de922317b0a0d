package org.vereda.wps.crs;

import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;
import si.uom.SI;

/**
 * The true scale of a projection, found by undoing it around each position. North is the map's y.
 * Where the projection is not defined, the unit is taken at its word.
 */
final class ProjectedScale implements GroundScale {
  /** A projection that stays this close to its unit at the data is taken at its unit. */
  private static final double TOLERATED_DISTORTION = 0.01;

  private static final int PROBES_ACROSS = 8;

  /** Long enough to drown the error of an iterated inverse, and short beside the Earth's curve. */
  private static final double STEP_METRES = 500;

  private final Reprojection toAngles;
  private final Spheroid spheroid;
  private final double radiansPerUnit;
  private final int latitudeAxis;
  private final double metresPerUnit;
  private final Local nominal;

  ProjectedScale(ProjectedCRS crs) {
    GeographicCRS base = crs.getBaseCRS();
    toAngles = Reprojection.between("crs", crs, base);
    spheroid = Spheroid.of(base);
    radiansPerUnit = Systems.unitIn(base, SI.RADIAN);
    latitudeAxis = CRS.getAxisOrder(base) == CRS.AxisOrder.NORTH_EAST ? 0 : 1;
    metresPerUnit = Systems.unitIn(crs, SI.METRE);
    nominal = new Local(metresPerUnit, 0, 0, metresPerUnit);
  }

  double metresPerUnit() {
    return metresPerUnit;
  }

  /** The scale to use for data of this extent: the plain unit, or a fast table of the truth. */
  GroundScale over(Envelope extent) {
    for (int i = 0; i <= PROBES_ACROSS && !extent.isNull(); i++) {
      for (int j = 0; j <= PROBES_ACROSS; j++) {
        double x = extent.getMinX() + extent.getWidth() * i / PROBES_ACROSS;
        double y = extent.getMinY() + extent.getHeight() * j / PROBES_ACROSS;
        if (distortion(at(x, y)) > TOLERATED_DISTORTION) {
          Envelope padded = new Envelope(extent);
          padded.expandBy(STEP_METRES / metresPerUnit);
          return ScaleTable.of(this, padded);
        }
      }
    }
    return nominal;
  }

  @Override
  public Local at(double x, double y) {
    double step = STEP_METRES / metresPerUnit;
    double[] around = {x - step, y, x + step, y, x, y - step, x, y + step};
    toAngles.move(around);
    double[] west = geocentric(around, 0);
    double[] east = geocentric(around, 2);
    double[] south = geocentric(around, 4);
    double[] north = geocentric(around, 6);
    // The first fundamental form, as xx, xy and yy, and then its triangular square root.
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int axis = 0; axis < 3; axis++) {
      double alongX = (east[axis] - west[axis]) / (2 * step);
      double alongY = (north[axis] - south[axis]) / (2 * step);
      xx += alongX * alongX;
      xy += alongX * alongY;
      yy += alongY * alongY;
    }
    double eastPerX = Math.sqrt(xx - xy * xy / yy);
    return eastPerX > 0 ? new Local(eastPerX, 0, xy / Math.sqrt(yy), Math.sqrt(yy)) : nominal;
  }

  private double[] geocentric(double[] angles, int at) {
    return spheroid.geocentric(
        angles[at + 1 - latitudeAxis] * radiansPerUnit, angles[at + latitudeAxis] * radiansPerUnit);
  }

  /** How far the map's scale is from 1 in the worst direction, by the axes of Tissot's ellipse. */
  private double distortion(Local local) {
    double sum = Math.hypot(local.eastPerX() + local.northPerY(), local.northPerX());
    double difference = Math.hypot(local.eastPerX() - local.northPerY(), local.northPerX());
    return Math.max(
        Math.abs(2 * metresPerUnit / (sum + difference) - 1),
        Math.abs(2 * metresPerUnit / (sum - difference) - 1));
  }
}
