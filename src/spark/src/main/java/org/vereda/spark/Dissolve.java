package org.vereda.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.dissolve.Seam;
import org.vereda.planar.dissolve.TileUnion;
import org.vereda.planar.dissolve.Tiling;
import org.vereda.planar.overlay.Antimeridian;
import org.vereda.planar.overlay.Overlay;
import org.vereda.wps.crs.CommonCrs;
import org.vereda.wps.crs.Georeferenced;
import org.vereda.wps.crs.Ground;
import org.vereda.wps.crs.Reprojection;
import org.vereda.wps.limits.MemoryBudget;
import scala.Tuple2;

/** One dissolve on Spark: from a layer to its parts, with their measures and summaries. */
final class Dissolve {
  private static final int SAMPLES_PER_TILE = 64;
  private static final String PART = "vd_part";

  /** What {@link CommonCrs} needs to know of the layer. */
  private record Declared(@Nullable CoordinateReferenceSystem declaredCrs, Envelope extent)
      implements Georeferenced {
    @Override
    public String name() {
      return "features";
    }

    @Override
    public boolean isVector() {
      return true;
    }

    @Override
    public Georeferenced reproject(
        Reprojection reprojection,
        UnaryOperator<Geometry> moving,
        MemoryBudget.Share memory,
        Progress progress) {
      throw new UnsupportedOperationException("A lone layer stays in its CRS.");
    }
  }

  final @Nullable CoordinateReferenceSystem crs;

  private final SparkSession spark;
  private final Options options;
  private final List<StructField> keys;
  private final Map<String, Column> summaries;
  private final Features features;
  private final Envelope extent;
  private final TiledUnion union;

  Dissolve(Source source, Options options, long rowVertices, Consumer<String> notes) {
    this.options = options;
    spark = source.table().sparkSession();
    keys = options.groupBy.stream().map(name -> source.field("groupBy", name)).distinct().toList();
    summaries = Summaries.of(source, options.aggregate);
    int verticesPerPoint = Math.max(1, options.tileVertices / SAMPLES_PER_TILE);
    Features given = Features.of(source, keys, options);
    Features.Summary asGiven = given.summarise(verticesPerPoint);
    crs =
        new CommonCrs(
                List.of(new Declared(source.crs(), asGiven.extent())),
                Optional.ofNullable(options.crs))
            .crs();
    review(asGiven, Ground.of(crs, asGiven.extent()), notes);
    features = options.isShortest() ? given.split(options.fillRule()) : given;
    Features.Summary summary =
        options.isShortest() ? features.summarise(verticesPerPoint) : asGiven;
    extent = summary.extent();
    TileUnion how =
        new TileUnion(
            options.fillRule(),
            options.minDepth,
            options.gridSize,
            options.gridSize > 0 && !keys.isEmpty() && features.hasSeveralGroups());
    Tiling tiles = new Tiling(how.reach(extent), summary.sample(), SAMPLES_PER_TILE);
    union = new TiledUnion(features, tiles, how, rowVertices);
  }

  /** One row a part, or a tile of one. The geometry is the last column. */
  Dataset<Row> parts() {
    CoordinateReferenceSystem system = crs;
    Envelope all = extent;
    JavaRDD<Row> rows =
        union
            .parts()
            .mapPartitions(
                parts -> {
                  Ground ground = Ground.of(system, all);
                  return scala.jdk.javaapi.CollectionConverters.asJava(
                      scala.jdk.javaapi.CollectionConverters.asScala(parts)
                          .map(part -> row(part, ground)));
                });
    StructType schema = new StructType();
    for (int i = 0; i < keys.size(); i++) {
      schema = schema.add("vd_key" + i, keys.get(i).dataType());
    }
    schema =
        schema
            .add(PART, DataTypes.LongType)
            .add("count", DataTypes.LongType)
            .add("area", DataTypes.DoubleType)
            .add("perimeter", DataTypes.DoubleType)
            .add("geometry", Geometries.TYPE);
    Dataset<Row> table = spark.createDataFrame(rows, schema);
    if (!summaries.isEmpty()) {
      StructType pair =
          new StructType().add(PART, DataTypes.LongType).add(Source.ID, DataTypes.LongType);
      Dataset<Row> members =
          spark.createDataFrame(union.members().map(it -> RowFactory.create(it._1, it._2)), pair);
      table =
          table.join(
              summarise(members.join(features.table(), Source.ID), List.of(functions.col(PART))),
              PART,
              "left");
    }
    return named(table, /* withPart= */ true);
  }

  /** One row a group, with the same columns but for part. The result is gathered on the driver. */
  Dataset<Row> groups() {
    Map<List<@Nullable Object>, List<Geometry>> shapes = new HashMap<>();
    union
        .parts()
        .map(part -> new Tuple2<>(part.group(), Geometries.pack(part.shape())))
        .collect()
        .forEach(
            part ->
                shapes
                    .computeIfAbsent(part._1, group -> new ArrayList<>())
                    .add(Geometries.unpack(part._2)));
    Dataset<Row> used =
        spark.createDataFrame(
            features
                .items()
                .filter(it -> !it.shape().isEmpty())
                .map(it -> RowFactory.create(it.id())),
            new StructType().add(Source.ID, DataTypes.LongType));
    List<Column> by =
        IntStream.range(0, keys.size())
            .mapToObj(i -> Source.column(keys.get(i).name()).as("vd_key" + i))
            .toList();
    Dataset<Row> table =
        summarise(used.join(features.table(), Source.ID), by)
            .withColumnRenamed("vd_count", "count")
            .orderBy("vd_first");
    Ground ground = Ground.of(crs, extent);
    List<Row> rows = new ArrayList<>();
    for (Row row : table.collectAsList()) {
      List<@Nullable Object> values =
          new ArrayList<>(IntStream.range(0, row.size()).mapToObj(row::get).toList());
      Geometry shape =
          Overlay.union(shapes.getOrDefault(values.subList(0, keys.size()), List.of()));
      double cut = options.isShortest() ? ground.length(Antimeridian.USUAL.seam(shape)) : 0;
      Collections.addAll(values, ground.area(shape), ground.length(shape) - 2 * cut, shape);
      if (!shape.isEmpty()) {
        rows.add(RowFactory.create(values.toArray()));
      }
    }
    return named(
        spark.createDataFrame(
            rows,
            table
                .schema()
                .add("area", DataTypes.DoubleType)
                .add("perimeter", DataTypes.DoubleType)
                .add("geometry", Geometries.TYPE)),
        /* withPart= */ false);
  }

  private Dataset<Row> summarise(Dataset<Row> members, List<Column> by) {
    List<Column> terms = new ArrayList<>(List.of(functions.min(Source.ORDER).as("vd_first")));
    summaries.forEach((name, summary) -> terms.add(summary.as(name)));
    return members
        .groupBy(by.toArray(Column[]::new))
        .agg(functions.count("*").as("vd_count"), terms.toArray(Column[]::new));
  }

  /** As on one machine, the user's attributes give way to ours, except to unit and part. */
  private Dataset<Row> named(Dataset<Row> table, boolean withPart) {
    List<String> own =
        Stream.concat(Stream.of("count", "area", "perimeter"), summaries.keySet().stream())
            .toList();
    Set<String> taken = new HashSet<>(own);
    taken.add("geometry");
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      columns.add(functions.col("vd_key" + i).as(free(keys.get(i).name(), taken)));
    }
    own.forEach(name -> columns.add(Source.column(name)));
    columns.add(functions.lit(crs == null ? "map" : "m").as(free("unit", taken)));
    if (withPart) {
      columns.add(functions.col(PART).as(free("part", taken)));
    }
    columns.add(functions.col("geometry"));
    return table.select(columns.toArray(Column[]::new));
  }

  private static String free(String wanted, Set<String> taken) {
    String name = wanted;
    for (int suffix = 1; !taken.add(name.toLowerCase(Locale.ROOT)); suffix++) {
      name = wanted + "_" + suffix;
    }
    return name;
  }

  private static Row row(TiledUnion.Part part, Ground ground) {
    double cuts =
        part.seams().stream()
            .map(Seam::edge)
            .mapToDouble(it -> ground.length(it.p0.x, it.p0.y, it.p1.x, it.p1.y))
            .sum();
    // The CRS is in the file's metadata. Sedona would look an SRID up on the web.
    part.shape().setSRID(0);
    List<@Nullable Object> values = new ArrayList<>(part.group());
    Collections.addAll(
        values,
        part.id(),
        part.count(),
        ground.area(part.shape()),
        ground.length(part.shape()) - cuts,
        part.shape());
    return RowFactory.create(values.toArray());
  }

  private void review(Features.Summary layer, Ground ground, Consumer<String> notes) {
    if (options.isShortest() && !ground.isInDegrees()) {
      throw new BadInputException(
          "edges: shortest needs longitude and latitude in degrees. Set crs to EPSG:4326 if they are, or leave it out.");
    }
    if (layer.crossing() && ground.isInDegrees() && !options.isShortest()) {
      notes.accept(
          "features: an edge spans more than 180 degrees. If it crosses the antimeridian, set edges to shortest.");
    }
    if (layer.heights()) {
      notes.accept("features: the result has no heights: Z is dropped.");
    }
    if (layer.skipped() > 0) {
      notes.accept("features: features with no polygons were skipped: " + layer.skipped() + ".");
    }
  }
}
