package org.vereda.app.host;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;

/** Runs jobs on a fixed number of threads behind a bounded queue, and forgets them in time. */
final class JobPool implements AutoCloseable {
  private final Map<String, Run> runs = new ConcurrentHashMap<>();
  private final ThreadPoolExecutor workers;
  private final ScheduledThreadPoolExecutor expiry = new ScheduledThreadPoolExecutor(1);
  private final Duration retention;

  /** Holds the folder twice: while queued or running, and while the job can be asked for. */
  private final class Run implements Runnable {
    final Execution job;

    Run(Execution job) {
      this.job = job;
      job.folder().share().share();
    }

    @Override
    public void run() {
      try {
        job.run();
        if (job.form().stored() || job.form().output().asReference()) {
          var unused = expiry.schedule(this::forget, retention.toMillis(), MILLISECONDS);
        } else {
          forget();
        }
      } finally {
        job.folder().close();
      }
    }

    void forget() {
      if (runs.remove(job.id()) != null) {
        job.folder().close();
      }
    }

    Execution.Status dismiss() {
      Execution.Status status = job.dismiss();
      if (workers.remove(this)) {
        job.folder().close();
      }
      forget();
      return status;
    }
  }

  JobPool(int threads, int queueLength, Duration retention) {
    this.workers =
        new ThreadPoolExecutor(
            threads,
            threads,
            0,
            SECONDS,
            new ArrayBlockingQueue<>(queueLength),
            task -> new Thread(task, "vereda-job"));
    this.retention = retention;
    // A job that ends after the pool has closed needs no expiry.
    expiry.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy());
  }

  void submit(Execution job) {
    var run = new Run(job);
    runs.put(job.id(), run);
    try {
      workers.execute(run);
    } catch (RejectedExecutionException e) {
      run.forget();
      job.folder().close();
      throw new ServiceException(
          "ServerBusy", null, "The queue of jobs is full. Try again when some have finished.");
    }
  }

  Execution find(String id) {
    return run(id).job;
  }

  Execution.Status dismiss(String id) {
    return run(id).dismiss();
  }

  @Override
  public void close() {
    workers.shutdown();
    expiry.shutdownNow();
    runs.values().forEach(Run::dismiss);
    try {
      workers.awaitTermination(2, SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Run run(String id) {
    Run run = runs.get(id);
    if (run == null) {
      throw ServiceException.general(
          "Unknown execution id " + id + ". It was never submitted, was dismissed or has expired.");
    }
    return run;
  }
}
