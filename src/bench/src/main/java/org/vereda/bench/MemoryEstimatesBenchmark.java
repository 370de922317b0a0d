package org.vereda.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.vereda.wps.process.RefusedInputException;

/**
 * Whether each process's estimate of its memory is honest: under a small heap, the largest job that
 * it admits must run. Each trial has a JVM to itself, so that one that fills it still has a
 * verdict.
 */
final class MemoryEstimatesBenchmark implements Benchmark {
  private static final String HEAP = "128m";

  /** Sizes are in cells or vertices. */
  private static final int FIRST_SIZE = 50_000;

  /** A raster is read by tiles, and may never be refused. So many cells are more than they hold. */
  private static final int RASTER_SIZE = 800_000;

  private static final double PRECISION = 1.07;

  /** A full heap can also show as a collector that never rests. */
  private static final int PATIENCE_SECONDS = 100;

  @Override
  public String name() {
    return "memory-estimates";
  }

  @Override
  public void run(Report report) throws IOException, InterruptedException {
    report.note("heap of each trial", HEAP);
    for (MemoryTrial trial : MemoryTrial.all()) {
      judge(trial.name(), report);
    }
  }

  /** Runs the trial named. However it ends, its last line is the verdict. */
  public static void main(String[] arguments) {
    MemoryTrial trial =
        MemoryTrial.all().stream()
            .filter(it -> it.name().equals(arguments[0]))
            .findFirst()
            .orElseThrow();
    int admitted = 0;
    int refused = Integer.MAX_VALUE;
    int size = trial.isOnRaster() ? RASTER_SIZE : FIRST_SIZE;
    while (refused > PRECISION * admitted + 1 && !(trial.isOnRaster() && admitted == RASTER_SIZE)) {
      System.out.printf(Locale.ROOT, "failed at %,d%n", size);
      if (admits(trial, size)) {
        admitted = size;
      } else {
        refused = size;
      }
      size = refused == Integer.MAX_VALUE ? 2 * size : (admitted + refused) / 2;
    }
    System.out.printf(Locale.ROOT, "ran %,d", admitted);
    System.out.println(
        refused == Integer.MAX_VALUE ? "" : String.format(Locale.ROOT, ", refused %,d", refused));
    System.exit(admitted > 0 ? 0 : 1);
  }

  private static void judge(String trial, Report report) throws IOException, InterruptedException {
    Process java =
        new ProcessBuilder(Commands.java(HEAP, MemoryEstimatesBenchmark.class.getName(), trial))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (!java.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      java.toHandle().destroyForcibly();
    }
    String last = java.inputReader(UTF_8).lines().reduce("did not start", (earlier, line) -> line);
    report.check(trial, last, java.waitFor() == 0);
  }

  private static boolean admits(MemoryTrial trial, int size) {
    try {
      trial.run(size);
      return true;
    } catch (RefusedInputException e) {
      if (String.valueOf(e.getMessage()).contains("a larger heap")) {
        return false;
      }
      throw e;
    }
  }
}
