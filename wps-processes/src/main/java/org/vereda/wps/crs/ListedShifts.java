package org.vereda.wps.crs;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.sf.geographiclib.Geodesic;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.operation.matrix.GeneralMatrix;
import org.geotools.referencing.operation.transform.GeocentricTransform;
import org.geotools.referencing.operation.transform.ProjectiveTransform;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import si.uom.SI;

/**
 * The datum shifts that EPSG lists. Each takes and gives degrees from Greenwich, longitude first.
 */
final class ListedShifts {
  private static final int POSITION_VECTOR = 9606;

  /** Also translations alone, coordinate frame rotation, and Molodensky-Badekas. */
  private static final Set<Integer> SIMILARITIES = Set.of(POSITION_VECTOR, 9603, 9607, 9636);

  /** A CRS with another prime meridian has its shifts listed under its twin at Greenwich. */
  private static final String TWIN =
      """
      SELECT target_crs_code FROM epsg_coordoperation
      WHERE source_crs_code = ? AND coord_op_method_code = 9601 AND deprecated = 0
      """;

  private static final String SHIFTS =
      """
      SELECT o.coord_op_code, o.coord_op_method_code, o.coord_op_accuracy,
        e.bbox_west_bound_lon, e.bbox_east_bound_lon, e.bbox_south_bound_lat, e.bbox_north_bound_lat
      FROM epsg_coordoperation o
      JOIN epsg_usage u ON u.object_code = o.coord_op_code AND u.object_table_name = 'epsg_coordoperation'
      JOIN epsg_extent e ON e.extent_code = u.extent_code
      WHERE o.source_crs_code = ? AND o.target_crs_code = ? AND o.deprecated = 0
        AND o.coord_op_type = 'transformation'
      """;

  private static final String SUCCESSORS =
      """
      SELECT object_code, superseded_by FROM epsg_supersession
      WHERE object_table_name = 'epsg_coordoperation'
      """;

  /** In metres, radians and parts of one. */
  private static final String PARAMETERS =
      """
      SELECT v.parameter_code, v.parameter_value * m.factor_b / m.factor_c
      FROM epsg_coordoperationparamvalue v JOIN epsg_unitofmeasure m ON m.uom_code = v.uom_code
      WHERE v.coord_op_code = ?
      """;

  private record Listing(int code, int method, double error, Envelope area, boolean isReversed) {
    boolean covers(Coordinate place) {
      double longitude = Math.IEEEremainder(place.x, 360);
      return area.intersects(longitude, place.y) || area.intersects(longitude + 360, place.y);
    }
  }

  private final Connection database;

  ListedShifts(Connection database) {
    this.database = database;
  }

  /**
   * The most accurate that covers a place and needs no missing grid file, and of those the widest.
   */
  Optional<DatumShift> best(GeographicCRS source, GeographicCRS target, Coordinate place)
      throws SQLException {
    int from = atGreenwich(Systems.epsgCode(source));
    int to = atGreenwich(Systems.epsgCode(target));
    if (from != 0 && from == to) {
      return Optional.of(new DatumShift(ProjectiveTransform.create(new GeneralMatrix(3)), 0));
    }
    List<Listing> listings = new ArrayList<>(listings(from, to, false));
    listings.addAll(listings(to, from, true));
    listings.removeIf(listing -> !listing.covers(place));
    Map<Integer, Double> usable = new HashMap<>();
    listings.stream()
        .filter(it -> SIMILARITIES.contains(it.method))
        .forEach(it -> usable.put(it.code, it.error));
    Set<Integer> superseded = new HashSet<>();
    for (double[] pair : EpsgDatabase.numbers(database, SUCCESSORS)) {
      Double successor = usable.get((int) pair[1]);
      if (successor != null) {
        // One that claims to be as good stays as a witness, since older software still takes it.
        superseded.add((int) pair[0]);
        listings.removeIf(listing -> listing.code == pair[0] && listing.error < successor);
      }
    }
    listings.sort(
        Comparator.comparingDouble(Listing::error)
            .thenComparing(listing -> superseded.contains(listing.code))
            .thenComparingDouble(listing -> -listing.area.getArea())
            .thenComparingInt(listing -> -listing.code));
    MathTransform best = null;
    double stated = Double.POSITIVE_INFINITY;
    double spread = 0;
    for (int i = 0; i < listings.size() && listings.get(i).error <= stated; i++) {
      Listing listing = listings.get(i);
      try {
        MathTransform transform =
            listing.isReversed
                ? build(listing, target, source).inverse()
                : build(listing, source, target);
        best = best == null ? transform : best;
        stated = listing.error;
        // Two shifts that claim to be equally good are no better than they agree.
        spread = Math.max(spread, metresApart(best, transform, place));
      } catch (FactoryException
          | TransformException
          | IllegalArgumentException lacksItsGridOrMethod) {
        // The next best will do.
      }
    }
    return best == null
        ? Optional.empty()
        : Optional.of(new DatumShift(best, Math.max(stated, spread)));
  }

  private static double metresApart(MathTransform one, MathTransform other, Coordinate place)
      throws TransformException {
    double[] xy = {place.x, place.y, place.x, place.y};
    one.transform(xy, 0, xy, 0, 1);
    other.transform(xy, 2, xy, 2, 1);
    return Geodesic.WGS84.Inverse(xy[1], xy[0], xy[3], xy[2]).s12;
  }

  private int atGreenwich(int crs) throws SQLException {
    return EpsgDatabase.numbers(database, TWIN, crs).stream()
        .map(row -> (int) row[0])
        .findFirst()
        .orElse(crs);
  }

  private List<Listing> listings(int from, int to, boolean isReversed) throws SQLException {
    return EpsgDatabase.numbers(database, SHIFTS, from, to).stream()
        .map(
            row ->
                new Listing(
                    (int) row[0],
                    (int) row[1],
                    Double.isNaN(row[2]) ? DatumShift.UNSTATED_ERROR : row[2],
                    new Envelope(row[3], row[4] < row[3] ? row[4] + 360 : row[4], row[5], row[6]),
                    isReversed))
        .toList();
  }

  private MathTransform build(Listing listing, GeographicCRS from, GeographicCRS to)
      throws SQLException, FactoryException, TransformException {
    if (SIMILARITIES.contains(listing.method)) {
      return DatumShift.chain(
          geocentric(from),
          ProjectiveTransform.create(similarity(listing)),
          geocentric(to).inverse());
    }
    CoordinateOperation operation =
        ReferencingFactoryFinder.getCoordinateOperationAuthorityFactory("EPSG", null)
            .createCoordinateOperation("EPSG:" + listing.code);
    return DatumShift.chain(
        DatumShift.toDegrees((GeographicCRS) operation.getSourceCRS()).inverse(),
        operation.getMathTransform(),
        DatumShift.toDegrees((GeographicCRS) operation.getTargetCRS()));
  }

  /** Small rotations and a scale about a pivot, and then a translation. */
  private GeneralMatrix similarity(Listing listing) throws SQLException {
    Map<Integer, Double> values = new HashMap<>();
    EpsgDatabase.numbers(database, PARAMETERS, listing.code)
        .forEach(row -> values.put((int) row[0], row[1]));
    double[] shift = pick(values, 8605, 8606, 8607);
    double[] turn = pick(values, 8608, 8609, 8610);
    double[] pivot = pick(values, 8617, 8618, 8667);
    double scale = 1 + values.getOrDefault(8611, 0.0);
    double sign = listing.method == POSITION_VECTOR ? 1 : -1;
    GeneralMatrix matrix = new GeneralMatrix(4);
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      double[] row = new double[4];
      row[axis] = scale;
      row[next] = -sign * scale * turn[last];
      row[last] = sign * scale * turn[next];
      row[3] =
          shift[axis] + pivot[axis] - (row[0] * pivot[0] + row[1] * pivot[1] + row[2] * pivot[2]);
      matrix.setRow(axis, row);
    }
    return matrix;
  }

  private static double[] pick(Map<Integer, Double> values, int... codes) {
    return Arrays.stream(codes).mapToDouble(code -> values.getOrDefault(code, 0.0)).toArray();
  }

  private static MathTransform geocentric(GeographicCRS crs) {
    Ellipsoid ellipsoid = crs.getDatum().getEllipsoid();
    var toMetres = ellipsoid.getAxisUnit().getConverterTo(SI.METRE);
    return new GeocentricTransform(
        toMetres.convert(ellipsoid.getSemiMajorAxis()),
        toMetres.convert(ellipsoid.getSemiMinorAxis()),
        SI.METRE,
        false);
  }
}
