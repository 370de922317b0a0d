package org.vereda.bench;

/** One set of measurements, which gets a fresh JVM to itself. */
interface Benchmark {
  /** Its name on the command line, such as {@code polygon-union}. */
  String name();

  /** The largest heap of its JVM, as {@code -Xmx} takes it. */
  default String heap() {
    return "4g";
  }

  void run(Report report) throws Exception;
}
