package org.vereda.wps.limits;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.Progress;

/**
 * The part of the heap that running jobs may hold between them.
 *
 * <p>A job that would not fit alone is refused at once. One that fits waits for the others to end.
 */
public final class MemoryBudget {
  public static final String PROPERTY = "vereda.limit.memoryBytes";
  public static final MemoryBudget SHARED = new MemoryBudget();

  /** The rest is for the host's own work, and room for the collector. */
  private static final double SHARE_OF_HEAP = 0.75;

  private static final int MEGABYTE = 1 << 20;
  private static final long MILLIS_BETWEEN_CANCEL_CHECKS = 100;

  private final Map<Thread, Share> innermost = new HashMap<>();
  private long reserved;
  private long reservedByWaiting;

  MemoryBudget() {}

  public static long bytes() {
    return Limit.setting(PROPERTY, (long) (Runtime.getRuntime().maxMemory() * SHARE_OF_HEAP));
  }

  /**
   * Opens the account of one job. Its progress is told of a wait, and so can cancel it. A share
   * opened inside another, on one thread, is part of the same job and never waits for it.
   */
  public synchronized Share open(Progress progress) {
    Share share = new Share(progress, innermost.get(Thread.currentThread()));
    innermost.put(share.opener, share);
    return share;
  }

  /** What one job holds, until it is closed. */
  public final class Share implements AutoCloseable {
    private final Progress progress;
    private final @Nullable Share outer;
    private final Thread opener = Thread.currentThread();
    private final long budget = bytes();
    private long held;

    private Share(Progress progress, @Nullable Share outer) {
      this.progress = outer == null ? progress : outer.progress;
      this.outer = outer;
    }

    /** Claims more memory. The cure is a sentence that tells the user how to need less. */
    public void reserve(long bytes, String cure) {
      synchronized (MemoryBudget.this) {
        if (bytes > budget - heldByJob()) {
          throw refusal((double) heldByJob() + bytes, cure);
        }
        while (bytes > budget - reserved) {
          awaitOthers();
        }
        held += bytes;
        reserved += bytes;
      }
    }

    @Override
    public void close() {
      synchronized (MemoryBudget.this) {
        reserved -= held;
        held = 0;
        innermost.compute(opener, (thread, closed) -> outer);
        MemoryBudget.this.notifyAll();
      }
    }

    /** The two sizes are rounded apart, so that a near miss does not show them equal. */
    private BadInputException refusal(double needed, String cure) {
      return new BadInputException(
          String.format(
              Locale.ROOT,
              "This job needs at least %,.0f MB of memory, and the limit is %,d MB. %s Or %s.",
              Math.ceil(needed / MEGABYTE),
              budget / MEGABYTE,
              cure,
              System.getProperty(PROPERTY) == null
                  ? "give Java a larger heap (-Xmx)"
                  : "raise the system property " + PROPERTY));
    }

    private long heldByJob() {
      return outer == null ? held : held + outer.heldByJob();
    }

    private void awaitOthers() {
      long idle = heldByJob();
      if (reservedByWaiting + idle >= reserved) {
        // Every holder is waiting for another, so the last to ask gives way.
        throw new ProcessException(
            "Other jobs hold the memory that this one needs. Send it again when they have ended.");
      }
      reservedByWaiting += idle;
      try {
        TimeUnit.MILLISECONDS.timedWait(MemoryBudget.this, MILLIS_BETWEEN_CANCEL_CHECKS);
        progress.report(0);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new ProcessException("The job was interrupted while it waited for memory.", e);
      } finally {
        reservedByWaiting -= idle;
      }
    }
  }
}
