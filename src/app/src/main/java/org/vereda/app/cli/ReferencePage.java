package org.vereda.app.cli;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.vereda.app.cli.Declaration.Input;
import org.vereda.app.cli.Declaration.Kind;

/** The manual's page on the processes, in Markdown. */
final class ReferencePage {
  /** An input that so many processes declare alike is described only once. */
  private static final int SHARED_FROM = 6;

  private static final String INTRODUCTION =
      """
      # Processes

      This page is made from the declarations: `./vereda reference > docs/processes.md`.

      In WPS a process is `vereda:` and its name, and has one output, `result`. On the
      [command line](command-line.md) names are in kebab-case, so `maxCost` is `--max-cost`.
      Choices ignore letter case. Lengths and areas are in ground metres, and angles in degrees.

      | Process | What it does |
      | --- | --- |
      """;
  private static final String TABLE_HEAD =
      "| Input | Takes | Default | Meaning |\n| --- | --- | --- | --- |\n";

  private ReferencePage() {}

  static String of(List<Declaration> processes) {
    Map<String, String> shared = sharedRows(processes);
    StringBuilder page = new StringBuilder(INTRODUCTION);
    for (Declaration process : processes) {
      page.append(
          "| [%s](#%s) | %s |\n"
              .formatted(
                  process.name(),
                  process.name().toLowerCase(Locale.ROOT),
                  escaped(process.description().split("(?<=\\.) ", 2)[0])));
    }
    page.append("\n## Shared inputs\n\n")
        .append(TABLE_HEAD)
        .append(String.join("", shared.values()));
    processes.forEach(process -> page.append(section(process, shared)));
    return page.toString();
  }

  /** The rows of the shared inputs, by name. */
  private static Map<String, String> sharedRows(List<Declaration> processes) {
    List<Input> inputs = processes.stream().flatMap(process -> process.inputs().stream()).toList();
    Map<String, Long> uses =
        inputs.stream().map(ReferencePage::row).collect(groupingBy(identity(), counting()));
    Map<String, String> shared = new LinkedHashMap<>();
    for (Input input : inputs) {
      if (!input.isRequired() && uses.getOrDefault(row(input), 0L) >= SHARED_FROM) {
        shared.putIfAbsent(input.name(), row(input));
      }
    }
    return shared;
  }

  private static String section(Declaration process, Map<String, String> shared) {
    String own =
        process.inputs().stream()
            .map(ReferencePage::row)
            .filter(row -> !shared.containsValue(row))
            .collect(joining());
    String others =
        process.inputs().stream()
            .filter(input -> shared.containsValue(row(input)))
            .map(input -> "`" + input.name() + "`")
            .collect(joining(", "));
    return """

        ## %s

        %s

        ```
        %s
        ```

        **Result:** %s
        %s%s\
        """
        .formatted(
            process.name(),
            escaped(process.description()),
            process.example(),
            escaped(process.result().description.toString()),
            own.isEmpty() ? "" : "\n" + TABLE_HEAD + own,
            others.isEmpty() ? "" : "\n[Shared inputs](#shared-inputs): " + others + ".\n");
  }

  private static String row(Input input) {
    String fallback = input.fallback().isEmpty() ? "" : "`" + input.fallback() + "`";
    return "| `%s` | %s%s | %s | %s |\n"
        .formatted(
            input.name(),
            takes(input),
            input.isRepeatable() ? ", repeatable" : "",
            input.isRequired() ? "required" : fallback,
            escaped(input.description()));
  }

  private static String takes(Input input) {
    if (input.kind() == Kind.CHOICE) {
      return input.choices().stream().collect(joining("`, `", "`", "`"));
    }
    return input.kind() == Kind.FLAG
        ? "`true`, `false`"
        : input.kind().name().toLowerCase(Locale.ROOT);
  }

  private static String escaped(String text) {
    return text.replaceAll("[|*<]", "\\\\$0");
  }
}
