package org.vereda.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.concurrent.Callable;

/**
 * The quickest of several runs, by one rule for Vereda and for its peers.
 *
 * @param cpuSeconds of the whole JVM in that run, with its compiler and collector
 */
record Laps<T>(T result, double seconds, double cpuSeconds) {
  private static final int MOST_RUNS = 20;

  /** Runs stop once they have taken this long in all. */
  private static final double ENOUGH_SECONDS = 5;

  static <T> Laps<T> best(Callable<T> task) throws Exception {
    Laps<T> best = once(task);
    // A first run is mostly compiling, so it ends the series only if it is very long.
    long start = System.nanoTime();
    int runs = best.seconds > 2 * ENOUGH_SECONDS ? 1 : MOST_RUNS;
    for (int run = 1; run < runs && System.nanoTime() - start < ENOUGH_SECONDS * 1e9; run++) {
      Laps<T> next = once(task);
      best = next.seconds < best.seconds ? next : best;
    }
    return best;
  }

  /** Reports this beside a peer, which it should beat by some factor in wall time. */
  void beside(Report report, String what, String peerName, Laps<?> peer, double target) {
    report.faster(what, seconds, peerName, peer.seconds, target);
    report.note(
        "  CPU time",
        String.format(Locale.ROOT, "%.2f s, %s %.2f s", cpuSeconds, peerName, peer.cpuSeconds));
  }

  /** Wall and CPU time, for a report. */
  String times() {
    return String.format(Locale.ROOT, "%.4f s (CPU %.2f s)", seconds, cpuSeconds);
  }

  static <T> Laps<T> once(Callable<T> task) throws Exception {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    System.gc();
    long cpu = system.getProcessCpuTime();
    long start = System.nanoTime();
    T result = task.call();
    return new Laps<>(
        result, (System.nanoTime() - start) / 1e9, (system.getProcessCpuTime() - cpu) / 1e9);
  }
}
