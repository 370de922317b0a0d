package org.vereda.wps.crs;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.factory.epsg.ThreadedEpsgFactory;
import org.geotools.util.factory.Hints;

/** The EPSG database under GeoTools, for the searches that GeoTools does not offer. */
public final class EpsgDatabase {
  private EpsgDatabase() {}

  public static Connection connect() throws SQLException {
    Hints unwrapped = new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, false);
    for (var factory : ReferencingFactoryFinder.getCRSAuthorityFactories(unwrapped)) {
      if (factory instanceof ThreadedEpsgFactory epsg) {
        return epsg.getDataSource().getConnection();
      }
    }
    throw new SQLException("The EPSG database is missing.");
  }

  /** The rows of a query for numbers, with NaN for null. */
  static List<double[]> numbers(Connection database, String sql, int... parameters)
      throws SQLException {
    try (PreparedStatement query = database.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        query.setInt(i + 1, parameters[i]);
      }
      List<double[]> rows = new ArrayList<>();
      try (ResultSet found = query.executeQuery()) {
        while (found.next()) {
          double[] row = new double[found.getMetaData().getColumnCount()];
          for (int i = 0; i < row.length; i++) {
            row[i] =
                found.getObject(i + 1) instanceof Number number ? number.doubleValue() : Double.NaN;
          }
          rows.add(row);
        }
      }
      return rows;
    }
  }
}
