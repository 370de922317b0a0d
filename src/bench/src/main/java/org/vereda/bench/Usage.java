package org.vereda.bench;

import java.util.Locale;

/**
 * What a job took in another process.
 *
 * @param megabytes the most that the process has had resident
 */
record Usage(double seconds, double cpuSeconds, long megabytes) {
  Usage quicker(Usage other) {
    return seconds <= other.seconds ? this : other;
  }

  /** Reports this beside a peer's, where it should take at most that share of its time. */
  void report(Report report, String what, String peer, Usage theirs, double target) {
    report.share(what, seconds, peer, theirs.seconds, target);
    report.note(
        "  CPU and memory",
        String.format(
            Locale.ROOT,
            "%.1f s and %d MB, beside %.1f s and %d MB",
            cpuSeconds,
            megabytes,
            theirs.cpuSeconds,
            theirs.megabytes));
  }
}
