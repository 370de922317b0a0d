package org.vereda.app.format.geopackage;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Database;

/** Copies a layer inside its GeoPackage, value for value. */
public final class LayerCopy {
  private LayerCopy() {}

  public static boolean hasLayer(Path file, String layer) {
    try (Connection connection = Database.open(file, false)) {
      return new Database(connection).hasTable(layer);
    } catch (SQLException e) {
      throw new BadInputException(Database.explain(e), e);
    }
  }

  /**
   * Copies a layer to NAME.bak, after moving a layer of that name to NAME.bak2 or the next free.
   */
  public static void keep(Path file, String layer) throws IOException {
    GeoPackageWriter.inTransaction(
        file,
        database -> {
          String copy = layer + ".bak";
          if (database.hasTable(copy)) {
            int free = 2;
            while (database.hasTable(copy + free)) {
              free++;
            }
            copy(database, copy, copy + free);
            GeoPackageWriter.dropLayer(database, copy);
          }
          copy(database, layer, copy);
        });
  }

  private static void copy(Database database, String from, String to) throws SQLException {
    List<String> columns = new ArrayList<>();
    database.query(
        "SELECT name, type, pk FROM pragma_table_info(?)",
        row -> {
          String type = String.valueOf(row.getString(2)).replaceAll("[^\\w() ]", "");
          columns.add(
              Database.quote(row.getString(1))
                  + " "
                  + type
                  + (row.getInt(3) == 1 ? " PRIMARY KEY NOT NULL" : ""));
        },
        from);
    database.execute(
        "CREATE TABLE %s (%s)".formatted(Database.quote(to), String.join(", ", columns)));
    database.execute(
        "INSERT INTO %s SELECT * FROM %s".formatted(Database.quote(to), Database.quote(from)));
    String contents = "data_type, min_x, min_y, max_x, max_y, srs_id";
    String geometry = "column_name, geometry_type_name, srs_id, z, m";
    for (var catalogue :
        List.of(
            Map.entry("gpkg_contents", contents), Map.entry("gpkg_geometry_columns", geometry))) {
      database.execute(
          "INSERT INTO %1$s (table_name, %2$s) SELECT ?, %2$s FROM %1$s WHERE table_name = ? COLLATE NOCASE"
              .formatted(catalogue.getKey(), catalogue.getValue()),
          to,
          from);
    }
  }
}
