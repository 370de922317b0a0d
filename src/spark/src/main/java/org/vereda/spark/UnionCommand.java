package org.vereda.spark;

import java.io.IOException;
import java.io.PrintStream;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;

/** Runs polygon-union on Spark. */
final class UnionCommand {
  static final String NAME = "polygon-union";

  private UnionCommand() {}

  static void run(String[] arguments, PrintStream out, PrintStream err) throws IOException {
    Options options = new Options();
    CommandLine command =
        new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    command.parseArgs(arguments);
    if (options.help) {
      command.usage(out);
      return;
    }
    options.check();
    SparkSession spark = new Cluster(options.master).session();
    Output output = new Output(spark, options.output);
    output.check(options.features);
    Source source = Source.read(spark, "features", options.features, options.crs != null);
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
}
