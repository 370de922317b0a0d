package org.vereda.app.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.geotools.process.ProcessException;
import org.geotools.process.ProcessFactory;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.vereda.BadInputException;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.host.ServeCommand;
import org.vereda.wps.VeredaProcessFactory;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code vereda} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    prepareJvm();
    StandardError.adopt();
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
            Boolean.getBoolean("vereda.progress"));
    Notes.sendTo(terminal);
    System.exit(run(new VeredaProcessFactory(), terminal, arguments));
  }

  static void prepareJvm() {
    // GeoServer sets this too, and processes rely on it: EPSG:4326 is longitude first.
    System.setProperty("org.geotools.referencing.forceXY", "true");
    System.setProperty("java.awt.headless", "true");
  }

  /** Runs one command and returns its exit status. */
  static int run(ProcessFactory factory, Terminal terminal, String... arguments) {
    CompletableFuture<?> geoTools = CompletableFuture.runAsync(Main::startGeoTools);
    CommandLine command =
        commands(Declaration.allOf(factory), terminal, arguments.length == 0 ? "" : arguments[0]);
    command
        .setOut(
            new PrintWriter(new OutputStreamWriter(terminal.out(), StandardCharsets.UTF_8), true))
        .setErr(terminal.err())
        .setExecutionStrategy(
            parsed -> {
              Integer helped = CommandLine.executeHelpRequest(parsed);
              if (helped != null) {
                return helped;
              }
              // Two threads that initialise GeoTools' classes at once could wait for each other.
              geoTools.join();
              return new CommandLine.RunLast().execute(parsed);
            })
        .setExpandAtFiles(false)
        .setUsageHelpWidth(HelpText.WIDTH)
        .setUsageHelpLongOptionsMaxWidth(HelpText.OPTION_WIDTH)
        .setParameterExceptionHandler((mistake, all) -> explain(mistake, terminal))
        .setExecutionExceptionHandler((failure, failed, all) -> explain(failure, terminal));
    try {
      return command.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    } catch (OutOfMemoryError e) {
      terminal.say("out of memory. Use a smaller input, or a larger heap: JAVA_OPTS=-Xmx8g.");
      return ExitCode.SOFTWARE;
    }
  }

  /** The first use of GeoTools takes as long as all the rest of the start-up. */
  private static void startGeoTools() {
    new LayerBuilder().build(DefaultGeographicCRS.WGS84);
  }

  /** The commands. Options are slow to set up, so when one process is named it is the only one. */
  private static CommandLine commands(
      List<Declaration> processes, Terminal terminal, String wanted) {
    CommandLine command = new CommandLine(root());
    List<Declaration> named =
        processes.stream().filter(process -> process.command().equals(wanted)).toList();
    for (Declaration process : named.isEmpty() ? processes : named) {
      command.addSubcommand(process.command(), ProcessCommand.spec(process, terminal));
    }
    if (named.isEmpty()) {
      command.addSubcommand("reference", reference(processes, terminal));
      CommandSpec serve = CommandSpec.forAnnotatedObject(new ServeCommand());
      command.addSubcommand("serve", serve.version(command.getCommandSpec().version()));
      command.addSubcommand(new CommandLine.HelpCommand());
      command
          .getHelpSectionMap()
          .put(
              CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST,
              help -> HelpText.commands(processes));
    }
    return command;
  }

  private static CommandSpec root() {
    String version = Main.class.getPackage().getImplementationVersion();
    CommandSpec root =
        CommandSpec.create()
            .name("vereda")
            .version("vereda " + Objects.requireNonNullElse(version, "(unpackaged)"))
            .addOption(HelpText.helpOption())
            .addOption(
                OptionSpec.builder("-V", "--version")
                    .versionHelp(true)
                    .description("Shows the version.")
                    .build());
    HelpText.describeRoot(root.usageMessage());
    return root;
  }

  /** For those who work on Vereda, so help does not list it. */
  private static CommandSpec reference(List<Declaration> processes, Terminal terminal) {
    Callable<Integer> printing =
        () -> {
          terminal.out().write(ReferencePage.of(processes).getBytes(StandardCharsets.UTF_8));
          return ExitCode.OK;
        };
    CommandSpec spec = CommandSpec.wrapWithoutInspection(printing);
    spec.usageMessage().hidden(true);
    return spec;
  }

  private static int explain(ParameterException mistake, Terminal terminal) {
    CommandLine command = mistake.getCommandLine();
    if (mistake instanceof UnmatchedArgumentException unknown
        && command.getParent() == null
        && !unknown.isUnknownOption()) {
      suggest(unknown, terminal);
    } else {
      terminal.say(String.valueOf(mistake.getMessage()));
      UnmatchedArgumentException.printSuggestions(mistake, terminal.err());
    }
    terminal
        .err()
        .println("See " + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
    return ExitCode.USAGE;
  }

  /** Offers the commands that do what a word says, or else those that are spelled like it. */
  private static void suggest(UnmatchedArgumentException unknown, Terminal terminal) {
    String word = unknown.getUnmatched().get(0);
    List<String> meant = Purposes.commandsFor(word);
    List<String> offered =
        (meant.isEmpty() ? unknown.getSuggestions() : meant)
            .stream().filter(unknown.getCommandLine().getSubcommands()::containsKey).toList();
    terminal.say("there is no command " + word + (offered.isEmpty() ? "." : ". Did you mean:"));
    offered.forEach(command -> terminal.err().print(HelpText.line(command, "")));
  }

  private static int explain(Exception failure, Terminal terminal) {
    terminal.say(String.valueOf(failure.getMessage()));
    if (failure instanceof BadInputException) {
      return ExitCode.USAGE;
    }
    boolean understood =
        failure instanceof IOException
            || (failure instanceof ProcessException && failure.getCause() == null);
    if (!understood) {
      failure.printStackTrace(terminal.err());
    }
    return ExitCode.SOFTWARE;
  }
}
