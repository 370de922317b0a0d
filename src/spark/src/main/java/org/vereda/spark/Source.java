package org.vereda.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.BadInputException;
import org.vereda.app.format.DataFile;

/**
 * A layer as a table.
 *
 * @param geometry the name of the geometry column
 * @param crs what the file declares, if that is known
 * @param projJson the same as GeoParquet gave it, to be passed on unchanged
 */
record Source(
    Dataset<Row> table,
    String geometry,
    @Nullable CoordinateReferenceSystem crs,
    @Nullable String projJson) {
  static final String ID = "vd_id";

  /**
   * Rises in the order of the files' names and their rows. Ids do not: larger files are read first.
   */
  static final String ORDER = "vd_order";

  private static final String GEOMETRY = "vd_geometry";

  private static final Map<Class<?>, DataType> TYPES =
      Map.of(
          Integer.class, DataTypes.IntegerType,
          Long.class, DataTypes.LongType,
          Double.class, DataTypes.DoubleType,
          Float.class, DataTypes.FloatType,
          Short.class, DataTypes.ShortType,
          Boolean.class, DataTypes.BooleanType,
          java.sql.Date.class, DataTypes.DateType,
          java.sql.Timestamp.class, DataTypes.TimestampType);

  static boolean isParquet(String name) {
    return name.matches("(?i).*\\.(geo)?parquet/?")
        || name.endsWith("/")
        || new File(name).isDirectory();
  }

  /** GeoParquet is read by the executors. Any other format is read here, whole. */
  static Source read(SparkSession spark, String input, String name, boolean crsIsStated)
      throws IOException {
    try {
      return isParquet(name)
          ? parquet(spark, name, crsIsStated)
          : of(spark, DataFile.parse(name).readLayer());
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      if (e instanceof BadInputException || e instanceof AnalysisException) {
        throw new BadInputException(input + ": " + name + ": " + e.getMessage(), e);
      }
      throw e;
    }
  }

  /** The table with the columns {@link #ID} and {@link #ORDER}. */
  Dataset<Row> numbered() {
    // Ids follow the splits of the files, which would otherwise change when an executor is lost.
    SparkSession spark = table.sparkSession();
    spark.conf().set("spark.sql.files.minPartitionNum", spark.sparkContext().defaultParallelism());
    return table
        .withColumn(ID, functions.monotonically_increasing_id())
        .withColumn(
            ORDER,
            functions.struct(
                functions.input_file_name(),
                functions.input_file_block_start(),
                functions.col(ID)));
  }

  /** The column of this name: as spelled, or else in any letter case. */
  StructField field(String input, String name) {
    List<StructField> fields =
        Arrays.stream(table.schema().fields()).filter(it -> !it.name().equals(geometry)).toList();
    return Stream.concat(
            fields.stream().filter(it -> it.name().equals(name)),
            fields.stream().filter(it -> it.name().equalsIgnoreCase(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s: there is no attribute %s. The layer has %s."
                        .formatted(input, name, fields.stream().map(StructField::name).toList())));
  }

  static org.apache.spark.sql.Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  private static Source parquet(SparkSession spark, String path, boolean crsIsStated)
      throws IOException {
    List<Row> kinds =
        spark
            .read()
            .format("geoparquet.metadata")
            .load(path)
            .where("primary_column is not null")
            .selectExpr("primary_column", "columns[primary_column].crs")
            .distinct()
            .collectAsList();
    if (kinds.size() != 1) {
      throw new BadInputException(
          kinds.isEmpty()
              ? "it holds no GeoParquet. Give Parquet files with geo metadata."
              : "its files differ in CRS or geometry column. Make them agree.");
    }
    String projJson = kinds.get(0).getString(1);
    return new Source(
        spark.read().format("geoparquet").load(path),
        kinds.get(0).getString(0),
        crs(projJson, crsIsStated),
        projJson);
  }

  /** GeoParquet leaves the member out for WGS 84, and makes it null for no CRS. */
  private static @Nullable CoordinateReferenceSystem crs(
      @Nullable String projJson, boolean isStated) throws IOException {
    if (projJson == null || projJson.isEmpty()) {
      return DefaultGeographicCRS.WGS84;
    }
    JsonNode crs = new ObjectMapper().readTree(projJson);
    String code = crs.at("/id/authority").asText() + ":" + crs.at("/id/code").asText();
    try {
      return crs.isNull()
          ? null
          : code.equals("OGC:CRS84") ? DefaultGeographicCRS.WGS84 : CRS.decode(code, true);
    } catch (FactoryException e) {
      if (isStated) {
        return null;
      }
      throw new BadInputException(
          "its CRS has no known code. Name one with crs, or give none for map units.", e);
    }
  }

  private static Source of(SparkSession spark, SimpleFeatureCollection layer) {
    List<AttributeDescriptor> attributes =
        layer.getSchema().getAttributeDescriptors().stream()
            .filter(it -> !(it instanceof GeometryDescriptor))
            .toList();
    StructType schema = new StructType().add(GEOMETRY, Geometries.TYPE);
    for (AttributeDescriptor attribute : attributes) {
      schema =
          schema.add(
              attribute.getLocalName(),
              TYPES.getOrDefault(attribute.getType().getBinding(), DataTypes.StringType));
    }
    List<Row> rows = new ArrayList<>();
    for (SimpleFeature feature : DataUtilities.list(layer)) {
      List<@Nullable Object> values = new ArrayList<>();
      // A copy is of plain JTS classes, which executors can read back.
      values.add(
          feature.getDefaultGeometry() instanceof Geometry shape
              ? new GeometryFactory().createGeometry(shape)
              : null);
      for (AttributeDescriptor attribute : attributes) {
        Object value = feature.getAttribute(attribute.getName());
        values.add(
            value == null || TYPES.containsKey(attribute.getType().getBinding())
                ? value
                : value.toString());
      }
      rows.add(RowFactory.create(values.toArray()));
    }
    JavaRDD<Row> spread =
        new JavaSparkContext(spark.sparkContext()).parallelize(rows, 2 + rows.size() / 10_000);
    return new Source(
        spark.createDataFrame(spread, schema),
        GEOMETRY,
        layer.getSchema().getCoordinateReferenceSystem(),
        null);
  }
}
