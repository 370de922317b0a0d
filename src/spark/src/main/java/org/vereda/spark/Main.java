package org.vereda.spark;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import picocli.CommandLine;

/** The main class for spark-submit, and of {@code vereda polygon-union --spark}. */
public final class Main {
  private static final String COMMAND = "polygon-union";

  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("org.geotools.referencing.forceXY", "true");
    int status = run(System.out, System.err, arguments);
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Returns the exit status: 0 done, 2 bad input, 1 anything else. */
  static int run(PrintStream out, PrintStream err, String... arguments) {
    try {
      if (arguments.length == 0 || !arguments[0].equals(COMMAND)) {
        throw new BadInputException("only " + COMMAND + " runs on Spark. Leave out --spark.");
      }
      Options options = new Options();
      CommandLine command =
          new CommandLine(options)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setExpandAtFiles(false);
      command.parseArgs(Arrays.copyOfRange(arguments, 1, arguments.length));
      if (options.help) {
        command.usage(out);
      } else {
        options.check();
        dissolve(session(options.master), options, out, err);
      }
      return 0;
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof BadInputException || cause instanceof CommandLine.ParameterException) {
          err.println("vereda: " + cause.getMessage());
          return 2;
        }
      }
      err.println("vereda: " + e);
      return 1;
    }
  }

  static SparkSession session(@Nullable String master) {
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
    }
    return org.apache.sedona.spark.SedonaContext.create(
        SparkSession.builder().config(conf).getOrCreate());
  }

  private static void dissolve(
      SparkSession spark, Options options, PrintStream out, PrintStream err) throws IOException {
    Output output = new Output(spark, options.output);
    output.check();
    Source source = read(spark, options);
    Dissolve dissolve =
        new Dissolve(
            source,
            options,
            output.isParquet() ? options.rowVertices : Long.MAX_VALUE,
            note -> err.println("vereda: " + note));
    if (output.isParquet()) {
      output.writeParquet(dissolve.parts(), source, dissolve.crs);
    } else {
      output.writeLayer(
          options.singleParts ? dissolve.parts() : dissolve.groups(), dissolve.crs, out);
    }
  }

  private static Source read(SparkSession spark, Options options) throws IOException {
    try {
      return Source.read(spark, options.features, options.crs != null);
    } catch (Exception e) {
      if (e instanceof BadInputException || e instanceof AnalysisException) {
        throw new BadInputException("features: " + options.features + ": " + e.getMessage(), e);
      }
      throw e;
    }
  }
}
