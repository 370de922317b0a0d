package org.vereda.terrain.tiled;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vereda.Progress;
import org.vereda.planar.tiles.Parallel;
import org.vereda.terrain.grid.GridModel;
import org.vereda.terrain.wavefront.SiteShape;

/**
 * One search over the blocks of a lattice. Once it has been spread, any thread may read it.
 *
 * <p>Each site that must be told from the others has a layer of labels of its own, in the blocks
 * where it can rank. So borders are where independent fields cross, for a diagram of any order.
 *
 * <p>Each {@link Tile} puts its own blocks in order, and a {@link TileSchedule} keeps the tiles in
 * step. Most fronts are one tile.
 */
final class Front implements AutoCloseable {
  final Blocks blocks;
  final GridModel model;
  final Bound bound;

  /** What multiplies the labels of each layer. */
  final double[] rates;

  /** A layer stops where so many others beat it. */
  final int depth;

  private final Map<Long, Tile> tiles = new ConcurrentHashMap<>();
  private final Map<Long, List<Seed>> seeds = new HashMap<>();

  /** What each tile starts from. */
  private final Map<Long, List<Message.Post>> starts = new HashMap<>();

  /** The finished labels of blocks whose tiles were solved in another JVM. */
  private final Map<Long, BlockState> borrowed = new ConcurrentHashMap<>();

  private final AtomicLong blocksMet = new AtomicLong();
  private FinerLabels finer;
  private TileGrid grid;
  private boolean deferred;

  private record WindowKey(Front front, Seed seed) {}

  Front(Blocks blocks, GridModel model, double[] rates, int depth, Bound bound) {
    this.blocks = blocks;
    this.model = model;
    this.rates = rates;
    this.depth = depth;
    this.bound = bound;
    grid = TileGrid.undivided(blocks.lattice());
    finer = new FinerLabels(blocks, model);
  }

  /** A new front with the same layers and model. */
  Front on(Blocks others, Bound within) {
    return new Front(others, model, rates, depth, within);
  }

  /**
   * Divides a large lattice into tiles. It must have no seeds yet, and a bound that never changes.
   *
   * @param defer whether {@link #spread} leaves the work to a {@link SplitField}
   */
  void divide(boolean defer) {
    grid = TileGrid.of(blocks.lattice());
    deferred = defer;
  }

  /** The front from one site, spread as far as a bound lets it. */
  static Front from(
      SiteShape site, Blocks blocks, GridModel model, Bound bound, Progress progress) {
    Front front = new Front(blocks, model, new double[] {1}, 1, bound);
    front.spread(List.of(new Start(0, site, 0)), front.finer, progress);
    return front;
  }

  /**
   * A site as a front starts from it.
   *
   * @param cost on the site, before the layer's rate
   */
  record Start(int layer, SiteShape site, double cost) {}

  /**
   * Spreads from some sites. A deferred front is only seeded.
   *
   * @param near what finer solutions have found round them. It must stay open until the front
   *     stops.
   */
  void spread(List<Start> sites, FinerLabels near, Progress progress) {
    for (Start site : sites) {
      progress.report(0);
      seed(site);
    }
    seed(near);
    if (!deferred) {
      schedule()
          .run(
              round -> {
                TileVisit.Result[] results = new TileVisit.Result[round.size()];
                Parallel.inBatches(
                    results.length, 1, (i, end) -> results[i] = visit(round.get(i), progress));
                return List.of(results);
              });
      starts.clear();
    }
  }

  private void seed(FinerLabels near) {
    finer = near;
    for (long id : near.blocks()) {
      for (int layer : bound.allows(id) ? near.layers(id) : BlockState.NO_LAYERS) {
        double cost = Offers.of(blocks.get(id), near.labels(id, layer)).leastCost();
        start(id, new Message.FromFiner(layer, rates[layer] * cost));
      }
    }
  }

  private void seed(Start start) {
    Lattice lattice = blocks.lattice();
    for (Seed seed :
        Seed.of(start, lattice, bound.blocksOn(start.site, lattice), blocks.sampler().scale())) {
      lattice
          .blocks(seed.window())
          .filter(bound::allows)
          .forEach(
              id -> {
                seeds.computeIfAbsent(id, key -> new ArrayList<>(1)).add(seed);
                start(id, new Message.FromSite(seed, rates[start.layer] * start.cost));
              });
    }
  }

  boolean isDeferred() {
    return deferred;
  }

  FinerLabels finer() {
    return finer;
  }

  TileGrid grid() {
    return grid;
  }

  TileSchedule schedule() {
    return new TileSchedule(grid, starts);
  }

  /** A hash of where the front starts, and at what costs. */
  long startsHash() {
    return starts.values().stream()
        .flatMap(List::stream)
        .mapToLong(post -> (post.to() + 1) * (1 + Double.hashCode(post.message().key())))
        .sum();
  }

  /** Different tiles may be visited at once. */
  TileVisit.Result visit(TileVisit visit, Progress progress) {
    Tile tile = tiles.computeIfAbsent(visit.tile(), id -> new Tile(this, id));
    if (visit.number() == 0) {
      starts.getOrDefault(visit.tile(), List.of()).forEach(tile::deliver);
    }
    visit.inbox().forEach(tile::deliver);
    return tile.advance(visit.horizon(), progress);
  }

  /** Drops the labels of a tile. */
  void forget(long id) {
    Tile tile = tiles.remove(id);
    if (tile != null) {
      tile.states().forEach(BlockState::release);
    }
  }

  BlockState newState(long id) {
    blocksMet.incrementAndGet();
    return new BlockState(id, blocks.store());
  }

  /** The share of the lattice that the front has come to. */
  double shareMet() {
    return Math.min(1, blocksMet.doubleValue() / blocks.lattice().blockCount());
  }

  /** Takes the finished labels of a block, by layer, in place of any that it has. */
  void borrow(long id, Map<Integer, byte[]> labels) {
    borrowed.computeIfAbsent(
        id,
        key -> {
          BlockState state = new BlockState(id, blocks.store());
          labels.forEach(state::put);
          return state;
        });
  }

  /** The layers that have labels in a block, ascending. */
  int[] layers(long id) {
    BlockState state = state(id);
    return state == null ? BlockState.NO_LAYERS : state.layers;
  }

  byte @Nullable [] labels(long id, int layer) {
    BlockState state = state(id);
    return state == null ? null : state.labels(layer);
  }

  boolean hasReached(long id) {
    return layers(id).length > 0;
  }

  /** The blocks that have labels, ascending. */
  long[] reached() {
    return Stream.concat(borrowed.values().stream(), tiles.values().stream().flatMap(Tile::states))
        .mapToLong(state -> state.id)
        .filter(this::hasReached)
        .sorted()
        .distinct()
        .toArray();
  }

  /** The seeds whose windows meet a block. */
  List<Seed> seeds(long id) {
    return seeds.getOrDefault(id, List.of());
  }

  Optional<SeedWindow.Reader> read(Seed seed) {
    return blocks
        .cache()
        .get(
            new WindowKey(this, seed),
            SeedWindow.class,
            () -> new SeedWindow(seed, blocks, model.model()))
        .reader();
  }

  @Override
  public void close() {
    List.copyOf(tiles.keySet()).forEach(this::forget);
    borrowed.values().forEach(BlockState::release);
    borrowed.clear();
    if (deferred) {
      finer.close();
    }
  }

  private @Nullable BlockState state(long id) {
    BlockState lent = deferred ? borrowed.get(id) : null;
    Tile tile = tiles.get(grid.tileOf(id));
    return lent != null || tile == null ? lent : tile.state(id);
  }

  private void start(long id, Message message) {
    starts
        .computeIfAbsent(grid.tileOf(id), tile -> new ArrayList<>())
        .add(new Message.Post(id, message));
  }
}
