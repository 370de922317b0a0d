package org.vereda.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.Progress;

/**
 * Work on some tiles, for the executor that holds their labels.
 *
 * @param signature of the driver's field
 */
record TileTask<R>(Broadcast<SurfaceRequest> request, String signature, List<Call<R>> calls)
    implements Serializable {
  /** What is done with one tile. */
  @FunctionalInterface
  interface Work<R> extends Serializable {
    R on(OpenSurface surface, Progress progress) throws IOException;
  }

  /**
   * @param visitCount how many visits the tile must have had
   * @param history those visits, or none if the executor is thought to have made them
   */
  record Call<R>(long tile, int visitCount, List<byte[]> history, Work<R> work)
      implements Serializable {}

  /**
   * @param results one for each call: null where the tile is not here
   */
  record Reply<R>(Executor executor, List<@Nullable R> results) implements Serializable {}

  record Executor(String host, String id) implements Serializable {
    /** As Spark takes it for a task's preferred place. */
    String location() {
      return "executor_" + host + "_" + id;
    }
  }

  Reply<R> run() throws InterruptedException, ExecutionException {
    TaskContext context = TaskContext.get();
    SurfaceRequest wanted = request.value();
    Progress progress =
        share -> {
          if (context.isInterrupted()) {
            throw new TaskKilledException();
          }
        };
    ForkJoinPool cores = pool(context.cpus());
    try {
      SparkEnv env = SparkEnv.get();
      return new Reply<>(
          new Executor(env.blockManager().blockManagerId().host(), env.executorId()),
          cores.submit(() -> answer(open(wanted), progress)).get());
    } finally {
      cores.shutdown();
    }
  }

  private OpenSurface open(SurfaceRequest wanted) throws IOException {
    String cure = " Every machine must see the same files at the same paths.";
    OpenSurface surface;
    try {
      surface = OpenSurface.of(wanted, /* onDriver= */ false);
    } catch (BadInputException e) {
      throw new BadInputException("on an executor: " + e.getMessage() + cure, e);
    }
    if (!surface.field().signature().equals(signature)) {
      throw new BadInputException("an executor has other terrain or sites than the driver." + cure);
    }
    return surface;
  }

  private List<@Nullable R> answer(OpenSurface surface, Progress progress) throws IOException {
    List<@Nullable R> results = new ArrayList<>();
    for (Call<R> call : calls) {
      AtomicInteger visitCount = surface.visitCount(call.tile);
      synchronized (visitCount) {
        if (visitCount.get() != call.visitCount) {
          for (byte[] visit : call.history) {
            surface.visit(visit, progress);
          }
        }
        boolean isHere = call.visitCount == 0 || visitCount.get() == call.visitCount;
        results.add(isHere ? call.work.on(surface, progress) : null);
      }
    }
    return results;
  }

  /** The solver would otherwise take all the cores of the machine, and not only the task's. */
  private static ForkJoinPool pool(int threads) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return new ForkJoinPool(
        threads,
        pool -> {
          ForkJoinWorkerThread thread =
              ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
          thread.setContextClassLoader(loader);
          return thread;
        },
        null,
        /* asyncMode= */ false);
  }
}
