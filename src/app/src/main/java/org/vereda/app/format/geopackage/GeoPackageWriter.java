package org.vereda.app.format.geopackage;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.io.Database;
import org.vereda.app.format.io.ShutdownHooks;
import org.vereda.app.format.layer.Names;
import org.vereda.app.format.layer.Table;
import org.vereda.app.format.layer.Wkb;

/** Adds or replaces one layer of a GeoPackage in one transaction, and leaves the others alone. */
public final class GeoPackageWriter {
  private static final int UNDEFINED_SRS = -1;
  private static final int FIRST_OWN_SRS = 100_000;
  private static final int HAS_ENVELOPE = 1 << 1;
  private static final int IS_EMPTY = 1 << 4;

  /** The tables of the standard and of GDAL that have rows about a layer. */
  private static final List<String> CATALOGUES =
      List.of(
          "gpkg_geometry_columns",
          "gpkg_extensions",
          "gpkg_data_columns",
          "gpkg_metadata_reference",
          "gpkg_ogr_contents",
          "gpkg_contents");

  private static final String CORE_TABLES =
      """
      CREATE TABLE IF NOT EXISTS gpkg_spatial_ref_sys (
        srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
        organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
      CREATE TABLE IF NOT EXISTS gpkg_contents (
        table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
        description TEXT DEFAULT '',
        last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
        min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
        srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
      CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (
        table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
        column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
        srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
        z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name))
      """;

  private final Database database;
  private final Table table;
  private final String layer;

  private GeoPackageWriter(Database database, Table table, String layer) {
    this.database = database;
    this.table = table;
    this.layer = layer;
  }

  public static void write(SimpleFeatureCollection features, Path file, String layer)
      throws IOException {
    if (layer.toLowerCase(Locale.ROOT).matches("(gpkg|rtree|sqlite)_.*")) {
      throw new BadInputException("GeoPackage keeps the name " + layer + ". Pick another.");
    }
    inTransaction(
        file,
        database -> {
          GeoPackageWriter writer = new GeoPackageWriter(database, Table.of(features), layer);
          writer.prepare();
          dropLayer(database, layer);
          writer.addLayer();
        });
  }

  @FunctionalInterface
  interface Change {
    void make(Database database) throws SQLException, IOException;
  }

  static void inTransaction(Path file, Change change) throws IOException {
    try (Connection connection = Database.open(file, false)) {
      Database database = new Database(connection);
      // The file itself is then untouched until the commit, so even a kill does it no harm.
      database.execute("PRAGMA cache_spill = OFF");
      connection.setAutoCommit(false);
      change.make(database);
      commit(connection);
    } catch (SQLException e) {
      throw new BadInputException(Database.explain(e), e);
    }
  }

  /** A signal to stop waits for this. */
  private static void commit(Connection connection) throws SQLException {
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    Thread waiting = new Thread(ended::join);
    Runtime.getRuntime().addShutdownHook(waiting);
    try {
      connection.commit();
    } finally {
      ended.complete(true);
      ShutdownHooks.remove(waiting);
    }
  }

  private void prepare() throws SQLException {
    if (!database.hasRow("SELECT 1 FROM sqlite_master")) {
      database.execute("PRAGMA application_id = 0x47504B47");
      database.execute("PRAGMA user_version = 10200");
    } else if (!database.hasTable("gpkg_contents")) {
      throw new BadInputException("it is a database but not a GeoPackage. Give another name.");
    }
    for (String statement : CORE_TABLES.split(";", -1)) {
      database.execute(statement);
    }
    addSrs(UNDEFINED_SRS, "Undefined Cartesian SRS", "NONE", UNDEFINED_SRS, "undefined");
    addSrs(0, "Undefined geographic SRS", "NONE", 0, "undefined");
    srsOf(DefaultGeographicCRS.WGS84);
  }

  static void dropLayer(Database database, String layer) throws SQLException {
    List<String> geometryColumns = new ArrayList<>();
    database.query(
        "SELECT column_name FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE",
        row -> geometryColumns.add(row.getString(1)),
        layer);
    if (geometryColumns.isEmpty()) {
      if (database.hasTable(layer)) {
        throw new BadInputException(
            "its table " + layer + " is not a vector layer. Pick another name, as in FILE:name.");
      }
      return;
    }
    database.execute("DROP TABLE " + Database.quote(layer));
    database.execute(
        "DROP TABLE IF EXISTS " + Database.quote("rtree_" + layer + "_" + geometryColumns.get(0)));
    for (String catalogue : CATALOGUES) {
      if (database.hasTable(catalogue)) {
        database.execute(
            "DELETE FROM " + catalogue + " WHERE table_name = ? COLLATE NOCASE", layer);
      }
    }
  }

  private void addLayer() throws SQLException, IOException {
    int srs = table.crs() == null ? UNDEFINED_SRS : srsOf(table.crs());
    boolean withZ = table.hasZ();
    Names names = new Names();
    StringBuilder attributes = new StringBuilder();
    for (Table.Column column : table.columns()) {
      attributes.append(", ").append(Database.quote(names.claim(column.name())));
      attributes.append(' ').append(sqlName(column.type()));
    }
    String geometryColumn = names.claim("geom");
    database.execute(
        "CREATE TABLE %s (%s INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, %s %s%s)"
            .formatted(
                Database.quote(layer),
                names.claim("fid"),
                geometryColumn,
                table.kind(),
                attributes));
    database.execute(
        "INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES (?, 'features', ?)",
        layer,
        srs);
    Envelope extent = table.extent();
    if (!extent.isNull()) {
      database.execute(
          "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
          extent.getMinX(),
          extent.getMinY(),
          extent.getMaxX(),
          extent.getMaxY(),
          layer);
    }
    database.execute(
        "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, 0)",
        layer,
        geometryColumn,
        table.kind().name(),
        srs,
        withZ ? 1 : 0);
    addRows(srs, withZ);
  }

  private void addRows(int srs, boolean withZ) throws SQLException, IOException {
    String sql =
        "INSERT INTO %s VALUES (NULL, ?%s)"
            .formatted(Database.quote(layer), ", ?".repeat(table.columns().size()));
    try (PreparedStatement insert = database.connection().prepareStatement(sql)) {
      for (Table.Row row : table.rows()) {
        Geometry geometry = row.geometry();
        List<@Nullable Object> values = new ArrayList<>();
        values.add(geometry == null ? null : blob(geometry, srs, withZ));
        table.columns().forEach(column -> values.add(row.get(column)));
        Database.bind(insert, values.toArray());
        insert.executeUpdate();
      }
    }
  }

  private static byte[] blob(Geometry geometry, int srs, boolean withZ) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.write(new byte[] {'G', 'P', 0});
    out.writeByte(geometry.isEmpty() ? IS_EMPTY : HAS_ENVELOPE);
    out.writeInt(srs);
    if (!geometry.isEmpty()) {
      Envelope box = geometry.getEnvelopeInternal();
      for (double side : List.of(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY())) {
        out.writeDouble(side);
      }
    }
    Wkb.write(geometry, withZ, out);
    return bytes.toByteArray();
  }

  /** The id of a CRS in this file, which gains it if need be. */
  private int srsOf(CoordinateReferenceSystem crs) throws SQLException {
    OptionalInt code = Crs.epsgCode(crs);
    String wkt = Crs.wkt(crs);
    List<Integer> ids = new ArrayList<>();
    database.query(
        "SELECT srs_id FROM gpkg_spatial_ref_sys WHERE definition = ?"
            + " OR (organization = 'EPSG' COLLATE NOCASE AND organization_coordsys_id = ?)",
        row -> ids.add(row.getInt(1)),
        wkt,
        code.orElse(UNDEFINED_SRS));
    if (!ids.isEmpty()) {
      return ids.get(0);
    }
    int id = code.orElse(FIRST_OWN_SRS);
    while (database.hasRow("SELECT 1 FROM gpkg_spatial_ref_sys WHERE srs_id = ?", id)) {
      id = Math.max(id + 1, FIRST_OWN_SRS);
    }
    addSrs(id, crs.getName().getCode(), code.isPresent() ? "EPSG" : "NONE", code.orElse(id), wkt);
    return id;
  }

  private void addSrs(int id, String name, String organization, int code, String wkt)
      throws SQLException {
    // An extension of the standard adds a column that may not be left out.
    boolean extended = database.hasColumn("gpkg_spatial_ref_sys", "definition_12_063");
    database.execute(
        "INSERT OR IGNORE INTO gpkg_spatial_ref_sys"
            + " (srs_id, srs_name, organization, organization_coordsys_id, definition"
            + (extended
                ? ", definition_12_063) VALUES (?, ?, ?, ?, ?, 'undefined')"
                : ") VALUES (?, ?, ?, ?, ?)"),
        id,
        name,
        organization,
        code,
        wkt);
  }

  private static String sqlName(Table.Type type) {
    return type == Table.Type.WHOLE ? "INTEGER" : type.name();
  }
}
