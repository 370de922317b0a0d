package org.vereda.app.format.crs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import javax.measure.Unit;
import javax.measure.quantity.Angle;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.datum.PrimeMeridian;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.datum.BursaWolfParameters;
import org.geotools.referencing.datum.DefaultEllipsoid;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.geotools.referencing.datum.DefaultPrimeMeridian;
import si.uom.NonSI;
import si.uom.SI;

/**
 * A geographic CRS in plain numbers.
 *
 * @param inverseFlattening 0 or infinite for a sphere
 * @param primeMeridian in degrees east of Greenwich
 * @param toWgs84 the three or seven numbers of a datum shift, as in TOWGS84, or none
 * @param code EPSG's, or 0
 */
public record Geodetic(
    String name,
    String datum,
    String ellipsoid,
    double semiMajor,
    double inverseFlattening,
    double primeMeridian,
    double degreesPerUnit,
    double[] toWgs84,
    int code) {

  public static Geodetic of(GeographicCRS crs) {
    Unit<?> unit = crs.getCoordinateSystem().getAxis(0).getUnit();
    return of(
        crs.getName().getCode(), crs.getDatum(), degrees(1, unit), Crs.epsgCode(crs).orElse(0));
  }

  public static Geodetic of(String name, GeodeticDatum datum, double degreesPerUnit) {
    return of(name, datum, degreesPerUnit, 0);
  }

  private static Geodetic of(String name, GeodeticDatum datum, double degreesPerUnit, int code) {
    // The shifts that GeoTools gives EPSG's datums are not to be trusted, and their names suffice.
    BursaWolfParameters shift =
        datum.getIdentifiers().isEmpty() && datum instanceof DefaultGeodeticDatum known
            ? known.getBursaWolfParameters(DefaultGeodeticDatum.WGS84)
            : null;
    return new Geodetic(
        name,
        datum.getName().getCode(),
        datum.getEllipsoid().getName().getCode(),
        semiMajor(datum.getEllipsoid()),
        datum.getEllipsoid().getInverseFlattening(),
        longitude(datum.getPrimeMeridian()),
        degreesPerUnit,
        shift == null
            ? new double[0]
            : new double[] {shift.dx, shift.dy, shift.dz, shift.ex, shift.ey, shift.ez, shift.ppm},
        code);
  }

  /** In metres. */
  public static double semiMajor(Ellipsoid ellipsoid) {
    return ellipsoid.getAxisUnit().getConverterTo(SI.METRE).convert(ellipsoid.getSemiMajorAxis());
  }

  public double semiMinor() {
    return isSphere() ? semiMajor : semiMajor * (1 - 1 / inverseFlattening);
  }

  boolean isSphere() {
    return inverseFlattening == 0 || Double.isInfinite(inverseFlattening);
  }

  /** In degrees. */
  static double longitude(PrimeMeridian meridian) {
    return degrees(meridian.getGreenwichLongitude(), meridian.getAngularUnit());
  }

  /** The CRS of just these numbers, longitude first. */
  GeographicCRS build() {
    Map<String, Object> properties = new HashMap<>(Map.of("name", datum));
    if (toWgs84.length > 0) {
      double[] seven = Arrays.copyOf(toWgs84, 7);
      BursaWolfParameters shift = new BursaWolfParameters(DefaultGeodeticDatum.WGS84);
      shift.dx = seven[0];
      shift.dy = seven[1];
      shift.dz = seven[2];
      shift.ex = seven[3];
      shift.ey = seven[4];
      shift.ez = seven[5];
      shift.ppm = seven[6];
      properties.put(DefaultGeodeticDatum.BURSA_WOLF_KEY, shift);
    }
    Ellipsoid figure =
        isSphere()
            ? DefaultEllipsoid.createEllipsoid(ellipsoid, semiMajor, semiMajor, SI.METRE)
            : DefaultEllipsoid.createFlattenedSphere(
                ellipsoid, semiMajor, inverseFlattening, SI.METRE);
    PrimeMeridian meridian =
        primeMeridian == 0
            ? DefaultPrimeMeridian.GREENWICH
            : new DefaultPrimeMeridian("unknown", primeMeridian);
    DefaultEllipsoidalCS axes = DefaultEllipsoidalCS.GEODETIC_2D;
    return new DefaultGeographicCRS(
        name,
        new DefaultGeodeticDatum(properties, figure, meridian),
        degreesPerUnit == 1 ? axes : axes.usingUnit(NonSI.DEGREE_ANGLE.multiply(degreesPerUnit)));
  }

  private static double degrees(double angle, Unit<?> unit) {
    // A prime meridian may be in degrees, minutes and seconds, which is no plain multiple.
    double degrees = unit.asType(Angle.class).getConverterTo(NonSI.DEGREE_ANGLE).convert(angle);
    return Math.abs(degrees - angle) < 1e-12 ? angle : degrees;
  }
}
