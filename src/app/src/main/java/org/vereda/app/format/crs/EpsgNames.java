package org.vereda.app.format.crs;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toSet;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.datum.DefaultEllipsoid;
import org.geotools.referencing.datum.DefaultPrimeMeridian;
import org.vereda.app.format.io.Database;
import org.vereda.wps.crs.EpsgDatabase;

/** Finds EPSG's CRSs by names that other programs spell in their own ways. */
final class EpsgNames {
  private static final Pattern IDLE_WORDS =
      Pattern.compile("^(d|gcs)_|datum|ensemble| v1$|(?<!\\d)19(?=\\d\\d)|[^a-z\\d+]");

  private static final String GEOGRAPHIC =
      """
      SELECT c.coord_ref_sys_code, c.coord_ref_sys_name, d.datum_name, d.datum_code, c.deprecated
      FROM epsg_coordinatereferencesystem c JOIN epsg_datum d ON d.datum_code = c.datum_code
      WHERE c.coord_ref_sys_kind = 'geographic 2D' AND c.coord_ref_sys_code < 32768
      ORDER BY c.deprecated, 1
      """;
  private static final String ALIASES =
      "SELECT object_code, alias FROM epsg_alias WHERE object_table_name = 'epsg_datum'";
  private static final String PROJECTED =
      """
      SELECT coord_ref_sys_code, coord_ref_sys_name FROM epsg_coordinatereferencesystem
      WHERE base_crs_code = ? AND coord_ref_sys_kind = 'projected' AND deprecated = 0 ORDER BY 1
      """;

  /** A CRS, and how like its name is: from 0 to 1, and more for the same name. */
  record Candidate(int code, double likeness) {
    boolean isNamesake() {
      return likeness >= 1;
    }
  }

  private EpsgNames() {}

  /** Geographic CRSs, the likeliest first. A CRS's own name counts for more than its datum's. */
  static List<Candidate> geographic(String name, String datum) throws FactoryException {
    Set<String> spellings = new HashSet<>(Set.of(key(name)));
    spellings.addAll(spellingsOf(datum));
    return search(
        (database, found) -> {
          Map<Integer, List<String>> aliases = new HashMap<>();
          database.query(
              ALIASES,
              row ->
                  aliases
                      .computeIfAbsent(row.getInt(1), code -> new ArrayList<>())
                      .add(row.getString(2)));
          database.query(
              GEOGRAPHIC,
              row -> {
                List<String> theirs = new ArrayList<>(List.of(row.getString(2), row.getString(3)));
                theirs.addAll(aliases.getOrDefault(row.getInt(4), List.of()));
                // A datum's own name beats an alias: NAD83 is also one of NAD83(HARN)'s.
                double likeness =
                    key(row.getString(2)).equals(key(name))
                        ? 2
                        : key(row.getString(3)).equals(key(datum)) ? 1.5 : 0;
                for (String their : theirs) {
                  String key = key(their);
                  for (String spelling : spellings) {
                    likeness = Math.max(likeness, likeness(spelling, key));
                  }
                }
                // A CRS that is withdrawn comes last among namesakes, and is never guessed.
                found.add(
                    new Candidate(
                        row.getInt(1),
                        row.getInt(5) == 0 ? likeness : Math.min(1, Math.floor(likeness))));
              });
        });
  }

  /** The projected CRSs on a geographic one, the likeliest first. */
  static List<Candidate> projected(String name, int base) throws FactoryException {
    return search(
        (database, found) ->
            database.query(
                PROJECTED,
                row ->
                    found.add(
                        new Candidate(row.getInt(1), likeness(key(name), key(row.getString(2))))),
                base));
  }

  /** A name as all spell it: D_OSGB_1936 and OSGB36 give osgb36. */
  static String key(String name) {
    return IDLE_WORDS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** GeoTools has a table of Esri's names for the older datums. */
  private static Set<String> spellingsOf(String datum) throws FactoryException {
    GeodeticDatum named =
        ReferencingFactoryFinder.getDatumFactory(null)
            .createGeodeticDatum(
                Map.of("name", datum), DefaultEllipsoid.WGS84, DefaultPrimeMeridian.GREENWICH);
    return Stream.concat(
            Stream.of(datum), named.getAlias().stream().map(alias -> alias.tip().toString()))
        .map(EpsgNames::key)
        .collect(toSet());
  }

  /** Twice the fraction of their runs of three letters that two keys have in common. */
  private static double likeness(String one, String other) {
    if (one.equals(other)) {
      return one.isEmpty() ? 0 : 1;
    }
    int shared = 0;
    for (int start = 0; start + 3 <= one.length(); start++) {
      shared += other.contains(one.substring(start, start + 3)) ? 1 : 0;
    }
    return Math.min(0.99, 2.0 * shared / Math.max(1, one.length() + other.length() - 4));
  }

  @FunctionalInterface
  private interface Search {
    void run(Database database, List<Candidate> found) throws SQLException;
  }

  private static List<Candidate> search(Search search) throws FactoryException {
    List<Candidate> found = new ArrayList<>();
    try (Connection connection = EpsgDatabase.connect()) {
      search.run(new Database(connection), found);
    } catch (SQLException e) {
      throw new FactoryException(e);
    }
    found.sort(comparingDouble(candidate -> -candidate.likeness()));
    return found;
  }
}
