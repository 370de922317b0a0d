package org.vereda.app.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.vereda.BadInputException;
import org.vereda.app.cli.Declaration.Input;
import org.vereda.app.cli.Declaration.Kind;
import org.vereda.app.format.Backup;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.Format.Use;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.wps.process.RefusedInputException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Runs one process: reads its files, hands it its inputs and writes its result. */
final class ProcessCommand implements Callable<Integer> {
  private static final String OUTPUT = "--output";
  private static final String QUIET = "--quiet";

  private final Declaration process;
  private final Terminal terminal;
  final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  private ProcessCommand(Declaration process, Terminal terminal) {
    this.process = process;
    this.terminal = terminal;
  }

  static CommandSpec spec(Declaration process, Terminal terminal) {
    CommandSpec spec = new ProcessCommand(process, terminal).spec;
    spec.name(process.command()).interpolateVariables(false);
    List<Input> essential = process.essentialInputs();
    essential.forEach(input -> spec.addOption(option(input, process)));
    spec.addOption(
        OptionSpec.builder("-o", OUTPUT)
            .type(String.class)
            .paramLabel("FILE")
            .required(process.givesRaster())
            .description(HelpText.describeOutput(process))
            .build());
    process.inputs().stream()
        .filter(input -> !essential.contains(input))
        .forEach(input -> spec.addOption(option(input, process)));
    spec.addOption(
        OptionSpec.builder("-q", QUIET)
            .description(
                "Leaves out the line that says what was written. Notes and errors still show.")
            .build());
    spec.addOption(HelpText.helpOption());
    HelpText.describe(process, spec.usageMessage());
    return spec;
  }

  // Every option gathers its values as text. It is for the process to refuse one, or a second.
  private static OptionSpec option(Input input, Declaration process) {
    boolean isFlag = input.kind() == Kind.FLAG;
    return OptionSpec.builder(input.option())
        .type(List.class)
        .auxiliaryTypes(String.class)
        .arity(isFlag ? "0..1" : "1")
        .fallbackValue(isFlag ? "true" : "")
        .paramLabel(isFlag ? "true" : input.kind().name())
        .required(input.isRequired())
        .description(HelpText.describe(input, process))
        .build();
  }

  @Override
  public Integer call() throws IOException {
    String output = spec.findOption(OUTPUT).getValue();
    if (output == null || (output.equals("-") && !process.givesRaster())) {
      GeoJson.write((SimpleFeatureCollection) result(), terminal.out());
      return ExitCode.OK;
    }
    checkWritable(output);
    Object result = result();
    if (result instanceof GridCoverage2D raster) {
      write(output, raster);
    } else {
      SimpleFeatureCollection layer = (SimpleFeatureCollection) result;
      write(output, file -> file.write(layer), () -> Summary.of(layer, output));
    }
    return ExitCode.OK;
  }

  void checkWritable(String output) throws IOException {
    Use use = process.givesRaster() ? Use.WRITE_RASTER : Use.WRITE_LAYER;
    onOutput(output, file -> file.checkWritable(use));
  }

  void write(String output, GridCoverage2D raster) throws IOException {
    try {
      write(output, file -> file.write(raster), () -> Summary.of(raster, output));
    } finally {
      raster.dispose(true);
    }
  }

  private void write(String output, OutputStep writing, Supplier<String> summary)
      throws IOException {
    onOutput(output, this::keepInput);
    onOutput(output, writing);
    if (!spec.commandLine().getParseResult().hasMatchedOption(QUIET)) {
      terminal.say(summary.get());
    }
  }

  private void keepInput(DataFile output) throws IOException {
    for (Input input : process.inputs()) {
      for (String value : input.takesData() ? given(input) : List.<String>of()) {
        if (!DataArguments.isTyped(value) && Backup.isNeeded(DataFile.parse(value), output)) {
          terminal.say(
              "%s is also the input %s, so the old one is kept as %s."
                  .formatted(output, input.name(), Backup.keep(output)));
          return;
        }
      }
    }
  }

  private Object result() throws IOException {
    Map<String, Object> request = new LinkedHashMap<>();
    for (Input input : process.inputs()) {
      if (!given(input).isEmpty()) {
        request.put(input.name(), read(input, given(input)));
      }
    }
    try (ProgressBar bar = new ProgressBar(terminal, process.command())) {
      return Objects.requireNonNull(
          process.process().execute(request, bar).get(process.result().key));
    } catch (RefusedInputException e) {
      throw withSource(e);
    }
  }

  List<String> given(Input input) {
    return Objects.requireNonNullElse(spec.findOption(input.option()).getValue(), List.of());
  }

  Object read(Input input, List<String> values) throws IOException {
    try {
      return switch (input.kind()) {
        case LAYER -> DataArguments.layer(values, terminal.in());
        case RASTER -> DataArguments.raster(values);
        default -> values;
      };
    } catch (BadInputException e) {
      throw new BadInputException(source(input) + e.getMessage(), e);
    } catch (IOException e) {
      throw new IOException(source(input) + "it cannot be read: " + e, e);
    }
  }

  /** A process knows its inputs by name alone, so this adds the option and the file. */
  BadInputException withSource(RuntimeException refusal) {
    String message = String.valueOf(refusal.getMessage());
    for (Input input : process.inputs()) {
      String prefix = input.name() + ": ";
      if (message.startsWith(prefix)) {
        return new BadInputException(source(input) + message.substring(prefix.length()), refusal);
      }
    }
    return new BadInputException(message, refusal);
  }

  private String source(Input input) {
    boolean spelledAlike = input.option().endsWith(input.name());
    String name = spelledAlike ? input.name() : input.name() + " (" + input.option() + ")";

    List<String> values = given(input);
    boolean isFile =
        input.takesData() && values.size() == 1 && !DataArguments.isTyped(values.get(0));
    return name + ": " + (isFile ? values.get(0) + ": " : "");
  }

  @FunctionalInterface
  private interface OutputStep {
    void apply(DataFile file) throws IOException;
  }

  private static void onOutput(String name, OutputStep step) throws IOException {
    try {
      step.apply(DataFile.parse(name));
    } catch (BadInputException e) {
      throw new BadInputException("output: " + name + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw new IOException("output: " + name + ": it cannot be written: " + e.getMessage(), e);
    }
  }
}
