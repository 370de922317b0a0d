package org.vereda.spark;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.datasyslab.proj4sedona.core.Proj;
import org.datasyslab.proj4sedona.parser.CRSSerializer;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.Format;
import org.vereda.app.format.geojson.GeoJson;

/** Where a dissolve goes: a folder of GeoParquet, a layer file, or standard output. */
record Output(SparkSession spark, String name) {
  boolean isParquet() {
    return Source.isParquet(name);
  }

  /** Refuses a place that cannot be written, before any work. */
  void check(String input) throws IOException {
    if (isParquet()) {
      folder().check(name, List.of(input));
    } else if (!name.equals("-")) {
      DataFile.parse(name).checkWritable(Format.Use.WRITE_LAYER);
    }
  }

  void writeParquet(Dataset<Row> table, Source source, @Nullable CoordinateReferenceSystem crs)
      throws IOException {
    try (ResultFolder folder = folder()) {
      table
          .write()
          .format("geoparquet")
          .option("geoparquet.crs", projJson(source, crs))
          .save(folder.unfinished.toString());
      folder.publish();
    }
  }

  void writeLayer(
      Dataset<Row> table, @Nullable CoordinateReferenceSystem crs, OutputStream standardOutput)
      throws IOException {
    SimpleFeatureCollection layer =
        new GatheredLayer(List.of(table.columns()), "geometry", table.collectAsList(), crs)
            .features();
    if (name.equals("-")) {
      GeoJson.write(layer, standardOutput);
    } else {
      DataFile.parse(name).write(layer);
    }
  }

  /** The text null says that there is no CRS, and no text at all means WGS 84. */
  private static String projJson(Source source, @Nullable CoordinateReferenceSystem crs)
      throws IOException {
    if (crs == null) {
      return "null";
    }
    if (source.projJson() != null && CRS.equalsIgnoreMetadata(crs, source.crs())) {
      return source.projJson();
    }
    if (CRS.equalsIgnoreMetadata(crs, DefaultGeographicCRS.WGS84)) {
      return "";
    }
    // From WKT, because Sedona would look a code up on the web.
    ObjectNode json =
        (ObjectNode) new ObjectMapper().readTree(CRSSerializer.toProjJson(new Proj(crs.toWKT())));
    crs.getIdentifiers().stream()
        .filter(id -> "EPSG".equals(id.getCodeSpace()))
        .forEach(
            id ->
                json.putObject("id")
                    .put("authority", "EPSG")
                    .put("code", Integer.parseInt(id.getCode())));
    return json.toString();
  }

  private ResultFolder folder() throws IOException {
    return new ResultFolder(new Path(name), spark.sparkContext().hadoopConfiguration());
  }
}
