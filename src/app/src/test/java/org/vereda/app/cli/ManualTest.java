package org.vereda.app.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.layer.Wkt;

/**
 * Runs every command in the manual's code blocks, but for serve. Where a command names a file of
 * the reader's own, it gets a small stand-in.
 */
@Tag("clients")
class ManualTest {
  /**
   * Takes the place of Vereda in Bash, and records its words, after those of a command piped into
   * it.
   */
  private static final String RECORDER =
      "record() { if [ -p /dev/stdin ]; then cat >/dev/null; fi; printf '%s\\0' \"$@\" $'\\n' >>words; }\n";

  private static final Pattern FILE = Pattern.compile("([\\w/-]+\\.[a-z]{3,8})(:\\w+)?");
  private static final Pattern NUMBER = Pattern.compile("(\\d+) h (\\d+) min|\\d+(?:\\.\\d+)?");
  private static final Pattern POINT = Pattern.compile("(-?[\\d.]+),(-?[\\d.]+)");
  private static final Pattern POINTS = Pattern.compile("--(origins|destinations|sites|points)");
  private static final Pattern LINES =
      Pattern.compile("--(roads|lines|breaklines|barriers|terrain)");

  @TempDir Path folder;

  static List<String> pages() {
    return Stream.concat(
            Stream.of("README.md", "src/release/README.md"),
            Stream.of(Run.ROOT.resolve("docs").toFile().list()).map(name -> "docs/" + name))
        .filter(name -> name.endsWith(".md"))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyCommandRuns(String page) throws Exception {
    String piped = "";
    String text = Files.readString(Run.ROOT.resolve(page));
    List<String> said = new ArrayList<>();
    for (List<String> command : commands(text)) {
      if (!command.contains("serve") && !command.contains("--spark")) {
        Object[] words = new Object[command.size()];
        for (int i = 0; i < words.length; i++) {
          words[i] = located(command, i);
        }
        Run run = Run.of(piped, false, words);
        assertThat(run.status()).as("%s%n%s", command, run.err()).isZero();
        piped = run.out();
        said.addAll(run.err().replace(folder + "/", "").lines().toList());
      }
    }
    text.lines()
        .filter(line -> line.startsWith("> vereda: "))
        .forEach(quote -> assertThat(said).anySatisfy(line -> assertSays(line, quote)));
  }

  /** The words are the same, and the numbers within the default tolerance and their rounding. */
  private static void assertSays(String line, String quote) {
    assertThat(NUMBER.matcher("> " + line).replaceAll("N"))
        .isEqualTo(NUMBER.matcher(quote).replaceAll("N"));
    assertThat(logarithms(line)).containsExactly(logarithms(quote), within(0.015));
  }

  private static double[] logarithms(String line) {
    return NUMBER
        .matcher(line)
        .results()
        .mapToDouble(
            number ->
                number.group(1) == null
                    ? Double.parseDouble(number.group())
                    : 60.0 * Integer.parseInt(number.group(1)) + Integer.parseInt(number.group(2)))
        .map(Math::log)
        .toArray();
  }

  /**
   * Bash splits the words, so that quotes, variables and continued lines count as they do for a
   * reader.
   */
  private List<List<String>> commands(String page) throws Exception {
    StringBuilder script = new StringBuilder("exec </dev/null; : >words\n" + RECORDER);
    List<String> parts = List.of(page.replace("\\\n", " ").split("(?m)^```.*"));
    for (int block = 1; block < parts.size(); block += 2) {
      parts
          .get(block)
          .lines()
          .filter(
              line -> line.matches("(\\w+='[^']*' )?\\./vereda .*|\\w+=(\"[^\"]*\"|'[^']*'|\\S*)"))
          .forEach(line -> script.append(line.replace("./vereda ", "record ")).append('\n'));
    }
    Programs.run(folder, "bash", "-c", script).succeeded();
    return Files.readString(folder.resolve("words"))
        .lines()
        .filter(line -> line.length() > 1)
        .map(line -> Stream.of(line.split("\0")).filter(word -> !word.isEmpty()).toList())
        .toList();
  }

  private Object located(List<String> command, int index) throws IOException {
    String word = command.get(index);
    if (word.startsWith("test-data/")) {
      return Run.ROOT.resolve(word);
    }
    if (!FILE.matcher(word).matches()) {
      return word;
    }
    boolean isOutput = command.get(index - 1).matches("--output|-o");
    Path written = folder.resolve(word);
    if (isOutput || Files.exists(written)) {
      return written;
    }
    DataFile standIn =
        DataFile.parse(Files.createTempDirectory(folder, "own").resolve(word).toString());
    Coordinate centre = new Coordinate(500_000, 5_000_000);
    for (String other : command) {
      Matcher typed = POINT.matcher(other);
      if (typed.matches() && Math.abs(Double.parseDouble(typed.group(2))) > 90) {
        centre =
            new Coordinate(Double.parseDouble(typed.group(1)), Double.parseDouble(typed.group(2)));
      }
    }
    if (word.matches(".*\\.(tif|asc)")) {
      writeRaster(standIn, centre);
    } else {
      writeLayer(standIn, centre, command, index);
    }
    return standIn;
  }

  private static void writeRaster(DataFile file, Coordinate centre) throws IOException {
    Path grid = file.path().resolveSibling("source.asc");
    String header =
        "ncols 20 nrows 20 xllcorner %s yllcorner %s cellsize 50 "
            .formatted(centre.x - 500, centre.y - 500);
    Files.writeString(
        grid,
        header + IntStream.range(0, 400).mapToObj(i -> "" + (1 + i % 3)).collect(joining(" ")));
    Files.writeString(grid.resolveSibling("source.prj"), "EPSG:32631");
    file.write(new DataFile(grid, null).readRaster());
  }

  /**
   * Three shapes of the kind that the option takes, with an attribute for each word that may name
   * one.
   */
  private static void writeLayer(DataFile file, Coordinate centre, List<String> command, int index)
      throws IOException {
    String option = command.get(index - 1);
    boolean arePoints =
        POINTS.matcher(option).matches()
            || (option.equals("--features")
                && command.get(0).matches("circle-union|power-diagram|closest-pair"));
    String shape =
        arePoints
            ? "POINT (0 0)"
            : LINES.matcher(option).matches()
                ? "LINESTRING (0 30, 40 50, 80 30)"
                : "POLYGON ((10 10, 90 10, 10 90, 10 10))";
    LayerBuilder layer = new LayerBuilder();
    for (int i = 0; i < 3; i++) {
      for (int at = 2; at < command.size(); at++) {
        if (command.get(at - 1).matches("--(.*-attribute|group-by|aggregate)")) {
          for (String name : command.get(at).replaceAll("\\w+\\(|[() ]", "").split(",", -1)) {
            layer.set(name, 1 + i);
          }
        }
      }
      var move =
          AffineTransformation.translationInstance(
              centre.x - 300 + 200 * i + index, centre.y - 200 + 110 * i * i);
      layer.add(null, move.transform(new Wkt().read(shape)));
    }
    file.write(layer.build(Crs.decode("EPSG:32631")));
  }
}
