package org.vereda.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.app.cli.Declaration.Input;
import org.vereda.app.cli.Declaration.Kind;
import org.vereda.wps.VeredaProcessFactory;
import picocli.CommandLine.Model.CommandSpec;

/** The command line of one process, for a program that runs the process in its own way. */
@Internal
public final class ProcessLine {
  private final Declaration process;
  private final ProcessCommand command;

  /** What was given for one input. */
  public record Given(String name, List<String> values, boolean isLayer) {}

  /**
   * @param name of the command, such as cost-surface
   */
  public ProcessLine(String name, InputStream in, PrintWriter err) {
    process =
        Declaration.allOf(new VeredaProcessFactory()).stream()
            .filter(it -> it.command().equals(name))
            .findFirst()
            .orElseThrow();
    Terminal terminal = new Terminal(in, OutputStream.nullOutputStream(), err, false);
    command = (ProcessCommand) ProcessCommand.spec(process, terminal).userObject();
  }

  /** The options. The other methods need them parsed. */
  public CommandSpec spec() {
    return command.spec;
  }

  public List<Given> given() {
    return process.inputs().stream()
        .filter(input -> !command.given(input).isEmpty())
        .map(input -> new Given(input.name(), command.given(input), input.kind() == Kind.LAYER))
        .toList();
  }

  /** The value of an input, with the names of files taken from some folder. */
  public Object read(Given given, Path folder) throws IOException {
    Input input =
        process.inputs().stream()
            .filter(it -> it.name().equals(given.name))
            .findAny()
            .orElseThrow();
    return command.read(
        input,
        given.values.stream()
            .map(
                value ->
                    input.takesData() && !value.equals("-") && !DataArguments.isTyped(value)
                        ? folder.resolve(value).toString()
                        : value)
            .toList());
  }

  /** A refusal by the process, with the option and the file that it is about. */
  public BadInputException withSource(BadInputException refusal) {
    return command.withSource(refusal);
  }

  public void checkWritable(String output) throws IOException {
    command.checkWritable(output);
  }

  /** Writes a raster, disposes of it, and says what was written. */
  public void write(String output, GridCoverage2D raster) throws IOException {
    command.write(output, raster);
  }
}
