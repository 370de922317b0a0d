package org.vereda.wps.crs;

import javax.measure.IncommensurableException;
import javax.measure.Quantity;
import javax.measure.Unit;
import org.geotools.api.parameter.ParameterNotFoundException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.operation.projection.MapProjection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.BadInputException;

/** Small questions about one CRS. */
public final class Systems {
  private static final Envelope WORLD = new Envelope(-180.001, 180.001, -90.001, 90.001);

  private Systems() {}

  /** The CRS that the crs input names, with east first however it is spelled. Null for none. */
  static @Nullable CoordinateReferenceSystem decode(String code) {
    if (code.equalsIgnoreCase("none")) {
      return null;
    }
    try {
      CoordinateReferenceSystem crs =
          horizontal(inFileOrder(code.matches("\\d+") ? "EPSG:" + code : code));
      return crs == null ? null : eastFirst(crs);
    } catch (FactoryException | IllegalArgumentException e) {
      throw new BadInputException(
          "crs: " + code + " is not a known CRS. Give a code such as EPSG:32633, or none.", e);
    }
  }

  /**
   * The CRS of a code with its axes as GDAL and files have them: east first, but south before west.
   */
  public static CoordinateReferenceSystem inFileOrder(String code) throws FactoryException {
    CoordinateReferenceSystem crs = CRS.decode(code, true);
    if (crs.getCoordinateSystem().getAxis(0).getDirection().equals(AxisDirection.WEST)
        && code.matches("(?i)EPSG:\\d+")) {
      // A URN keeps the authority's order whatever the settings.
      CoordinateReferenceSystem own = CRS.decode("urn:ogc:def:crs:EPSG::" + code.substring(5));
      return own.getCoordinateSystem().getAxis(0).getDirection().equals(AxisDirection.SOUTH)
          ? own
          : crs;
    }
    return crs;
  }

  /** The two axes on the map, or null for a CRS that has no place on Earth, such as EPSG:404000. */
  static @Nullable CoordinateReferenceSystem horizontal(@Nullable CoordinateReferenceSystem crs) {
    CoordinateReferenceSystem flat = crs == null ? null : CRS.getHorizontalCRS(crs);
    return flat instanceof GeographicCRS || flat instanceof ProjectedCRS ? flat : null;
  }

  /** The twin of a CRS that has north first, if it has an EPSG code. Any other CRS as it is. */
  public static CoordinateReferenceSystem eastFirst(CoordinateReferenceSystem crs) {
    if (CRS.getAxisOrder(crs) != CRS.AxisOrder.NORTH_EAST
        || crs.getCoordinateSystem().getAxis(1).getDirection().equals(AxisDirection.WEST)) {
      return crs;
    }
    try {
      Integer code = CRS.lookupEpsgCode(crs, false);
      return code == null ? crs : CRS.decode("EPSG:" + code, true);
    } catch (FactoryException unknownToTheDatabase) {
      return crs;
    }
  }

  /**
   * The EPSG code that a CRS bears, or 0. Above 32767, those that GeoTools calls so are not EPSG's.
   */
  public static int epsgCode(CoordinateReferenceSystem crs) {
    if (crs == DefaultGeographicCRS.WGS84) {
      return 4326;
    }
    for (var identifier : crs.getIdentifiers()) {
      if ("EPSG".equalsIgnoreCase(identifier.getCodeSpace())
          && identifier.getCode().matches("\\d{1,5}")) {
        int code = Integer.parseInt(identifier.getCode());
        return code <= Short.MAX_VALUE ? code : 0;
      }
    }
    return 0;
  }

  /** The longitude that a projection's map is laid out round, or 0. */
  static double centralMeridian(CoordinateReferenceSystem crs) {
    MapProjection projection = CRS.getMapProjection(crs);
    try {
      return projection == null
          ? 0
          : projection.getParameterValues().parameter("central_meridian").doubleValue();
    } catch (ParameterNotFoundException none) {
      return 0;
    }
  }

  /** Whether a CRS counts longitude and latitude in degrees. */
  public static boolean isInDegrees(CoordinateReferenceSystem crs) {
    return crs instanceof GeographicCRS && Ground.of(crs, new Envelope()).isInDegrees();
  }

  static boolean isWgs84(CoordinateReferenceSystem crs) {
    return CRS.equalsIgnoreMetadata(crs, DefaultGeographicCRS.WGS84);
  }

  static boolean fitsDegrees(Envelope extent) {
    return extent.isNull() || WORLD.covers(extent);
  }

  /** The size of the unit of the axes. */
  static <Q extends Quantity<Q>> double unitIn(CoordinateReferenceSystem crs, Unit<Q> standard) {
    try {
      return crs.getCoordinateSystem()
          .getAxis(0)
          .getUnit()
          .getConverterToAny(standard)
          .convert(1.0);
    } catch (IncommensurableException e) {
      throw new BadInputException("The CRS " + name(crs) + " has an unknown unit. Reproject.", e);
    }
  }

  static String name(CoordinateReferenceSystem crs) {
    return crs.getName().getCode();
  }
}
