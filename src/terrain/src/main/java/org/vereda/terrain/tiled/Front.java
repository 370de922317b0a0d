package org.vereda.terrain.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vereda.Progress;
import org.vereda.planar.tiles.Parallel;
import org.vereda.terrain.grid.GridModel;
import org.vereda.terrain.store.PageStore;
import org.vereda.terrain.wavefront.SiteShape;

/**
 * One search over the blocks of a lattice. Once it has been spread, any thread may read it.
 *
 * <p>Each site that must be told from the others has a layer of labels of its own, in the blocks
 * where it can rank. So borders are where independent fields cross, for a diagram of any order.
 *
 * <p>Blocks wait in order of the least cost that has reached them. Each round takes the cheapest of
 * them that are not side by side, solves those in parallel, and then delivers what they pass on.
 */
final class Front implements AutoCloseable {
  /** A round looks at this share of the waiting blocks: more would solve some too early. */
  private static final double ROUND_SHARE = 0.3;

  private static final int SMALLEST_ROUND = 4;
  private static final int LARGEST_ROUND = 512;

  final Blocks blocks;
  final GridModel model;
  final Bound bound;

  /** What multiplies the labels of each layer. */
  final double[] rates;

  /** A layer stops where so many others beat it. */
  final int depth;

  private final Map<Long, State> states = new HashMap<>();
  private final Map<Long, List<Seed>> seeds = new HashMap<>();
  private final NavigableSet<State> waiting =
      new TreeSet<>(Comparator.<State>comparingDouble(it -> it.key).thenComparingLong(it -> it.id));

  /** What is known of one block. */
  static final class State {
    private static final int[] NO_LAYERS = {};
    private static final PageStore.Page[] NO_PAGES = {};

    final long id;

    /** Ascending, each with the page of its labels. */
    int[] layers = NO_LAYERS;

    PageStore.Page[] pages = NO_PAGES;
    List<Message> inbox = List.of();
    private double key = Double.POSITIVE_INFINITY;

    State(long id) {
      this.id = id;
    }

    void put(int layer, byte[] labels, PageStore store) {
      int at = Arrays.binarySearch(layers, layer);
      if (at >= 0) {
        store.release(pages[at]);
      } else {
        at = ~at;
        layers = Arrays.copyOf(layers, layers.length + 1);
        pages = Arrays.copyOf(pages, layers.length);
        System.arraycopy(layers, at, layers, at + 1, layers.length - at - 1);
        System.arraycopy(pages, at, pages, at + 1, layers.length - at - 1);
        layers[at] = layer;
      }
      pages[at] = store.put(labels);
    }
  }

  private record WindowKey(Front front, Seed seed) {}

  Front(Blocks blocks, GridModel model, double[] rates, int depth, Bound bound) {
    this.blocks = blocks;
    this.model = model;
    this.rates = rates;
    this.depth = depth;
    this.bound = bound;
  }

  /** The front from one site, spread as far as a bound lets it. */
  static Front from(
      SiteShape site, Blocks blocks, GridModel model, Bound bound, Progress progress) {
    Front front = new Front(blocks, model, new double[] {1}, 1, bound);
    front.seed(new Start(0, site, 0));
    front.spread(progress);
    return front;
  }

  /**
   * A site as a front starts from it.
   *
   * @param cost on the site, before the layer's rate
   */
  record Start(int layer, SiteShape site, double cost) {}

  /** Starts from the labels of a front on a lattice twice as fine. */
  void seed(Front finer) {
    Set<List<Long>> told = new HashSet<>();
    for (long fine : finer.reached()) {
      long id = finer.blocks.lattice().coarser(fine);
      Block block = finer.blocks.get(fine);
      for (int layer : finer.layers(fine)) {
        byte[] labels = finer.labels(fine, layer);
        double cost =
            Side.ALL.stream()
                .flatMapToInt(side -> IntStream.of(block.seam(side).nodes()))
                .mapToDouble(node -> block.cost(labels, node))
                .min()
                .orElse(0);
        if (bound.allows(id)
            && cost < Double.POSITIVE_INFINITY
            && told.add(List.of(id, (long) layer))) {
          deliver(id, new Message.FromFiner(layer, rates[layer] * cost, finer));
        }
      }
    }
  }

  void seed(Start start) {
    Lattice lattice = blocks.lattice();
    for (Seed seed :
        Seed.of(start.layer, start.site, start.cost, lattice, blocks.sampler().scale())) {
      lattice
          .blocks(seed.window())
          .filter(bound::allows)
          .forEach(
              id -> {
                seeds.computeIfAbsent(id, key -> new ArrayList<>(1)).add(seed);
                deliver(id, new Message.FromSite(seed, rates[start.layer] * start.cost));
              });
    }
  }

  void spread(Progress progress) {
    while (!waiting.isEmpty()) {
      List<Visit> round = nextRound();
      double done = Math.min(1, (double) states.size() / blocks.lattice().blockCount());
      Parallel.inBatches(
          round.size(),
          1,
          (visit, end) -> {
            progress.report(done);
            round.get(visit).run();
          });
      for (Visit visit : round) {
        visit.postponed().forEach(message -> deliver(visit.id(), message));
        visit.forEachSent(this::deliver);
        if (visit.lowered()) {
          bound.lowered(visit.id(), this);
        }
      }
    }
  }

  /** The layers that have labels in a block, ascending. */
  int[] layers(long id) {
    State state = states.get(id);
    return state == null ? State.NO_LAYERS : state.layers;
  }

  byte @Nullable [] labels(long id, int layer) {
    State state = states.get(id);
    int at = state == null ? -1 : Arrays.binarySearch(state.layers, layer);
    return state == null || at < 0 ? null : blocks.store().get(state.pages[at]);
  }

  boolean hasReached(long id) {
    return layers(id).length > 0;
  }

  /** The blocks that have labels, ascending. */
  long[] reached() {
    return states.keySet().stream().mapToLong(id -> id).filter(this::hasReached).sorted().toArray();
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
    states.values().forEach(state -> Arrays.stream(state.pages).forEach(blocks.store()::release));
    states.clear();
  }

  private void deliver(long id, Message message) {
    State state = states.computeIfAbsent(id, State::new);
    if (state.inbox.isEmpty()) {
      state.inbox = new ArrayList<>(4);
    }
    state.inbox.add(message);
    if (message.key() < state.key) {
      waiting.remove(state);
      state.key = message.key();
      waiting.add(state);
    }
  }

  private List<Visit> nextRound() {
    int most =
        Math.max(SMALLEST_ROUND, Math.min((int) (ROUND_SHARE * waiting.size()), LARGEST_ROUND));
    List<State> candidates = waiting.stream().limit(most).toList();
    double horizon = candidates.get(candidates.size() - 1).key;
    Set<Long> beside = new HashSet<>();
    List<Visit> round = new ArrayList<>();
    for (State state : candidates) {
      if (!beside.contains(state.id)) {
        waiting.remove(state);
        round.add(new Visit(this, state, state.inbox, horizon));
        state.inbox = List.of();
        state.key = Double.POSITIVE_INFINITY;
        Side.ALL.forEach(
            side -> beside.add(blocks.lattice().neighbour(state.id, side.east, side.south)));
      }
    }
    return round;
  }
}
