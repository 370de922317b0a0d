package org.vereda.wps.limits;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.Progress;

/**
 * The part of the heap that running jobs may hold between them.
 *
 * <p>A job that would not fit alone is refused at once. One that fits waits for the others to end.
 * What no job holds may be lent to a cache, and is taken back before any job waits.
 */
public final class MemoryBudget {
  public static final String PROPERTY = "vereda.limit.memoryBytes";
  public static final MemoryBudget SHARED = new MemoryBudget();

  /** The rest is for the host's own work, and room for the collector. */
  private static final double FRACTION_OF_HEAP = 0.75;

  private static final int MEGABYTE = 1 << 20;
  private static final long MILLIS_BETWEEN_CANCEL_CHECKS = 100;

  private final Map<Thread, Share> innermost = new HashMap<>();
  private final Set<Loan> loans = new LinkedHashSet<>();
  private long reserved;
  private long reservedByWaiting;
  private long lent;

  MemoryBudget() {}

  public static long bytes() {
    return Limit.setting(PROPERTY, (long) (Runtime.getRuntime().maxMemory() * FRACTION_OF_HEAP));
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

  /**
   * Lends memory that no job holds, if there is that much.
   *
   * @param recall drops what the loan paid for. It runs under the budget's lock, so it takes none.
   */
  public synchronized Optional<Loan> lend(long bytes, Runnable recall) {
    if (bytes > bytes() - reserved) {
      return Optional.empty();
    }
    recallLoansOver(bytes() - reserved - bytes);
    Loan loan = new Loan(bytes, recall);
    loans.add(loan);
    lent += bytes;
    return Optional.of(loan);
  }

  private void recallLoansOver(long spare) {
    while (lent > spare) {
      Loan oldest = loans.iterator().next();
      oldest.close();
      oldest.recall.run();
    }
  }

  /** Spare memory that a cache holds, until it is closed or recalled. */
  public final class Loan implements AutoCloseable {
    private final long bytes;
    private final Runnable recall;

    private Loan(long bytes, Runnable recall) {
      this.bytes = bytes;
      this.recall = recall;
    }

    @Override
    public void close() {
      synchronized (MemoryBudget.this) {
        if (loans.remove(this)) {
          lent -= bytes;
        }
      }
    }
  }

  /** Jobs that outgrew their estimates wait for each other. This one must let go and start over. */
  public static final class Deadlock extends ProcessException {
    private static final long serialVersionUID = 1;

    private Deadlock() {
      super("Other jobs hold the memory that this one needs.");
    }
  }

  /** What one job holds, until it is closed. */
  public final class Share implements AutoCloseable {
    private final Progress progress;
    private final @Nullable Share outer;
    private final Thread opener = Thread.currentThread();
    private final long budget = bytes();

    /** Kept from other jobs. It is at least what this one uses. */
    private long held;

    private long used;

    private Share(Progress progress, @Nullable Share outer) {
      this.progress = outer == null ? progress : outer.progress;
      this.outer = outer;
    }

    /**
     * Judges the whole job, and waits until so much is free. Claims up to that sum then never wait.
     *
     * @param remedy a sentence that tells the user how to need less
     */
    public void admit(long bytes, String remedy) {
      synchronized (MemoryBudget.this) {
        hold(bytes, remedy);
      }
    }

    /** Waits until no other job holds anything, and takes it all. */
    public void admitAlone() {
      synchronized (MemoryBudget.this) {
        hold(budget - heldByOuter(), "");
      }
    }

    /** Claims more memory, first out of what the job was admitted with. */
    public void reserve(long bytes, String remedy) {
      synchronized (MemoryBudget.this) {
        // Another thread of the job may claim while this one waits.
        while (bytes > held - used) {
          hold(used + Math.min(bytes, Long.MAX_VALUE - used), remedy);
        }
        used += bytes;
      }
    }

    /** Ends a claim. The job keeps the memory for its next one. */
    public void release(long bytes) {
      synchronized (MemoryBudget.this) {
        used -= Math.min(bytes, used);
      }
    }

    @Override
    public void close() {
      synchronized (MemoryBudget.this) {
        reserved -= held;
        held = 0;
        used = 0;
        innermost.compute(opener, (thread, closed) -> outer);
        MemoryBudget.this.notifyAll();
      }
    }

    private void hold(long total, String remedy) {
      if (total > budget - heldByOuter()) {
        throw refusal((double) heldByOuter() + total, remedy);
      }
      while (total > held && total - held > budget - reserved) {
        awaitOthers();
      }
      if (total > held) {
        reserved += total - held;
        held = total;
        recallLoansOver(budget - reserved);
      }
    }

    /** The two sizes are rounded apart, so that a near miss does not show them equal. */
    private BadInputException refusal(double needed, String remedy) {
      return new BadInputException(
          String.format(
              Locale.ROOT,
              "This job needs at least %,.0f MB of memory, and the limit is %,d MB. %s Or %s.",
              Math.ceil(needed / MEGABYTE),
              budget / MEGABYTE,
              remedy,
              System.getProperty(PROPERTY) == null
                  ? "give Java a larger heap (-Xmx)"
                  : "raise the system property " + PROPERTY));
    }

    private long heldByOuter() {
      return outer == null ? 0 : outer.held + outer.heldByOuter();
    }

    private void awaitOthers() {
      long idle = held + heldByOuter();
      if (idle > 0 && reservedByWaiting + idle >= reserved) {
        throw new Deadlock();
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
