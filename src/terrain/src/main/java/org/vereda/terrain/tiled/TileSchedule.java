package org.vereda.terrain.tiled;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Keeps the tiles of a front in step, by delta-stepping. It holds no labels.
 *
 * <p>In each round all tiles advance to a step past the least waiting key, and then trade the
 * labels on their seams. What a tile solved near a seam without those is solved again, so a longer
 * step wastes more, and a shorter one takes more rounds. The step is steered to move the front by a
 * few blocks.
 */
final class TileSchedule {
  /** A step aims at so many visits for each block on the front. */
  private static final int VISITS_PER_WAITING_BLOCK = 8;

  private static final int FEWEST_VISITS = 1000;

  /** The most by which one step is longer or shorter than the last. */
  private static final int STEERING = 2;

  private final TileGrid grid;
  private final Map<Long, Waiting> waiting = new TreeMap<>();
  private final Map<Long, Integer> visitCounts = new HashMap<>();

  /** A tile that has work to do. */
  private static final class Waiting {
    final List<Message.Post> inbox = new ArrayList<>();
    double key = Double.POSITIVE_INFINITY;
    int blocks;
  }

  /**
   * @param starts by tile. Only their keys are used: each tile has its own copy.
   */
  TileSchedule(TileGrid grid, Map<Long, List<Message.Post>> starts) {
    this.grid = grid;
    starts.forEach((tile, posts) -> posts.forEach(post -> wake(tile, post.message().key())));
  }

  /**
   * @param solver makes the visits of one round, and gives their results in the same order
   */
  void run(Function<List<TileVisit>, List<TileVisit.Result>> solver) {
    double step = grid.columns() == 1 && grid.rows() == 1 ? Double.POSITIVE_INFINITY : 0;
    double stepStart = leastKey();
    long visited = 0;
    while (!waiting.isEmpty()) {
      List<TileVisit> round = nextRound(leastKey() + step);
      visited += deliver(round, solver.apply(round));
      long front = waiting.values().stream().mapToLong(tile -> tile.blocks).sum();
      long wanted = Math.max(FEWEST_VISITS, VISITS_PER_WAITING_BLOCK * front);
      double gain = leastKey() - stepStart;
      if (gain >= step || visited >= STEERING * wanted) {
        double fitting = gain * (double) wanted / (double) visited;
        step = step == 0 ? gain : Math.max(step / STEERING, Math.min(fitting, step * STEERING));
        stepStart = leastKey();
        visited = 0;
      }
    }
  }

  private List<TileVisit> nextRound(double horizon) {
    List<TileVisit> round = new ArrayList<>();
    waiting.forEach(
        (tile, work) -> {
          if (work.key <= horizon) {
            int number = visitCounts.merge(tile, 1, Integer::sum) - 1;
            round.add(new TileVisit(tile, number, horizon, work.inbox));
          }
        });
    round.forEach(visit -> waiting.remove(visit.tile()));
    return round;
  }

  /** Returns how many blocks the round visited. */
  private long deliver(List<TileVisit> round, List<TileVisit.Result> results) {
    long visited = 0;
    for (int i = 0; i < round.size(); i++) {
      TileVisit.Result result = results.get(i);
      if (result.blocksWaiting > 0) {
        wake(round.get(i).tile(), result.key).blocks = result.blocksWaiting;
      }
      for (Message.Post post : result.sent) {
        wake(grid.tileOf(post.to()), post.message().key()).inbox.add(post);
      }
      visited += result.blocksVisited;
    }
    return visited;
  }

  private Waiting wake(long tile, double key) {
    Waiting work = waiting.computeIfAbsent(tile, id -> new Waiting());
    work.key = Math.min(work.key, key);
    return work;
  }

  private double leastKey() {
    return waiting.values().stream().mapToDouble(tile -> tile.key).min().orElse(0);
  }
}
