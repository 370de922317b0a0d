package org.vereda.wps.crs;

import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import si.uom.SI;

/** The figure of the Earth in a datum. Angles are radians and lengths metres. */
record Spheroid(double radius, double eccentricitySquared) {
  static Spheroid of(GeographicCRS crs) {
    Ellipsoid ellipsoid = crs.getDatum().getEllipsoid();
    double ratio = ellipsoid.getSemiMinorAxis() / ellipsoid.getSemiMajorAxis();
    double radius =
        ellipsoid.getAxisUnit().getConverterTo(SI.METRE).convert(ellipsoid.getSemiMajorAxis());
    return new Spheroid(radius, 1 - ratio * ratio);
  }

  /** The radius of curvature across the meridian, from the cosine of the latitude. */
  double transverseRadius(double cosine) {
    return radius / Math.sqrt(1 - eccentricitySquared * (1 - cosine * cosine));
  }

  /** The radius of curvature along the meridian, from the one across it. */
  double meridianRadius(double transverse) {
    return (1 - eccentricitySquared) * transverse * transverse * transverse / (radius * radius);
  }

  /** A place as x, y and z from the Earth's centre, which has no seam and no poles. */
  double[] geocentric(double longitude, double latitude) {
    double cosine = Math.cos(latitude);
    double transverse = transverseRadius(cosine);
    return new double[] {
      transverse * cosine * Math.cos(longitude),
      transverse * cosine * Math.sin(longitude),
      transverse * (1 - eccentricitySquared) * Math.sin(latitude)
    };
  }
}
