package org.vereda.spark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.jspecify.annotations.Nullable;
import org.vereda.spark.TileTask.Executor;
import org.vereda.spark.TileTask.Work;
import org.vereda.terrain.store.PageStore;
import org.vereda.terrain.tiled.TileVisit;
import org.vereda.wps.limits.Limit;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * The driver's side of the tiles of a cost surface: where each lives, and the visits it has had.
 *
 * <p>A tile stays on the executor that first took it. If that is lost, another repeats the tile's
 * visits, which hold only the seams that entered it. So no label is ever copied for safety.
 */
final class RemoteTiles implements AutoCloseable {
  /** Of the driver's heap. The rest of the visits wait on disk. */
  private static final int HISTORY_BYTES = 32 << 20;

  /** Keeps a task, even with all its histories, well within Spark's limit on a message. */
  private static final int CALLS_PER_TASK = 16;

  /** Spark runs a task elsewhere when its executor is busy. It is sent again, at most so often. */
  private static final int PATIENCE = 2;

  private final JavaSparkContext spark;
  private final UUID id;
  private final Broadcast<SurfaceRequest> request;
  private final String signature;
  private final PageStore store = new PageStore(Limit.storage(HISTORY_BYTES));
  private final Map<Long, List<PageStore.Page>> histories = new HashMap<>();
  private final Map<Long, Executor> homes = new HashMap<>();
  private final Set<Executor> executors = ConcurrentHashMap.newKeySet();
  private final SparkListener losses =
      new SparkListener() {
        @Override
        public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
          executors.removeIf(it -> it.id().equals(removed.executorId()));
        }
      };
  private int rounds;
  private long seamBytes;

  /** Some work, and the tile whose labels it needs. */
  record Errand<R>(long tile, Work<R> work) {}

  /** The errands, by position, that go in one task. */
  private record Batch(@Nullable Executor home, List<Integer> errands) {}

  RemoteTiles(JavaSparkContext spark, SurfaceRequest request, String signature) {
    this.spark = spark;
    this.signature = signature;
    this.request = spark.broadcast(request);
    id = request.id;
    spark.sc().addSparkListener(losses);
  }

  /** Has one round solved. */
  List<TileVisit.Result> visit(List<TileVisit> round) {
    List<byte[]> packed = round.stream().map(Serial::pack).toList();
    List<Errand<TileVisit.Result>> errands = new ArrayList<>();
    for (int i = 0; i < round.size(); i++) {
      byte[] visit = packed.get(i);
      errands.add(
          new Errand<>(round.get(i).tile(), (surface, progress) -> surface.visit(visit, progress)));
    }
    List<TileVisit.Result> results = run(errands);
    for (int i = 0; i < round.size(); i++) {
      histories
          .computeIfAbsent(round.get(i).tile(), tile -> new ArrayList<>())
          .add(store.put(packed.get(i)));
      seamBytes += packed.get(i).length;
    }
    rounds++;
    return results;
  }

  /** Runs errands, each on a tile of its own, and gives their results in order. */
  <R> List<R> run(List<Errand<R>> errands) {
    Map<Integer, R> done = new HashMap<>();
    List<Integer> left = IntStream.range(0, errands.size()).boxed().toList();
    for (int attempt = 0; !left.isEmpty(); attempt++) {
      List<Batch> batches = batches(errands, left);
      List<Tuple2<TileTask<R>, Seq<String>>> tasks = new ArrayList<>();
      for (Batch batch : batches) {
        boolean withHistory = batch.home == null || attempt >= PATIENCE;
        List<TileTask.Call<R>> calls =
            batch.errands.stream().map(i -> call(errands.get(i), withHistory)).toList();
        tasks.add(placed(new TileTask<>(request, signature, calls), batch.home));
      }
      List<TileTask.Reply<R>> replies = spread(tasks).map(TileTask::run).collect();
      for (int task = 0; task < replies.size(); task++) {
        TileTask.Reply<R> reply = replies.get(task);
        executors.add(reply.executor());
        for (int call = 0; call < reply.results().size(); call++) {
          int errand = batches.get(task).errands.get(call);
          R result = reply.results().get(call);
          if (result != null) {
            done.put(errand, result);
            homes.put(errands.get(errand).tile, reply.executor());
          }
        }
      }
      left = left.stream().filter(errand -> !done.containsKey(errand)).toList();
    }
    return IntStream.range(0, errands.size()).mapToObj(i -> requireNonNull(done.get(i))).toList();
  }

  boolean hasVisited(long tile) {
    return histories.containsKey(tile);
  }

  int cores() {
    return spark.defaultParallelism();
  }

  /** What the rounds came to, for the user. */
  String account() {
    return String.format(
        Locale.ROOT,
        "tiles: %,d, rounds: %,d, seams sent: %,.1f MB.",
        histories.size(),
        rounds,
        seamBytes / 1e6);
  }

  /** Has the executors free their tiles. Returns what they have to tell the user. */
  List<String> dismiss() {
    List<Tuple2<UUID, Seq<String>>> tasks = executors.stream().map(it -> placed(id, it)).toList();
    return tasks.isEmpty()
        ? List.of()
        : spread(tasks).flatMap(surface -> OpenSurface.close(surface).iterator()).collect();
  }

  @Override
  public void close() {
    spark.sc().removeSparkListener(losses);
    store.close();
  }

  /** A tile with no home is a task of its own, so that it goes to whichever executor is free. */
  private <R> List<Batch> batches(List<Errand<R>> errands, List<Integer> wanted) {
    List<Batch> batches = new ArrayList<>();
    Map<Executor, List<Integer>> byHome = new LinkedHashMap<>();
    for (int errand : wanted) {
      Executor home = homes.get(errands.get(errand).tile);
      if (home != null && executors.contains(home)) {
        byHome.computeIfAbsent(home, key -> new ArrayList<>()).add(errand);
      } else {
        batches.add(new Batch(null, List.of(errand)));
      }
    }
    int slots = Math.max(1, cores() / Math.max(1, executors.size()));
    byHome.forEach(
        (home, own) -> {
          int size = Math.min((own.size() - 1) / slots + 1, CALLS_PER_TASK);
          for (int from = 0; from < own.size(); from += size) {
            batches.add(new Batch(home, own.subList(from, Math.min(from + size, own.size()))));
          }
        });
    return batches;
  }

  private <R> TileTask.Call<R> call(Errand<R> errand, boolean withHistory) {
    List<PageStore.Page> history = histories.getOrDefault(errand.tile, List.of());
    return new TileTask.Call<>(
        errand.tile,
        history.size(),
        withHistory ? history.stream().map(store::get).toList() : List.of(),
        errand.work);
  }

  private static <T> Tuple2<T, Seq<String>> placed(T task, @Nullable Executor home) {
    List<String> places = home == null ? List.of() : List.of(home.location());
    return new Tuple2<>(task, CollectionConverters.asScala(places).toSeq());
  }

  private <T> JavaRDD<T> spread(List<Tuple2<T, Seq<String>>> tasks) {
    return spark
        .sc()
        .makeRDD(CollectionConverters.asScala(tasks).toSeq(), ClassTag.<T>apply(Object.class))
        .toJavaRDD();
  }
}
