package org.vereda.spark;

import java.awt.Rectangle;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.geotools.coverage.grid.GridCoverage2D;
import org.vereda.BadInputException;
import org.vereda.app.cli.ProcessLine;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.raster.Windows;
import org.vereda.terrain.raster.RasterSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Runs cost-surface on Spark. The driver keeps the schedule, and the executors the labels. */
final class SurfaceCommand {
  static final String NAME = "cost-surface";

  private static final String MASTER = "--spark";

  private final ProcessLine line;
  private final Notes notes;
  private final Cluster cluster;
  private final String output;
  private final Path target;

  private SurfaceCommand(ProcessLine line, Notes notes) {
    this.line = line;
    this.notes = notes;
    cluster = new Cluster(line.spec().findOption(MASTER).getValue());
    output = line.spec().findOption("--output").getValue();
    target = DataFile.parse(output).path().toAbsolutePath().normalize();
  }

  static void run(String[] arguments, PrintStream out, PrintStream err) throws IOException {
    ProcessLine line =
        parse(arguments, System.in, new PrintWriter(err, true, StandardCharsets.UTF_8));
    if (line.spec().commandLine().isUsageHelpRequested()) {
      line.spec().commandLine().usage(out);
      return;
    }
    try (Notes notes = new Notes(note -> err.println("vereda: " + note))) {
      new SurfaceCommand(line, notes).run(arguments);
    }
  }

  /** The options are those of one machine, and the master. */
  static ProcessLine parse(String[] arguments, InputStream in, PrintWriter err) {
    ProcessLine line = new ProcessLine(NAME, in, err);
    line.spec()
        .addOption(
            OptionSpec.builder(MASTER)
                .type(String.class)
                .paramLabel("MASTER")
                .description("Such as local[2]. Leave it out under spark-submit.")
                .build());
    new CommandLine(line.spec()).setExpandAtFiles(false).parseArgs(arguments);
    return line;
  }

  private void run(String[] arguments) throws IOException {
    try (ResultFolder folder =
        new ResultFolder(
            new org.apache.hadoop.fs.Path("file", null, target.toString()), new Configuration())) {
      check(folder);
      SurfaceRequest request = new SurfaceRequest(arguments, line.given(), cluster);
      try {
        OpenSurface surface = open(request);
        Path unfinished = Path.of(folder.unfinished.toUri().getPath());
        Path mosaic = solve(request, surface, new TileFiles(surface, unfinished));
        if (isFolder()) {
          Files.createFile(unfinished.resolve(ResultFolder.MARK));
          folder.publish();
          say(
              String.format(
                  Locale.ROOT,
                  "wrote a raster of %,d by %,d cells to %s.",
                  surface.frame().columns(),
                  surface.frame().rows(),
                  Path.of(output, TileFiles.MOSAIC)));
        } else {
          join(surface, mosaic);
        }
      } finally {
        OpenSurface.close(request.id);
      }
    }
  }

  private boolean isFolder() {
    return output.endsWith("/")
        || Files.isDirectory(target)
        || !String.valueOf(target.getFileName()).contains(".");
  }

  private void check(ResultFolder folder) throws IOException {
    if (!isFolder()) {
      line.checkWritable(output);
    } else if (target.getParent() == null || !Files.isWritable(target.getParent())) {
      throw new BadInputException(
          "output: "
              + output
              + ": its folder does not exist, or you may not write there. Give another place.");
    } else if (Files.isRegularFile(target)) {
      throw new BadInputException(
          "output: " + output + " is a file. Give a folder, or a name that ends in .tif.");
    } else {
      folder.check(
          output,
          line.given().stream()
              .flatMap(input -> input.values().stream())
              .filter(value -> new File(value).exists())
              .map(value -> "file:" + Path.of(value).toAbsolutePath())
              .toList());
    }
  }

  private OpenSurface open(SurfaceRequest request) throws IOException {
    try {
      return OpenSurface.of(request, /* onDriver= */ true);
    } catch (BadInputException e) {
      throw line.withSource(e);
    }
  }

  private Path solve(SurfaceRequest request, OpenSurface surface, TileFiles files)
      throws IOException {
    if (!surface.isSplit()) {
      notes.tell(
          "a terrain layer, or a tolerance of 0, makes one mesh. It was solved on the driver.");
      files.writeHere();
      return files.finish();
    }
    try (RemoteTiles tiles =
        new RemoteTiles(cluster.context(), request, surface.field().signature())) {
      surface.field().spread(tiles::visit);
      files.writeOn(tiles);
      say(tiles.account());
      tiles.dismiss().forEach(notes::tell);
    }
    return files.finish();
  }

  /** Writes the tiles as the one file that one machine would. */
  private void join(OpenSurface surface, Path mosaic) throws IOException {
    GridCoverage2D tiles = new DataFile(mosaic, null).readRaster();
    try {
      RasterSource cells =
          RasterSource.of(
              surface.frame(),
              (column, row, columns, rows) ->
                  Windows.read(
                      tiles.getRenderedImage(), new Rectangle(column, row, columns, rows)));
      line.write(output, surface.coverage(cells));
    } finally {
      tiles.dispose(true);
    }
  }

  private void say(String summary) {
    if (!line.spec().commandLine().getParseResult().hasMatchedOption("--quiet")) {
      notes.tell(summary);
    }
  }
}
