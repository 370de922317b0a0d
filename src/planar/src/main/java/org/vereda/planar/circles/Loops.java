package org.vereda.planar.circles;

import java.util.function.IntConsumer;
import org.vereda.Progress;

/** Counted loops that report their progress. */
final class Loops {
  private Loops() {}

  /** Reports about a thousand times, however many steps there are. */
  static void run(int count, Progress progress, IntConsumer step) {
    int batch = 1 + count / 1024;
    for (int from = 0; from < count; from += batch) {
      progress.report((double) from / count);
      for (int i = from, to = Math.min(count, from + batch); i < to; i++) {
        step.accept(i);
      }
    }
  }
}
