package org.vereda.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/** Two executor JVMs, which all the tests share. Spark ends them when the tests' JVM ends. */
final class LocalCluster {
  static final SparkSession SPARK = start();

  private LocalCluster() {}

  /** Runs a job, and kills the executor that has just done so many of its tasks. */
  static <T> T losingAnExecutor(int afterTasks, Supplier<T> job) {
    AtomicInteger tasks = new AtomicInteger();
    AtomicInteger lost = new AtomicInteger();
    AtomicInteger tasksAfterwards = new AtomicInteger();
    SparkListener killer =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            tasksAfterwards.addAndGet(lost.get());
            if (tasks.incrementAndGet() == afterTasks) {
              executor(end.taskInfo().executorId()).destroyForcibly();
            }
          }

          @Override
          public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
            lost.incrementAndGet();
          }
        };
    SPARK.sparkContext().addSparkListener(killer);
    try {
      T result = job.get();
      assertThat(lost).hasValue(1);
      assertThat(tasksAfterwards).hasValueGreaterThan(2);
      return result;
    } finally {
      SPARK.sparkContext().removeSparkListener(killer);
    }
  }

  /** Among this JVM's own children. */
  private static ProcessHandle executor(String id) {
    return ProcessHandle.current()
        .children()
        .filter(
            child ->
                Collections.indexOfSubList(arguments(child), List.of("--executor-id", id)) >= 0)
        .findFirst()
        .orElseThrow();
  }

  /** Java gives no arguments for a command as long as an executor's. */
  private static List<String> arguments(ProcessHandle process) {
    try {
      return List.of(
          Files.readString(Path.of("/proc/" + process.pid(), "cmdline")).split("\0", -1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static SparkSession start() {
    try {
      Path home = Path.of(System.getenv("SPARK_HOME"));
      Files.createDirectories(home.resolve("jars"));
      Files.writeString(home.resolve("RELEASE"), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Main.prepareJvm();
    // Short jobs are over before the second compiler pays. The Vector API crawls without that,
    // and the solver leaves vectors so short alone.
    System.setProperty(
        "spark.executor.extraJavaOptions",
        "-XX:TieredStopAtLevel=1 -XX:MaxVectorSize=8 -XX:+UseSerialGC");
    System.setProperty("spark.sql.shuffle.partitions", "2");
    // Tasks then often run away from their tiles, as they do on a busy cluster.
    System.setProperty("spark.locality.wait", "0");
    return new Cluster("local-cluster[2,1,1024]").session();
  }
}
