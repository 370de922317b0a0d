package org.vereda.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Runs other programs: the peers, and JVMs of our own. */
final class Commands {
  /** Prints the wall, user and system seconds of its arguments, whose errors pass through. */
  private static final String TIME =
      "TIMEFORMAT='%R %U %S'; { time \"$@\" >/dev/null 2>&3; } 3>&2 2>&1";

  private Commands() {}

  /** Runs a program to its end and returns its standard output. */
  static String output(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " ended with status " + process.exitValue());
    }
    return output;
  }

  /** The quickest of three runs of a program, with the CPU time of all its processes. */
  static Laps<String> timed(String... command) throws IOException, InterruptedException {
    List<String> shell = new ArrayList<>(List.of("bash", "-c", TIME, "time"));
    shell.addAll(List.of(command));
    List<Laps<String>> runs = new ArrayList<>();
    while (runs.size() < 3) {
      String[] seconds =
          output(shell.toArray(String[]::new)).strip().replace(',', '.').split(" ", -1);
      runs.add(
          new Laps<>(
              "",
              Double.parseDouble(seconds[0]),
              Double.parseDouble(seconds[1]) + Double.parseDouble(seconds[2])));
    }
    return Collections.min(runs, Comparator.comparingDouble(Laps::seconds));
  }

  /**
   * The command for a JVM with this one's classes and the launcher's options. It can be added to.
   */
  static List<String> java(String heap, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx" + heap, "-XX:+UseParallelGC", "-Djava.awt.headless=true"));
    command.add("--add-modules=jdk.incubator.vector");
    if (Files.isDirectory(Path.of("/sys/kernel/mm/transparent_hugepage"))) {
      command.add("-XX:+UseTransparentHugePages");
    }
    command.add("-Dvereda.root=" + Data.inCheckout(""));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    return command;
  }
}
