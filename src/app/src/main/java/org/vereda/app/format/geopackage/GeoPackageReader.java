package org.vereda.app.format.geopackage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.Database;
import org.vereda.app.format.io.LayerChoice;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.layer.Wkb;

/** Reads one layer of a GeoPackage. */
public final class GeoPackageReader {
  /** The bytes of the envelope before the WKB, by the code in a geometry's flags. */
  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};

  private static final String JOURNAL = "-journal";

  private record Layer(String table, String geometryColumn, int srs) {}

  private record Field(String name, boolean isBoolean, boolean isKey) {
    /** GDAL turns a user's id attribute into the key, so a key of another name than fid counts. */
    boolean isAttribute(String geometryColumn) {
      return !name.equalsIgnoreCase(geometryColumn) && !(isKey && name.equalsIgnoreCase("fid"));
    }
  }

  private final Database database;

  private GeoPackageReader(Database database) {
    this.database = database;
  }

  public static SimpleFeatureCollection read(Path file, @Nullable String layerName)
      throws IOException {
    try {
      try {
        return read(file, true, layerName);
      } catch (SQLiteException e) {
        if (e.getResultCode() != SQLiteErrorCode.SQLITE_READONLY_ROLLBACK) {
          throw e;
        }
        return readRolledBack(file, layerName);
      }
    } catch (SQLException e) {
      throw new BadInputException(Database.explain(e), e);
    }
  }

  private static SimpleFeatureCollection read(
      Path file, boolean readOnly, @Nullable String layerName) throws SQLException {
    try (Connection connection = Database.open(file, readOnly)) {
      GeoPackageReader reader = new GeoPackageReader(new Database(connection));
      List<Layer> layers = reader.layers();
      List<String> names = layers.stream().map(Layer::table).toList();
      return reader.features(layers.get(LayerChoice.pick(names, layerName)));
    }
  }

  /**
   * A write was cut short. SQLite undoes it from the journal, here in a copy, as inputs never
   * change.
   */
  private static SimpleFeatureCollection readRolledBack(Path file, @Nullable String layerName)
      throws IOException, SQLException {
    Path copy = Files.createTempFile("vereda-", ".gpkg");
    Path journal = Path.of(copy + JOURNAL);
    try {
      Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
      Files.copy(Path.of(file.toRealPath() + JOURNAL), journal);
      copy.toFile().setWritable(true);
      journal.toFile().setWritable(true);
      Messages.note(
          "a write to %s was cut short, so it was read as it was before. Keep its -journal file until a program has written to it again."
              .formatted(file.getFileName()));
      return read(copy, false, layerName);
    } finally {
      Files.deleteIfExists(journal);
      Files.deleteIfExists(copy);
    }
  }

  private List<Layer> layers() throws SQLException {
    List<Layer> layers = new ArrayList<>();
    if (database.hasTable("gpkg_geometry_columns")) {
      database.query(
          "SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns",
          row -> layers.add(new Layer(text(row, 1), text(row, 2), row.getInt(3))));
    }
    return layers;
  }

  private SimpleFeatureCollection features(Layer layer) throws SQLException {
    List<Field> fields = new ArrayList<>();
    database.query(
        "SELECT name, type, pk FROM pragma_table_info(?)",
        row ->
            fields.add(
                new Field(
                    text(row, 1), text(row, 2).equalsIgnoreCase("BOOLEAN"), row.getInt(3) > 0)),
        layer.table());
    LayerBuilder builder = new LayerBuilder();
    fields.stream()
        .filter(field -> field.isAttribute(layer.geometryColumn()))
        .forEach(field -> builder.set(field.name(), null));
    database.query(
        "SELECT * FROM " + Database.quote(layer.table()),
        row -> addFeature(row, fields, layer.geometryColumn(), builder));
    return builder.build(crs(layer.srs()));
  }

  private static void addFeature(
      ResultSet row, List<Field> fields, String geometryColumn, LayerBuilder builder)
      throws SQLException {
    String id = null;
    byte[] blob = null;
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      id = field.isKey() ? row.getString(i + 1) : id;
      if (field.name().equalsIgnoreCase(geometryColumn)) {
        blob = row.getBytes(i + 1);
      } else if (field.isAttribute(geometryColumn)) {
        builder.set(field.name(), value(row.getObject(i + 1), field));
      }
    }
    builder.add(id, blob == null ? null : geometry(blob));
  }

  private static @Nullable Object value(@Nullable Object stored, Field field) {
    if (stored instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    return field.isBoolean() && stored instanceof Integer flag ? flag != 0 : stored;
  }

  static Geometry geometry(byte[] blob) {
    return Binary.decode(
        () -> {
          if (blob[0] != 'G' || blob[1] != 'P') {
            throw Binary.damaged(null);
          }
          return Wkb.read(ByteBuffer.wrap(blob).position(8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7]));
        });
  }

  private @Nullable CoordinateReferenceSystem crs(int srs) throws SQLException {
    List<CoordinateReferenceSystem> found = new ArrayList<>();
    // An extension of the standard keeps WKT 2 for a CRS that WKT 1 cannot describe.
    String definition =
        database.hasColumn("gpkg_spatial_ref_sys", "definition_12_063")
            ? "CASE definition WHEN 'undefined' THEN definition_12_063 ELSE definition END"
            : "definition";
    database.query(
        "SELECT organization, organization_coordsys_id, "
            + definition
            + ", srs_name"
            + " FROM gpkg_spatial_ref_sys WHERE srs_id = ? AND srs_id NOT IN (0, -1)",
        row -> {
          if (!text(row, 4).toLowerCase(Locale.ROOT).startsWith("undefined")) {
            found.add(Crs.decode(text(row, 1), row.getInt(2), text(row, 3)));
          }
        },
        srs);
    return found.isEmpty() ? null : found.get(0);
  }

  private static String text(ResultSet row, int column) throws SQLException {
    return String.valueOf(row.getString(column));
  }
}
