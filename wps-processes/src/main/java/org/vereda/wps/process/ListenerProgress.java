package org.vereda.wps.process;

import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.vereda.Progress;

/** Passes progress from any thread to a listener that expects one, and brings cancels back. */
final class ListenerProgress implements Progress {
  /** GeoServer stores the status at each call, perhaps in a database. */
  private static final long NANOS_BETWEEN_CALLS = 50_000_000;

  private static final double FRACTION_WORTH_A_CALL = 0.01;

  private final @Nullable ProgressListener listener;
  private volatile long lastCall = System.nanoTime() - NANOS_BETWEEN_CALLS;
  private volatile double told;
  private volatile @Nullable RuntimeException cancel;

  ListenerProgress(@Nullable ProgressListener listener, String task) {
    this.listener = listener;
    if (listener != null) {
      listener.started();
      listener.setTask(new SimpleInternationalString(task));
    }
  }

  @Override
  public void report(double fraction) {
    rethrowCancel();
    if (listener != null
        && (fraction >= told + FRACTION_WORTH_A_CALL
            || System.nanoTime() - lastCall >= NANOS_BETWEEN_CALLS)) {
      tell(listener, fraction);
    }
  }

  void complete() {
    if (listener != null) {
      tell(listener, 1);
      listener.complete();
    }
  }

  /** Throws what stopped the job, however a worker thread has wrapped it since. */
  void rethrowCancel() {
    RuntimeException stop = cancel;
    if (stop != null) {
      throw stop;
    }
  }

  private synchronized void tell(ProgressListener target, double fraction) {
    rethrowCancel();
    lastCall = System.nanoTime();
    if (fraction > told) {
      told = Math.min(fraction, 1);
    }
    try {
      // This comes first: what GeoServer throws here tells the client about a time limit.
      target.progress((float) (100 * told));
      if (target.isCanceled()) {
        cancel = new CanceledException();
      }
    } catch (RuntimeException e) {
      cancel = e;
    }
    rethrowCancel();
  }
}
