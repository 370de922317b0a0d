package org.vereda.spark;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import org.apache.spark.sql.Row;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.vereda.app.format.layer.LayerBuilder;

/**
 * A table that has been brought to the driver.
 *
 * @param geometry the name of its geometry column
 */
record GatheredLayer(
    List<String> columns, String geometry, List<Row> rows, @Nullable CoordinateReferenceSystem crs)
    implements Serializable {
  /** In the order of its files and their rows, since a site's position is its id. */
  static GatheredLayer of(Source source) {
    return new GatheredLayer(
        List.of(source.table().columns()),
        source.geometry(),
        source.numbered().orderBy(Source.ORDER).drop(Source.ID, Source.ORDER).collectAsList(),
        source.crs());
  }

  SimpleFeatureCollection features() {
    LayerBuilder builder = new LayerBuilder();
    int shape = columns.indexOf(geometry);
    for (Row row : rows) {
      for (int i = 0; i < columns.size(); i++) {
        if (i != shape) {
          builder.set(columns.get(i), plain(row.get(i)));
        }
      }
      builder.add(null, row.getAs(shape));
    }
    return builder.build(crs);
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Long || value instanceof Short || value instanceof Byte) {
      return LayerBuilder.whole(((Number) value).longValue());
    }
    return value instanceof BigDecimal decimal ? decimal.doubleValue() : value;
  }
}
