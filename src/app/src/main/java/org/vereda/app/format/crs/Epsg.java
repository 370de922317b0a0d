package org.vereda.app.format.crs;

import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.datum.DatumAuthorityFactory;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.Conversion;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.vereda.BadInputException;

/** The parts of a CRS, by their EPSG codes. */
public final class Epsg {
  @FunctionalInterface
  private interface Lookup<T> {
    T find(String code) throws FactoryException;
  }

  private Epsg() {}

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
