package org.vereda.app.format.io;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** Queries on a database, and how to open the SQLite file that a GeoPackage is. */
public record Database(Connection connection) {
  @FunctionalInterface
  public interface RowReader {
    void read(ResultSet row) throws SQLException;
  }

  public static Connection open(Path file, boolean readOnly) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(readOnly);
    config.setGetGeneratedKeys(false);
    // As a URI, so that a question mark in the name is not taken for an option.
    return config.createConnection("jdbc:sqlite:" + file.toUri());
  }

  public static String quote(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }

  /** The cause of a failure and its remedy. */
  public static String explain(SQLException failure) {
    return switch (SQLiteErrorCode.getErrorCode(failure.getErrorCode())) {
      case SQLITE_BUSY, SQLITE_LOCKED -> "another program has locked it. Close it there.";
      case SQLITE_NOTADB -> "it is not a GeoPackage. Give one, or another name.";
      case SQLITE_CORRUPT -> "it is cut short or damaged. Copy or save it again.";
      default -> "SQLite refuses it: " + Messages.plain(String.valueOf(failure.getMessage()));
    };
  }

  public void query(String sql, RowReader reader, Object... parameters) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          reader.read(rows);
        }
      }
    }
  }

  public void execute(String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      statement.execute();
    }
  }

  public boolean hasRow(String sql, Object... parameters) throws SQLException {
    AtomicBoolean found = new AtomicBoolean();
    query(sql, row -> found.set(true), parameters);
    return found.get();
  }

  public boolean hasTable(String name) throws SQLException {
    return hasRow("SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE", name);
  }

  public boolean hasColumn(String table, String column) throws SQLException {
    return hasRow("SELECT 1 FROM pragma_table_info(?) WHERE name = ?", table, column);
  }

  public static void bind(PreparedStatement statement, @Nullable Object[] values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }
}
