package org.vereda.planar.tiles;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;

/**
 * Shares work among the threads of the caller's fork-join pool, or else the common one. A failure
 * reaches the caller as the very exception that was thrown, and only after all work has stopped.
 */
public final class Parallel {
  private static final int ITEMS_PER_SUM = 4096;

  private Parallel() {}

  public static void both(Runnable first, Runnable second) {
    AtomicReference<RuntimeException> failure = new AtomicReference<>();
    ForkJoinTask<?> forked =
        ForkJoinTask.adapt(
                () -> {
                  try {
                    second.run();
                  } catch (RuntimeException e) {
                    failure.set(e); // Joining would wrap it in a copy.
                  }
                })
            .fork();
    try {
      first.run();
    } finally {
      forked.join();
    }
    RuntimeException thrown = failure.get();
    if (thrown != null) {
      throw thrown;
    }
  }

  /** How many threads the caller's parallel work runs on. */
  public static int threads() {
    ForkJoinPool pool = ForkJoinTask.getPool();
    return pool == null ? ForkJoinPool.getCommonPoolParallelism() + 1 : pool.getParallelism();
  }

  /** Work on the numbers from one up to, but not including, another. */
  @FunctionalInterface
  public interface Range {
    void run(int from, int to);
  }

  /** Runs an action on the numbers below a count, in ranges no longer than a batch. */
  public static void inBatches(int count, int batch, Range action) {
    forEach(
        0,
        (count + batch - 1) / batch,
        task -> action.run(task * batch, Math.min(count, (task + 1) * batch)));
  }

  /** Adds up a cheap function of each item, where reaching the items is most of the work. */
  public static <T> long sum(List<T> items, ToLongFunction<T> function) {
    AtomicLong total = new AtomicLong();
    inBatches(
        items.size(),
        ITEMS_PER_SUM,
        (from, to) -> {
          long sum = 0;
          for (T item : items.subList(from, to)) {
            sum += function.applyAsLong(item);
          }
          total.addAndGet(sum);
        });
    return total.get();
  }

  /** Runs an action for each number from the first up to, but not including, the last. */
  private static void forEach(int from, int to, IntConsumer action) {
    if (to - from == 1) {
      action.accept(from);
    } else if (to > from) {
      int middle = (from + to) >>> 1;
      both(() -> forEach(from, middle, action), () -> forEach(middle, to, action));
    }
  }
}
