package org.vereda.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sedona_sql.UDT.GeometryUDT;
import org.apache.spark.sql.types.StructType;
import org.geotools.data.DataUtilities;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.spark.VeredaExtensions;

/**
 * VD_Union_Aggr beside Sedona's ST_Union_Aggr, in CPU time on one core. With a count and a folder,
 * it writes so many scattered rectangles as GeoParquet instead (or 32-gons, for the count "blobs"),
 * for the dissolve to be timed on.
 */
public final class SparkBenchmark {
  private static final StructType SCHEMA = new StructType().add("geometry", new GeometryUDT());
  private static final int PER_FILE = 100_000;
  private static final int WARM_UP = 2000;

  private SparkBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", false)
            .config(
                "spark.sql.extensions",
                "org.apache.sedona.sql.SedonaSqlExtensions," + VeredaExtensions.class.getName())
            .getOrCreate();
    Report report = new Report();
    if (arguments.length == 2) {
      write(spark, arguments[0], arguments[1]);
    } else {
      race(report, spark, "overlapping 32-gons", PolygonWorkloads.blobs(25_000), 15);
      race(report, spark, "scattered rectangles", PolygonWorkloads.rectangles(25_000), 15);
      race(
          report,
          spark,
          "communes",
          DataUtilities.list(PolygonProcesses.read("fr_communes")).stream()
              .map(it -> (Geometry) it.getDefaultGeometry())
              .toList(),
          5);
    }
    spark.stop();
    System.exit(report.allMet() ? 0 : 1);
  }

  private static void race(
      Report report, SparkSession spark, String what, List<Geometry> polygons, double target)
      throws Exception {
    // A first query is mostly Spark starting, and a slow first run would end the series.
    Dataset<Row> few = table(spark, polygons.subList(0, WARM_UP));
    area(few, "VD_Union_Aggr");
    area(few, "ST_Union_Aggr");
    Dataset<Row> table = table(spark, polygons);
    Laps<Double> ours = Laps.best(() -> area(table, "VD_Union_Aggr"));
    Laps<Double> peer = Laps.best(() -> area(table, "ST_Union_Aggr"));
    report.faster(
        what + ", CPU time", ours.cpuSeconds(), "ST_Union_Aggr", peer.cpuSeconds(), target);
    report.agrees("  area", ours.result(), peer.result(), 1e-9);
  }

  private static Dataset<Row> table(SparkSession spark, List<Geometry> polygons) {
    return spark
        .createDataFrame(polygons.stream().map(RowFactory::create).toList(), SCHEMA)
        .localCheckpoint();
  }

  private static double area(Dataset<Row> table, String aggregate) {
    return table.selectExpr("ST_Area(" + aggregate + "(geometry))").first().getDouble(0);
  }

  /** Rectangles come as shifted copies of one block, side by side. */
  private static void write(SparkSession spark, String count, String folder) {
    boolean blobs = count.equals("blobs");
    int files = blobs ? 1 : Integer.parseInt(count) / PER_FILE;
    int across = (int) Math.ceil(Math.sqrt(files));
    JavaRDD<Row> rows =
        new JavaSparkContext(spark.sparkContext())
            .parallelize(IntStream.range(0, files).boxed().toList(), files)
            .flatMap(
                file -> {
                  AffineTransformation shift =
                      AffineTransformation.translationInstance(
                          20_000.0 * (file % across), 20_000.0 * Math.floorDiv(file, across));
                  return (blobs
                          ? PolygonWorkloads.blobs(PER_FILE)
                          : PolygonWorkloads.rectangles(PER_FILE))
                      .stream().map(it -> RowFactory.create(shift.transform(it))).iterator();
                });
    spark
        .createDataFrame(rows, SCHEMA)
        .write()
        .format("geoparquet")
        .option("geoparquet.crs", "null")
        .save(folder);
  }
}
