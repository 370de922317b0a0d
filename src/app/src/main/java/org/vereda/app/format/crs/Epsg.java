package org.vereda.app.format.crs;

import javax.measure.quantity.Length;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.datum.DatumAuthorityFactory;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.Conversion;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.vereda.BadInputException;
import si.uom.SI;

/** The parts of a CRS, by their EPSG codes. */
public final class Epsg {
  @FunctionalInterface
  private interface Lookup<T> {
    T find(String code) throws FactoryException;
  }

  private Epsg() {}

  /**
   * NaN if it is no unit of length. The commonest do without the database, which is slow to open.
   */
  public static double metresPerUnit(int unit) {
    try {
      return switch (unit) {
        case 9001 -> 1;
        case 9002 -> 0.3048;
        case 9003 -> 1200.0 / 3937;
        default ->
            ReferencingFactoryFinder.getCSAuthorityFactory("EPSG", null)
                .createUnit("EPSG:" + unit)
                .asType(Length.class)
                .getConverterTo(SI.METRE)
                .convert(1.0);
      };
    } catch (FactoryException | ClassCastException e) {
      return Double.NaN;
    }
  }

  /** NaN if it is no vertical CRS. */
  public static double metresPerHeightUnit(int crs) {
    try {
      return Crs.ofEpsg(crs) instanceof VerticalCRS vertical
          ? Definition.metresPerUnit(vertical)
          : Double.NaN;
    } catch (FactoryException e) {
      return Double.NaN;
    }
  }

  public static GeodeticDatum datum(int code) {
    return find("datum", code, datums()::createGeodeticDatum);
  }

  public static Ellipsoid ellipsoid(int code) {
    return find("ellipsoid", code, datums()::createEllipsoid);
  }

  /** In degrees. */
  public static double primeMeridian(int code) {
    return Geodetic.longitude(find("prime meridian", code, datums()::createPrimeMeridian));
  }

  public static Projection projection(int code) {
    var operations = ReferencingFactoryFinder.getCoordinateOperationAuthorityFactory("EPSG", null);
    return Projection.of(
        find("projection", code, name -> (Conversion) operations.createCoordinateOperation(name)));
  }

  private static DatumAuthorityFactory datums() {
    return ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null);
  }

  private static <T> T find(String kind, int code, Lookup<T> lookup) {
    try {
      return lookup.find("EPSG:" + code);
    } catch (FactoryException | ClassCastException e) {
      throw new BadInputException(
          "its %s, EPSG:%d, is not known. Reproject it first.".formatted(kind, code), e);
    }
  }
}
