package org.vereda.spark;

import java.io.PrintStream;
import java.util.Arrays;
import org.vereda.BadInputException;
import picocli.CommandLine;

/** The main class for spark-submit, and of {@code vereda --spark}. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    prepareJvm();
    int status = run(System.out, System.err, arguments);
    Cluster.stop();
    if (status != 0) {
      System.exit(status);
    }
  }

  /** As on one machine. Processes rely on EPSG:4326 being longitude first. */
  static void prepareJvm() {
    System.setProperty("org.geotools.referencing.forceXY", "true");
    System.setProperty("java.awt.headless", "true");
    // HSQLDB, under the EPSG database, would otherwise set up logging of its own.
    System.setProperty("hsqldb.reconfig_logging", "false");
  }

  /** Returns the exit status: 0 done, 2 bad input, 1 anything else. */
  static int run(PrintStream out, PrintStream err, String... arguments) {
    try {
      String[] options = Arrays.stream(arguments).skip(1).toArray(String[]::new);
      switch (arguments.length == 0 ? "" : arguments[0]) {
        case UnionCommand.NAME -> UnionCommand.run(options, out, err);
        case SurfaceCommand.NAME -> SurfaceCommand.run(options, out, err);
        default ->
            throw new BadInputException(
                "only %s and %s run on Spark. Name one first, or leave out --spark."
                    .formatted(UnionCommand.NAME, SurfaceCommand.NAME));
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
}
