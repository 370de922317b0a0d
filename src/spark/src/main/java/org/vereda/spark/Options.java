package org.vereda.spark;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.planar.overlay.FillRule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options of polygon-union, as on one machine. */
@Command(
    name = "vereda polygon-union",
    sortOptions = false,
    description = "Dissolves a layer of any size on Spark. See docs/spark.md.")
final class Options {
  private enum Rule {
    EVENODD,
    NONZERO
  }

  private enum Edges {
    PLANAR,
    SHORTEST
  }

  private enum Others {
    ERROR,
    SKIP
  }

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Such as local[2]. Leave it out under spark-submit.")
  @Nullable String master;

  @Option(
      names = "--features",
      required = true,
      paramLabel = "LAYER",
      description = "GeoParquet, as a file or a folder, or any other layer file.")
  String features = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A name that ends in .parquet gives a folder with one row a part.")
  String output = "-";

  @Option(names = "--group-by", paramLabel = "ATTRIBUTE", split = ",")
  List<String> groupBy = new ArrayList<>();

  @Option(names = "--aggregate", paramLabel = "TEXT")
  List<String> aggregate = new ArrayList<>();

  @Option(names = "--min-depth", paramLabel = "INTEGER")
  int minDepth = 1;

  @Option(names = "--single-parts", arity = "0..1")
  boolean singleParts;

  @Option(names = "--grid-size", paramLabel = "NUMBER")
  double gridSize;

  @Option(names = "--fill-rule", paramLabel = "evenOdd|nonZero")
  private Rule rule = Rule.EVENODD;

  @Option(names = "--edges", paramLabel = "planar|shortest")
  private Edges edges = Edges.PLANAR;

  @Option(names = "--others", paramLabel = "error|skip")
  private Others others = Others.ERROR;

  @Option(names = "--crs", paramLabel = "TEXT")
  @Nullable String crs;

  @Option(
      names = "--tile-vertices",
      paramLabel = "INTEGER",
      description =
          "How many input vertices a task takes, at most about. Default: ${DEFAULT-VALUE}.")
  int tileVertices = 400_000;

  @Option(
      names = "--row-vertices",
      paramLabel = "INTEGER",
      description = "A part with more vertices is written in tiles. Default: ${DEFAULT-VALUE}.")
  long rowVertices = 500_000;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true)
  boolean help;

  FillRule fillRule() {
    return rule == Rule.NONZERO ? FillRule.NON_ZERO : FillRule.EVEN_ODD;
  }

  boolean isShortest() {
    return edges == Edges.SHORTEST;
  }

  boolean skipsOthers() {
    return others == Others.SKIP;
  }

  void check() {
    if (!(gridSize >= 0 && gridSize <= 1e150)) {
      throw new BadInputException(
          "gridSize: it is " + gridSize + ". Give a size up to 1e150, or 0 for no grid.");
    }
    if (minDepth < 1 || tileVertices < 1 || rowVertices < 1) {
      throw new BadInputException(
          "Give 1 or more for --min-depth, --tile-vertices and --row-vertices.");
    }
  }
}
