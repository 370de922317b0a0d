package org.vereda.bench;

import java.util.Locale;

/** Prints a benchmark's figures as they come, each beside its target. */
final class Report {
  private boolean allMet = true;

  /** Our seconds beside a peer's, where we should be at least so many times faster. */
  void faster(String what, double seconds, String peer, double peerSeconds, double target) {
    double ratio = peerSeconds / seconds;
    String times = String.format(Locale.ROOT, "%.3f s, %s %.3f s", seconds, peer, peerSeconds);
    check(
        what,
        String.format(
            Locale.ROOT, "%s: %.2f times as fast, target at least %s", times, ratio, brief(target)),
        ratio >= target);
  }

  /** Our seconds beside a peer's, where we should take at most that share of its time. */
  void share(String what, double seconds, String peer, double peerSeconds, double target) {
    double ratio = seconds / peerSeconds;
    String times = String.format(Locale.ROOT, "%.3f s, %s %.3f s", seconds, peer, peerSeconds);
    check(
        what,
        String.format(
            Locale.ROOT, "%s: %.2f of its time, target at most %s", times, ratio, brief(target)),
        ratio <= target);
  }

  /** A figure with a ceiling, such as an error or a growth. */
  void atMost(String what, double value, double target) {
    check(what, brief(value) + ", target at most " + brief(target), value <= target);
  }

  /** A figure that must be right for the timings to count. */
  void agrees(String what, double value, double expected, double relativeError) {
    check(
        what,
        value + ", expected " + expected,
        Math.abs(value - expected) <= relativeError * Math.abs(expected));
  }

  /** A figure with no target. */
  void note(String what, String figure) {
    System.out.println(String.format(Locale.ROOT, "  %-36s %s", what, figure));
  }

  void check(String what, String figure, boolean met) {
    allMet &= met;
    note(what, figure + (met ? "  ok" : "  MISSED"));
  }

  boolean allMet() {
    return allMet;
  }

  private static String brief(double value) {
    return String.format(Locale.ROOT, "%.4g", value).replaceFirst("(\\.\\d*[1-9])0+$|\\.0+$", "$1");
  }
}
