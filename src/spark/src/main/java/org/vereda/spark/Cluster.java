package org.vereda.spark;

import java.util.concurrent.atomic.AtomicReference;
import org.apache.sedona.spark.SedonaContext;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The way to Spark. Nothing starts until it is asked for.
 *
 * @param master null under spark-submit, or where Spark is running already
 */
record Cluster(@Nullable String master) {
  private static final AtomicReference<@Nullable SparkContext> STARTED = new AtomicReference<>();

  /** Enough for work without tables, and seconds quicker to start. */
  JavaSparkContext context() {
    // Sedona would otherwise report its use to an outside host.
    System.setProperty("SCARF_NO_ANALYTICS", "true");
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.app.name", "vereda")
            .setExecutorEnv("SCARF_NO_ANALYTICS", "true");
    conf.setIfMissing(
        "spark.sql.extensions",
        "org.apache.sedona.sql.SedonaSqlExtensions," + VeredaExtensions.class.getName());
    if (master != null) {
      conf.setMaster(master);
    }
    if (master != null && master.startsWith("local")) {
      conf.set("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
      conf.setIfMissing("spark.sql.shuffle.partitions", "8");
      conf.setIfMissing("spark.executor.extraClassPath", System.getProperty("java.class.path"));
      conf.setIfMissing("spark.executor.extraJavaOptions", "-XX:+UseParallelGC");
    }
    SparkContext context = SparkContext.getOrCreate(conf);
    STARTED.set(context);
    return new JavaSparkContext(context);
  }

  SparkSession session() {
    return SedonaContext.create(SparkSession.builder().sparkContext(context().sc()).getOrCreate());
  }

  static void stop() {
    SparkContext context = STARTED.getAndSet(null);
    if (context != null) {
      context.stop();
    }
  }
}
