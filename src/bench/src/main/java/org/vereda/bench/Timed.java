package org.vereda.bench;

import java.util.concurrent.Callable;

/** A result and the wall seconds that it took. */
record Timed<T>(T result, double seconds) {
  /** Times one run, after collecting the garbage of whatever ran before. */
  static <T> Timed<T> once(Callable<T> task) throws Exception {
    System.gc();
    long start = System.nanoTime();
    T result = task.call();
    return new Timed<>(result, (System.nanoTime() - start) / 1e9);
  }

  /** The quickest of several runs, of which the first warms the JVM. */
  static <T> Timed<T> bestOf(int runs, Callable<T> task) throws Exception {
    double best = Double.POSITIVE_INFINITY;
    for (int run = 1; run < runs; run++) {
      best = Math.min(best, once(task).seconds());
    }
    Timed<T> last = once(task);
    return new Timed<>(last.result(), Math.min(best, last.seconds()));
  }
}
