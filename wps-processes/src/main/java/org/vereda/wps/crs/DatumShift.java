package org.vereda.wps.crs;

import static java.util.stream.Collectors.toSet;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.geotools.referencing.factory.epsg.CoordinateOperationFactoryUsingWKT;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.geotools.util.factory.Hints;
import org.locationtech.jts.geom.Coordinate;
import si.uom.NonSI;

/**
 * The best way between two datums at one place, and how far off it may be. Left to itself, GeoTools
 * takes one shift for a datum's whole area, and passes over a missing one in silence.
 *
 * @param transform takes and gives degrees from Greenwich, longitude first
 * @param error in metres, and infinite where no shift is known
 */
record DatumShift(MathTransform transform, double error) {
  /** Stands for the accuracy of a shift that has none stated. */
  static final double UNSTATED_ERROR = 50;

  private static final double ERROR_OUT_OF_AREA = 200;
  private static final MathTransform NONE = new AffineTransform2D(1, 0, 0, 1, 0, 0);

  /**
   * As PROJ does, takes the best of EPSG's shifts that cover the place, or goes by way of WGS 84.
   * Where there is none, longitude and latitude stay as they are.
   */
  static DatumShift between(GeographicCRS source, GeographicCRS target, Coordinate place)
      throws FactoryException, TransformException {
    try (Connection database = EpsgDatabase.connect()) {
      ListedShifts listed = new ListedShifts(database);
      Optional<DatumShift> direct = listed.best(source, target, place);
      DatumShift out = toWgs84(source, place, listed);
      DatumShift back = toWgs84(target, place, listed);
      return direct
          .filter(shift -> shift.error <= out.error + back.error)
          .orElse(
              new DatumShift(
                  chain(out.transform, back.transform.inverse()),
                  Math.hypot(out.error, back.error)));
    } catch (SQLException e) {
      throw new FactoryException(e);
    }
  }

  /** Whether a GeoServer's administrator has defined an operation between any two of these. */
  static boolean isDefinedByTheHost(CoordinateReferenceSystem... systems) throws FactoryException {
    Set<String> codes =
        Stream.of(systems).map(crs -> Integer.toString(Systems.epsgCode(crs))).collect(toSet());
    Hints unwrapped = new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, false);
    for (var factory :
        ReferencingFactoryFinder.getCoordinateOperationAuthorityFactories(unwrapped)) {
      if (factory instanceof CoordinateOperationFactoryUsingWKT
          && factory.getAuthorityCodes(CoordinateOperation.class).stream()
              .anyMatch(pair -> codes.containsAll(List.of(pair.split("\\s*,\\s*"))))) {
        return true;
      }
    }
    return false;
  }

  /** To degrees from Greenwich, longitude first, with no change of datum. */
  static MathTransform toDegrees(GeographicCRS crs) throws FactoryException {
    var plain = new DefaultGeographicCRS(crs.getDatum(), DefaultEllipsoidalCS.GEODETIC_2D);
    var meridian = crs.getDatum().getPrimeMeridian();
    double east =
        meridian
            .getAngularUnit()
            .getConverterTo(NonSI.DEGREE_ANGLE)
            .convert(meridian.getGreenwichLongitude());
    return chain(CRS.findMathTransform(crs, plain), new AffineTransform2D(1, 0, 0, 1, east, 0));
  }

  static MathTransform chain(MathTransform... steps) {
    return Stream.of(steps).reduce(ConcatenatedTransform::create).orElseThrow();
  }

  private static DatumShift toWgs84(GeographicCRS crs, Coordinate place, ListedShifts listed)
      throws FactoryException, TransformException, SQLException {
    if (CRS.equalsIgnoreMetadata(crs.getDatum(), DefaultGeodeticDatum.WGS84)) {
      return new DatumShift(NONE, 0);
    }
    Optional<DatumShift> best = listed.best(crs, DefaultGeographicCRS.WGS84, place);
    if (best.isPresent()) {
      return best.get();
    }
    if (crs.getDatum() instanceof DefaultGeodeticDatum datum
        && datum.getBursaWolfParameters().length > 0) {
      // One of EPSG's shifts used beyond its area is a guess. A file's own is taken at its word.
      MathTransform own = CRS.findMathTransform(crs, DefaultGeographicCRS.WGS84, true);
      return new DatumShift(
          chain(toDegrees(crs).inverse(), own), Systems.epsgCode(crs) == 0 ? 0 : ERROR_OUT_OF_AREA);
    }
    return new DatumShift(NONE, Double.POSITIVE_INFINITY);
  }
}
