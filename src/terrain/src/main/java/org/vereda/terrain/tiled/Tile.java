package org.vereda.terrain.tiled;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vereda.Progress;
import org.vereda.planar.tiles.Parallel;

/**
 * The blocks of one front that are solved in one place. They read no labels of any other tile.
 *
 * <p>Blocks wait in order of the least cost that has reached them. Each batch takes the cheapest of
 * them that are not side by side, solves those in parallel, and then delivers what they pass on.
 */
final class Tile {
  /** A batch looks at this share of the waiting blocks: more would solve some too early. */
  private static final double BATCH_SHARE = 0.3;

  private static final int SMALLEST_BATCH = 4;
  private static final int LARGEST_BATCH = 512;

  private final Front front;
  private final long id;
  private final Map<Long, BlockState> states = new HashMap<>();
  private final NavigableSet<BlockState> waiting =
      new TreeSet<>(
          Comparator.<BlockState>comparingDouble(it -> it.key).thenComparingLong(it -> it.id));

  Tile(Front front, long id) {
    this.front = front;
    this.id = id;
  }

  @Nullable BlockState state(long block) {
    return states.get(block);
  }

  Stream<BlockState> states() {
    return states.values().stream();
  }

  void deliver(Message.Post post) {
    BlockState state = states.computeIfAbsent(post.to(), front::newState);
    if (state.inbox.isEmpty()) {
      state.inbox = new ArrayList<>(4);
    }
    state.inbox.add(post.message());
    if (post.message().key() < state.key) {
      waiting.remove(state);
      state.key = post.message().key();
      waiting.add(state);
    }
  }

  /** Solves blocks until none waits with a key up to a horizon. */
  TileVisit.Result advance(double horizon, Progress progress) {
    List<Message.Post> leaving = new ArrayList<>();
    long visits = 0;
    while (!waiting.isEmpty() && waiting.first().key <= horizon) {
      List<Visit> batch = nextBatch(horizon);
      double done = front.shareMet();
      Parallel.inBatches(
          batch.size(),
          1,
          (visit, end) -> {
            progress.report(done);
            batch.get(visit).run();
          });
      for (Visit visit : batch) {
        visit.postponed().forEach(message -> deliver(new Message.Post(visit.id(), message)));
        for (Message.Post post : visit.sent()) {
          if (front.grid().tileOf(post.to()) == id) {
            deliver(post);
          } else {
            leaving.add(post);
          }
        }
        if (visit.lowered()) {
          front.bound.lowered(visit.id(), front);
        }
      }
      visits += batch.size();
    }
    double key = waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.first().key;
    return new TileVisit.Result(leaving, key, waiting.size(), visits);
  }

  private List<Visit> nextBatch(double horizon) {
    int most =
        Math.max(SMALLEST_BATCH, Math.min((int) (BATCH_SHARE * waiting.size()), LARGEST_BATCH));
    List<BlockState> candidates =
        waiting.stream().limit(most).takeWhile(state -> state.key <= horizon).toList();
    double last = candidates.get(candidates.size() - 1).key;
    Set<Long> beside = new HashSet<>();
    List<Visit> batch = new ArrayList<>();
    for (BlockState state : candidates) {
      if (!beside.contains(state.id)) {
        waiting.remove(state);
        batch.add(new Visit(front, state, state.inbox, last));
        state.inbox = List.of();
        state.key = Double.POSITIVE_INFINITY;
        Side.ALL.forEach(
            side -> beside.add(front.blocks.lattice().neighbour(state.id, side.east, side.south)));
      }
    }
    return batch;
  }
}
