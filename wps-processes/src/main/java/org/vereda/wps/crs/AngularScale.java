package org.vereda.wps.crs;

import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.referencing.CRS;
import org.vereda.GroundScale;
import si.uom.SI;

/** The scale of longitude and latitude, in closed form. */
final class AngularScale implements GroundScale {
  private final Spheroid spheroid;
  private final double radiansPerUnit;
  private final boolean latitudeFirst;

  AngularScale(GeographicCRS crs) {
    spheroid = Spheroid.of(crs);
    radiansPerUnit = Systems.unitIn(crs, SI.RADIAN);
    latitudeFirst = CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST;
  }

  @Override
  public Local at(double x, double y) {
    double cosine = Math.abs(Math.cos((latitudeFirst ? x : y) * radiansPerUnit));
    double transverse = spheroid.transverseRadius(cosine);
    double east = transverse * cosine * radiansPerUnit;
    double north = spheroid.meridianRadius(transverse) * radiansPerUnit;
    return latitudeFirst ? new Local(0, east, north, 0) : new Local(east, 0, 0, north);
  }
}
