package org.vereda.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.vereda.app.cli.Declaration.Input;
import org.vereda.app.cli.Declaration.Kind;
import org.vereda.app.format.Format.Use;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The words of {@code --help}. */
final class HelpText {
  static final int WIDTH = 100;
  static final int OPTION_WIDTH = 26;
  private static final String TERRAIN = "Travel over terrain";
  private static final String POLYGONS = "Polygons and circles";
  private static final String CLASSIC = "Classic geometry";
  private static final String OTHERS = "Other commands";
  private static final Map<String, String> HEADINGS =
      Map.of("terrain", TERRAIN, "polygons", POLYGONS, "circles", POLYGONS, "classic", CLASSIC);

  private HelpText() {}

  static OptionSpec helpOption() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Shows this help.")
        .build();
  }

  /** A line for each command, under the heading of its family. */
  static String commands(List<Declaration> processes) {
    StringBuilder text = new StringBuilder();
    for (String heading : List.of(TERRAIN, POLYGONS, CLASSIC, OTHERS)) {
      text.append("%n%s:%n".formatted(heading));
      processes.stream()
          .filter(process -> heading.equals(HEADINGS.getOrDefault(process.family(), OTHERS)))
          .forEach(process -> text.append(line(process.command(), process.title())));
    }
    return text + line("serve", "") + line("help", "");
  }

  static String line(String command, String otherwise) {
    return "  %-28s%s%n".formatted(command, Purposes.of(command).orElse(otherwise));
  }

  static void describeRoot(UsageMessageSpec usage) {
    usage
        .customSynopsis("vereda COMMAND [OPTION]...")
        .description(
            "Least-cost paths and Voronoi diagrams on terrain, unions of polygons and circles, and"
                + " classic geometry. The same processes run in GeoServer.",
            "")
        .commandListHeading("")
        .footer(
            "",
            "Each command explains itself: vereda COMMAND --help. Try, on the sample terrain:",
            "  vereda minimum-work-path --dem test-data/jacksboro.tif --origins -84.385,36.56 \\",
            "    --destinations test-data/jacksboro-sites.geojson --model hiking --output paths.gpkg",
            "",
            "Exit status: 0 done, 2 bad input, 1 anything else.");
  }

  static void describe(Declaration process, UsageMessageSpec usage) {
    List<String> footer = new ArrayList<>(List.of("", "Example:", "  " + process.example(), ""));
    footer.add(
        "A LAYER is a file (%s), FILE.gpkg:layer, - for GeoJSON on standard input, or x,y or WKT in the CRS of the other inputs. Repeat the option to give several points or geometries."
            .formatted(Use.READ_LAYER.extensions()));
    if (process.inputs().stream().anyMatch(input -> input.kind() == Kind.RASTER)) {
      footer.add(
          "A RASTER is a file (%s) or a folder of tiles. Repeat the option to give several tiles."
              .formatted(Use.READ_RASTER.extensions()));
    }
    footer.add("Lengths and areas are in ground metres, whatever the CRS. Angles are in degrees.");
    usage
        .header(literal(process.title()))
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .description(
            "",
            literal(withOptions(process.description(), process)),
            "",
            "Result: " + literal(withOptions(process.result().description.toString(), process)),
            "")
        .footer(footer.toArray(String[]::new));
  }

  static String describe(Input input, Declaration process) {
    StringBuilder text = new StringBuilder(withOptions(input.description(), process));
    if (input.kind() == Kind.CHOICE
        && !input.choices().stream().allMatch(text.toString()::contains)) {
      text.append(" One of ").append(String.join(", ", input.choices())).append('.');
    }
    if (!input.fallback().isEmpty()) {
      text.append(" Default: ").append(input.fallback()).append('.');
    }
    if (input.isRepeatable()) {
      text.append(" May be repeated.");
    }
    return input.isRequired() ? "Required. " + text : text.toString();
  }

  static String[] describeOutput(Declaration process) {
    return process.givesRaster()
        ? new String[] {"Required. The file for the result: " + Use.WRITE_RASTER.extensions() + "."}
        : new String[] {
          "The file for the result. Default: GeoJSON on standard output.",
          "Formats: " + Use.WRITE_LAYER.extensions() + ".",
          "FILE.gpkg:layer names the layer. The others are kept."
        };
  }

  /** The text with names such as maxCost, which are no English words, spelled as options. */
  private static String withOptions(String text, Declaration process) {
    String spelled = text;
    for (Input input : process.inputs()) {
      if (spelled.contains(input.name()) && !input.option().endsWith(input.name())) {
        spelled = spelled.replaceAll("\\b" + input.name() + "\\b", input.option());
      }
    }
    return spelled;
  }

  // Picocli takes the texts about a command as formats.
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
