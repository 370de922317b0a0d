package org.vereda.terrain.wavefront;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.collect.NodeQueue;
import org.vereda.planar.tiles.Parallel;
import org.vereda.terrain.tin.Tin;

/**
 * Cuts a front into square tiles with a queue each, so that the part being worked on fits the
 * processor's cache and threads can share the work.
 *
 * <p>A tile is more than two faces wide, so tiles that do not touch reach no common node. They take
 * turns in four colours. That needs no lock, and gives the same bits on any number of threads. A
 * tile that ran ahead of its neighbour is corrected by reopening nodes.
 */
final class TileQueues {

  private static final int MOST_IN_A_ROW = 128;

  private static final int REPORT_EVERY = 512;

  private final Wavefront front;
  private final SteinerPoints nodes;
  private final Labels labels;
  private final int[] slots;

  /** The face that the front crossed to get to each node, or none if it came along an edge. */
  private final int[] crossed;

  private final Envelope extent;
  private final double perSide;
  private final int columns;
  private final int rows;

  /** Row by row; null until the front gets there. */
  private final @Nullable Tile[] grid;

  private final List<Tile> reached = new ArrayList<>();
  private final LongAdder settled = new LongAdder();

  TileQueues(Wavefront front) {
    this.front = front;
    nodes = front.nodes();
    labels = front.labels();
    slots = new int[nodes.count()];
    crossed = new int[nodes.count()];
    extent = nodes.tin().extent();
    double side =
        Math.max(front.grain().side * nodes.spacing() * nodes.density(), 2.1 * nodes.longestEdge());
    perSide = 1 / Math.max(side, extent.maxExtent() / MOST_IN_A_ROW);
    columns = (int) (extent.getWidth() * perSide) + 1;
    rows = (int) (extent.getHeight() * perSide) + 1;
    grid = new Tile[columns * rows];
  }

  void seed(Seeds seeds, Progress progress) {
    Arrival arrival = new Arrival();
    for (int face = seeds.nextFace(0); face >= 0; face = seeds.nextFace(face + 1)) {
      Tile tile = home(nodes.tin().corner(face, 0));
      if (++tile.sweeps % REPORT_EVERY == 0) {
        progress.report(0);
      }
      tile.relaxer.seed(face, seeds, arrival);
      deliver(tile);
    }
  }

  /** Takes every node that has a cost as settled, except some that are to be swept from. */
  void resumeFrom(IntList lowered) {
    for (int node = 0; node < slots.length; node++) {
      slots[node] = labels.cost(node) < Double.POSITIVE_INFINITY ? NodeQueue.SETTLED : 0;
    }
    for (int i = 0; i < lowered.size(); i++) {
      crossed[lowered.get(i)] = Tin.NONE;
      home(lowered.get(i)).queue.lower(lowered.get(i), labels.cost(lowered.get(i)));
    }
  }

  /** The least cost of any node that waits. */
  double leastCost() {
    double least = Double.POSITIVE_INFINITY;
    for (Tile tile : reached) {
      least = Math.min(least, tile.queue.leastCost());
    }
    return least;
  }

  /** The least value that a function takes on the nodes that wait. */
  double leastWaiting(IntToDoubleFunction value) {
    return reached.stream()
        .flatMapToInt(tile -> tile.queue.waiting())
        .mapToDouble(value)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Queues again the nodes that were held back by the limit. */
  void resume() {
    for (Tile tile : reached) {
      while (!tile.held.isEmpty()) {
        int node = tile.held.removeLast();
        tile.queue.lower(node, labels.cost(node));
      }
    }
  }

  /** Gives each tile one turn to settle its nodes up to a cost. */
  void advance(double cost, Progress progress) {
    for (int colour = 0; colour < 4; colour++) {
      List<Tile> busy = new ArrayList<>();
      for (Tile tile : reached) {
        if (tile.colour() == colour && tile.queue.leastCost() <= cost) {
          busy.add(tile);
        }
      }
      Parallel.inBatches(busy.size(), 1, (tile, end) -> busy.get(tile).advance(cost, progress));
      busy.forEach(this::deliver);
    }
  }

  private void deliver(Tile from) {
    while (!from.foreign.isEmpty()) {
      int node = from.foreign.removeLast();
      home(node).queue.lower(node, labels.cost(node));
    }
  }

  /** A node's tile, by one formula: a ring's positions differ in the last bit from face to face. */
  private int index(int node) {
    return index(nodes.x(node), nodes.y(node));
  }

  private int index(double x, double y) {
    return Math.min((int) row(y), rows - 1) * columns + Math.min((int) column(x), columns - 1);
  }

  private double column(double x) {
    return (x - extent.getMinX()) * perSide;
  }

  private double row(double y) {
    return (y - extent.getMinY()) * perSide;
  }

  private Tile home(int node) {
    int index = index(node);
    Tile tile = grid[index];
    if (tile == null) {
      tile = new Tile(index % columns, index / columns);
      grid[index] = tile;
      reached.add(tile);
    }
    return tile;
  }

  /** The part of the front within one tile. */
  final class Tile {
    private final int column;
    private final int row;
    private final NodeQueue queue = new NodeQueue(slots);
    private final Relaxer relaxer;

    /** Nodes of other tiles that this one has lowered in its turn. */
    private final IntList foreign = new IntList();

    private final IntList held = new IntList();
    private int sweeps;

    private Tile(int column, int row) {
      this.column = column;
      this.row = row;
      relaxer = new Relaxer(front, this);
    }

    int crossed(int node) {
      return crossed[node];
    }

    boolean isSettled(int node) {
      return slots[node] == NodeQueue.SETTLED;
    }

    /** Queues a node whose label has just been lowered. It lies at about this position. */
    void lower(int node, int crossedFace, double x, double y) {
      crossed[node] = crossedFace;
      boolean wellInside =
          Math.abs(column(x) - column - 0.5) < 0.499 && Math.abs(row(y) - row - 0.5) < 0.499;
      if (wellInside || index(node) == row * columns + column) {
        queue.lower(node, labels.cost(node));
      } else {
        foreign.add(node);
      }
    }

    private int colour() {
      return column % 2 + 2 * (row % 2);
    }

    private void advance(double cost, Progress progress) {
      while (queue.leastCost() <= cost) {
        int node = queue.settleCheapest();
        if (!relaxer.sweepFrom(node)) {
          held.add(node);
        }
        if (++sweeps % REPORT_EVERY == 0) {
          settled.add(REPORT_EVERY);
          progress.report(Math.min(1, settled.doubleValue() / nodes.count()));
        }
      }
    }
  }
}
