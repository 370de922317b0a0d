package org.vereda.app.format.crs;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toSet;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.measure.quantity.Angle;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.crs.DefaultProjectedCRS;
import org.geotools.referencing.factory.epsg.ThreadedEpsgFactory;
import org.geotools.util.factory.Hints;
import org.vereda.app.format.io.Database;
import si.uom.NonSI;

/**
 * Finds the EPSG CRS that an Esri .prj file describes. Such a file has no code and no datum shift,
 * so without a match a reprojection could be a hundred metres off.
 *
 * <p>Names pick the candidates and numbers confirm one. GeoTools' own search builds every CRS in
 * the database when Esri's spelling defeats it.
 */
final class EpsgMatch {
  private static final int CANDIDATES_TRIED = 12;
  private static final Pattern IDLE_WORDS =
      Pattern.compile("^(d|gcs)_|datum|ensemble| v1$|(?<!\\d)19(?=\\d\\d)|[^a-z\\d+]");

  private static final String GEOGRAPHIC_NAMES =
      """
      SELECT c.coord_ref_sys_code, c.coord_ref_sys_name, d.datum_name
      FROM epsg_coordinatereferencesystem c JOIN epsg_datum d ON d.datum_code = c.datum_code
      WHERE c.coord_ref_sys_kind = 'geographic 2D' AND c.deprecated = 0 ORDER BY 1
      """;
  private static final String PROJECTED_NAMES =
      """
      SELECT coord_ref_sys_code, coord_ref_sys_name FROM epsg_coordinatereferencesystem
      WHERE base_crs_code = ? AND coord_ref_sys_kind = 'projected' AND deprecated = 0 ORDER BY 1
      """;

  private record Candidate(int code, double likeness) {}

  private EpsgMatch() {}

  /** The equal EPSG CRS, else the same projection on EPSG's datum, else the CRS itself. */
  static CoordinateReferenceSystem orSelf(SingleCRS crs) throws FactoryException {
    SingleCRS base = crs instanceof ProjectedCRS projected ? projected.getBaseCRS() : crs;
    if (!(base instanceof GeographicCRS geographic)) {
      return crs;
    }
    if (crs == base
        && key(base.getDatum().getName().getCode()).equals("wgs84")
        && isAlike(geographic, DefaultGeographicCRS.WGS84)) {
      return DefaultGeographicCRS.WGS84;
    }
    try (Connection connection = epsgDatabase()) {
      Database database = new Database(connection);
      for (int code : namesakes(geographic, database)) {
        if (Crs.ofEpsg(code) instanceof GeographicCRS known && isAlike(geographic, known)) {
          return crs instanceof ProjectedCRS projected
              ? onDatum(projected, known, code, database)
              : known;
        }
      }
      return crs;
    } catch (SQLException e) {
      throw new FactoryException(e);
    }
  }

  private static List<Integer> namesakes(GeographicCRS crs, Database database) throws SQLException {
    List<String> keys =
        List.of(key(crs.getName().getCode()), key(crs.getDatum().getName().getCode()));
    List<Integer> codes = new ArrayList<>();
    database.query(
        GEOGRAPHIC_NAMES,
        row -> {
          if (keys.contains(key(row.getString(2))) || keys.contains(key(row.getString(3)))) {
            codes.add(row.getInt(1));
          }
        });
    return codes;
  }

  private static CoordinateReferenceSystem onDatum(
      ProjectedCRS crs, GeographicCRS base, int baseCode, Database database) throws SQLException {
    Set<String> name = trigrams(crs.getName().getCode());
    List<Candidate> candidates = new ArrayList<>();
    database.query(
        PROJECTED_NAMES,
        row ->
            candidates.add(
                new Candidate(row.getInt(1), likeness(name, trigrams(row.getString(2))))),
        baseCode);
    candidates.sort(comparingDouble(candidate -> -candidate.likeness()));
    for (Candidate candidate : candidates.stream().limit(CANDIDATES_TRIED).toList()) {
      try {
        if (Crs.ofEpsg(candidate.code()) instanceof ProjectedCRS known && isAlike(crs, known)) {
          return known;
        }
      } catch (FactoryException | TransformException | IllegalArgumentException unusable) {
        // GeoTools lacks its projection, or it belongs to another part of the world.
      }
    }
    return new DefaultProjectedCRS(
        crs.getName().getCode(), base, projection(crs), crs.getCoordinateSystem());
  }

  private static boolean isAlike(GeographicCRS one, GeographicCRS other) {
    GeodeticDatum a = one.getDatum();
    GeodeticDatum b = other.getDatum();
    return Math.abs(a.getEllipsoid().getSemiMinorAxis() - b.getEllipsoid().getSemiMinorAxis())
            < 0.01
        && Math.abs(
                a.getPrimeMeridian().getGreenwichLongitude()
                    - b.getPrimeMeridian().getGreenwichLongitude())
            < 1e-9
        && Math.abs(degreesPerUnit(one) - degreesPerUnit(other)) < 1e-9;
  }

  /** Whether both put three places, spread over the known one's area, at the same coordinates. */
  private static boolean isAlike(ProjectedCRS crs, ProjectedCRS known) throws TransformException {
    GeographicBoundingBox area = CRS.getGeographicBoundingBox(known);
    if (area == null) {
      return false;
    }
    double south = 0.9 * area.getSouthBoundLatitude() + 0.1 * area.getNorthBoundLatitude();
    double north = 0.1 * area.getSouthBoundLatitude() + 0.9 * area.getNorthBoundLatitude();
    double west = area.getWestBoundLongitude();
    double[] places = {west, south, west, north, area.getEastBoundLongitude(), north};
    double[] ours = new double[places.length];
    double[] theirs = new double[places.length];
    projection(crs).transform(places, 0, ours, 0, 3);
    projection(known).transform(places, 0, theirs, 0, 3);
    return IntStream.range(0, places.length).allMatch(i -> Math.abs(ours[i] - theirs[i]) < 0.01);
  }

  private static double degreesPerUnit(GeographicCRS crs) {
    return crs.getCoordinateSystem()
        .getAxis(0)
        .getUnit()
        .asType(Angle.class)
        .getConverterTo(NonSI.DEGREE_ANGLE)
        .convert(1.0);
  }

  private static MathTransform projection(ProjectedCRS crs) {
    return crs.getConversionFromBase().getMathTransform();
  }

  /** A name as both spell it: D_OSGB_1936 and OSGB36 give osgb36. */
  private static String key(String name) {
    return IDLE_WORDS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static Set<String> trigrams(String name) {
    String key = key(name);
    return IntStream.rangeClosed(3, key.length())
        .mapToObj(end -> key.substring(end - 3, end))
        .collect(toSet());
  }

  private static double likeness(Set<String> one, Set<String> other) {
    return one.stream().filter(other::contains).count() / (1.0 + one.size() + other.size());
  }

  private static Connection epsgDatabase() throws SQLException {
    Hints unwrapped = new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, false);
    for (var factory : ReferencingFactoryFinder.getCRSAuthorityFactories(unwrapped)) {
      if (factory instanceof ThreadedEpsgFactory epsg) {
        return epsg.getDataSource().getConnection();
      }
    }
    throw new SQLException("The EPSG database is missing.");
  }
}
