package org.vereda.app.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.vereda.wps.VeredaProcessFactory;

/**
 * Runs a few small jobs and throws their results away. The launcher has the JVM archive the classes
 * that they load, so that real jobs start sooner.
 */
final class ClassArchiveWarmUp {
  private ClassArchiveWarmUp() {}

  /** Takes the folder of the sample data. */
  public static void main(String[] arguments) {
    Main.prepareJvm();
    String dem = Path.of(arguments[0], "jacksboro.tif").toString();
    String sites = Path.of(arguments[0], "jacksboro-sites.geojson").toString();
    run(
        "minimum-work-path",
        "--dem",
        dem,
        "--origins",
        "-84.25,36.6",
        "--destinations",
        "-84.24,36.61");
    run("circle-union", "--features", sites, "--radius", "100");
    run("polygon-union", "--features", "SRID=32616;POLYGON ((5e5 0, 500009 0, 5e5 9, 5e5 0))");
    System.exit(0);
  }

  private static void run(String... command) {
    Terminal nobody =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintWriter(Writer.nullWriter()),
            true);
    Main.run(new VeredaProcessFactory(), nobody, command);
  }
}
