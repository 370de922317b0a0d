package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.planar.tiles.Parallel;
import org.vereda.terrain.grid.GridLayout;
import org.vereda.terrain.grid.GridModel;

/**
 * The labels that finer solutions give some blocks of a lattice. One thread adds, and then any
 * reads.
 */
final class FinerLabels implements AutoCloseable {
  private final Blocks blocks;
  private final GridModel model;
  private final NavigableMap<Long, BlockState> states = new TreeMap<>();

  /** A finer solution, which any thread may read. */
  @FunctionalInterface
  interface Solution {
    void offer(Block block, Offers offers);
  }

  FinerLabels(Blocks blocks, GridModel model) {
    this.blocks = blocks;
    this.model = model;
  }

  /** What a front gives the lattice that is half as fine as its own. */
  static FinerLabels of(Front finer, Blocks coarser) {
    Map<Integer, Set<Long>> byLayer = new TreeMap<>();
    for (long id : finer.reached()) {
      for (int layer : finer.layers(id)) {
        byLayer
            .computeIfAbsent(layer, key -> new TreeSet<>())
            .add(finer.blocks.lattice().coarser(id));
      }
    }
    FinerLabels labels = new FinerLabels(coarser, finer.model);
    byLayer.forEach(
        (layer, ids) ->
            labels.add(
                layer,
                ids.stream().mapToLong(id -> id).toArray(),
                (block, offers) -> offer(finer, layer, block, offers)));
    return labels;
  }

  /** Lowers a layer's labels in some blocks to those of a solution. */
  void add(int layer, long[] ids, Solution solution) {
    byte[][] lowered = new byte[ids.length][];
    Parallel.inBatches(
        ids.length,
        1,
        (i, end) -> {
          Block block = blocks.get(ids[i]);
          Offers offers = new Offers();
          solution.offer(block, offers);
          if (offers.leastCost() < Double.POSITIVE_INFINITY) {
            try (Kernels.Lease kernel = blocks.kernels().lease()) {
              lowered[i] = block.label(labels(ids[i], layer), offers, model, kernel).labels();
            }
          }
        });
    for (int i = 0; i < ids.length; i++) {
      if (lowered[i] != null) {
        states
            .computeIfAbsent(ids[i], id -> new BlockState(id, blocks.store()))
            .put(layer, lowered[i]);
      }
    }
  }

  /** The blocks that have labels, ascending. */
  NavigableSet<Long> blocks() {
    return states.navigableKeySet();
  }

  /** The layers that have labels in a block, ascending. */
  int[] layers(long id) {
    BlockState state = states.get(id);
    return state == null ? BlockState.NO_LAYERS : state.layers;
  }

  boolean holds(long id, int layer) {
    return Arrays.binarySearch(layers(id), layer) >= 0;
  }

  byte @Nullable [] labels(long id, int layer) {
    BlockState state = states.get(id);
    return state == null ? null : state.labels(layer);
  }

  @Override
  public void close() {
    states.values().forEach(BlockState::release);
    states.clear();
  }

  /** Offers a block the labels of the four finer blocks on it. */
  private static void offer(Front finer, int layer, Block block, Offers offers) {
    Lattice lattice = finer.blocks.lattice();

    for (long id : lattice.blocks(block.window().doubled()).toArray()) {
      byte[] labels = finer.labels(id, layer);
      Block fine = labels == null ? null : finer.blocks.get(id);
      if (block instanceof PlainBlock && fine instanceof PlainBlock) {
        copy(fine, labels, block, offers);
      } else if (fine != null) {
        Sampler sampler = finer.blocks.sampler();
        Envelope box = sampler.surroundings(lattice, fine.window());
        fine.mesh()
            .map(mesh -> mesh.front(fine, labels, finer.model.model()))
            .ifPresent(costs -> new SeedWindow(costs, box, sampler).offer(block, offers));
      }
    }
  }

  /** Every node of the coarse block is a vertex of the fine one. */
  private static void copy(Block fine, byte @Nullable [] labels, Block block, Offers offers) {
    int left = fine.window().column() - 2 * block.window().column();
    int top = fine.window().row() - 2 * block.window().row();
    for (int y = 0; y <= SIDE; y++) {
      for (int x = 0; x <= SIDE; x++) {
        int east = x & 1;
        int south = y & 1;
        double derivative =
            fine.cost(labels, GridLayout.node(2 * x + east, 2 * y + south))
                - fine.cost(labels, GridLayout.node(2 * x - east, 2 * y - south));
        offers.add(
            GridLayout.node(left + x, top + y),
            fine.cost(labels, GridLayout.node(2 * x, 2 * y)),
            Double.isFinite(derivative) ? derivative : Double.NaN);
      }
    }
  }
}
