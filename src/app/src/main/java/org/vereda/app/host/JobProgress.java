package org.vereda.app.host;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;

/**
 * A job's listener. As in GeoServer, a cancel interrupts no thread: it turns {@link #isCanceled}
 * true and makes {@link #progress} throw. Each process of a chain gets an equal fraction of the
 * whole.
 */
final class JobProgress extends NullProgressListener {
  private final int processCount;
  private final AtomicInteger processesDone = new AtomicInteger();
  private final AtomicInteger percent = new AtomicInteger();
  private volatile String task = "Running";
  private volatile boolean canceled;

  JobProgress(int processCount) {
    this.processCount = processCount;
  }

  Execution.Started status() {
    return new Execution.Started(percent.get(), task);
  }

  void nextProcess() {
    processesDone.incrementAndGet();
    progress(0);
  }

  @Override
  public void progress(float percentOfProcess) {
    stopIfCanceled();
    int whole = (int) ((100 * processesDone.get() + percentOfProcess) / processCount);
    // WPS keeps 100 for a finished job.
    percent.accumulateAndGet(Math.min(whole, 99), Math::max);
  }

  @Override
  public void setTask(InternationalString task) {
    this.task = String.valueOf(task);
  }

  @Override
  public boolean isCanceled() {
    return canceled;
  }

  @Override
  public void setCanceled(boolean canceled) {
    this.canceled = canceled;
  }

  /** Lets a cancel stop a reader, which knows no listener. */
  InputStream cancellable(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        stopIfCanceled();
        return super.read(bytes, offset, length);
      }
    };
  }

  /** Lets a cancel stop a writer. */
  OutputStream cancellable(OutputStream sink) {
    return new FilterOutputStream(sink) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        stopIfCanceled();
        out.write(bytes, offset, length);
      }
    };
  }

  void stopIfCanceled() {
    if (canceled) {
      throw new CancellationException();
    }
  }
}
