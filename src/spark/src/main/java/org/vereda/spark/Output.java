package org.vereda.spark;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.datasyslab.proj4sedona.core.Proj;
import org.datasyslab.proj4sedona.parser.CRSSerializer;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.Format;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.app.format.layer.LayerBuilder;

/** Where a dissolve goes: a folder of GeoParquet, a layer file, or standard output. */
record Output(SparkSession spark, String name) {
  boolean isParquet() {
    return Source.isParquet(name);
  }

  /** Refuses a place that cannot be written, before any work. */
  void check() throws IOException {
    if (isParquet()) {
      Path target = new Path(name);
      FileSystem files = files();
      if (files.exists(target)
          && files.getFileStatus(target).isDirectory()
          && !holdsOnlyAResult(target)) {
        throw new BadInputException(
            "output: " + name + " is a folder that holds other files. Give another name.");
      }
    } else if (!name.equals("-")) {
      DataFile.parse(name).checkWritable(Format.Use.WRITE_LAYER);
    }
  }

  /** The folder gets its name only when it is whole. An earlier result stays until then. */
  void writeParquet(Dataset<Row> table, Source source, @Nullable CoordinateReferenceSystem crs)
      throws IOException {
    FileSystem files = files();
    Path target = files.makeQualified(new Path(name));
    Path unfinished =
        new Path(target.getParent(), "_" + target.getName() + "." + UUID.randomUUID());
    try {
      table
          .write()
          .format("geoparquet")
          .option("geoparquet.crs", projJson(source, crs))
          .save(unfinished.toString());
      files.delete(target, /* recursive= */ true);
      if (!files.rename(unfinished, target)) {
        throw new IOException("output: " + name + ": it cannot be written.");
      }
    } finally {
      files.delete(unfinished, /* recursive= */ true);
    }
  }

  void writeLayer(
      Dataset<Row> table, @Nullable CoordinateReferenceSystem crs, OutputStream standardOutput)
      throws IOException {
    LayerBuilder builder = new LayerBuilder();
    String[] names = table.columns();
    for (Row row : table.collectAsList()) {
      for (int i = 0; i < names.length - 1; i++) {
        builder.set(
            names[i], row.get(i) instanceof Long whole ? LayerBuilder.whole(whole) : row.get(i));
      }
      builder.add(null, row.getAs(names.length - 1));
    }
    if (name.equals("-")) {
      GeoJson.write(builder.build(crs), standardOutput);
    } else {
      DataFile.parse(name).write(builder.build(crs));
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

  private boolean holdsOnlyAResult(Path folder) throws IOException {
    List<String> names =
        Arrays.stream(files().listStatus(folder)).map(it -> it.getPath().getName()).toList();
    return names.isEmpty()
        || (names.contains("_SUCCESS")
            && names.stream().allMatch(it -> it.matches("_SUCCESS|part-.*|\\..*\\.crc")));
  }

  private FileSystem files() throws IOException {
    return new Path(name).getFileSystem(spark.sparkContext().hadoopConfiguration());
  }
}
