package org.vereda.planar.tiles;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vereda.Progress;

/** Ordered parallel streams that report their progress, and so can be cancelled. */
public final class ParallelStreams {
  private static final int MOST_REPORTS = 4096;

  private ParallelStreams() {}

  /** The numbers from 0 up to a count. */
  public static IntStream over(int count, Progress progress) {
    int stride = Integer.highestOneBit(Math.max(1, count / MOST_REPORTS));
    AtomicLong begun = new AtomicLong();
    return IntStream.range(0, count)
        .parallel()
        .map(
            index -> {
              if ((index & (stride - 1)) == 0) {
                progress.report((double) begun.getAndAdd(stride) / count);
              }
              return index;
            });
  }

  public static <T> Stream<T> over(List<T> items, Progress progress) {
    return over(items.size(), progress).mapToObj(items::get);
  }
}
