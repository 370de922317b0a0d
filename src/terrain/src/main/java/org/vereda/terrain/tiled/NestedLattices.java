package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.terrain.grid.GridLayout;
import org.vereda.terrain.wavefront.Wavefront;

/**
 * Ever finer lattices round some points, each of which starts the next coarser.
 *
 * <p>A front's relative error depends on how many squares it has crossed, and not on their size. So
 * the squares shrink towards each point.
 */
final class NestedLattices {
  /** A block with lines in it takes about so many times as long as a plain one. */
  private static final int CUT_BLOCK = 6;

  /** The squares round a point that a lattice covers at least: more than a seed does. */
  private static final int NARROWEST = 4;

  private final Blocks base;

  /** For the base and each finer lattice but the last, the blocks that the next one solves. */
  private final List<NavigableSet<Long>> nested = new ArrayList<>();

  private double work;

  /**
   * @param reaches in cells, descending: how far round a point each finer lattice goes
   * @param mostWork planning stops once the {@link #work} is above this
   */
  NestedLattices(Blocks base, List<Coordinate> foci, List<Double> reaches, double mostWork) {
    this.base = base;
    Lattice lattice = base.lattice();
    for (double reach : reaches) {
      if (Math.max(lattice.columns(), lattice.rows()) >= 1 << 29) {
        break;
      }
      // Whole blocks add half of one on average.
      int radius = (int) Math.max(NARROWEST, reach * lattice.subdivision() - SIDE / 2.0);
      NavigableSet<Long> blocks = new TreeSet<>();
      for (int i = 0; i < foci.size() && work <= mostWork; i++) {
        for (long id :
            lattice
                .blocks(lattice.covering(new Envelope(foci.get(i))).grown(radius, radius))
                .toArray()) {
          boolean inside =
              nested.isEmpty() || nested.get(nested.size() - 1).contains(lattice.coarser(id));
          if (inside && blocks.add(id)) {
            work +=
                4
                    * SIDE
                    * SIDE
                    * (base.sampler().isCrossed(lattice, lattice.window(id)) ? CUT_BLOCK : 1);
          }
        }
      }
      nested.add(blocks);
      lattice = lattice.refined(2);
    }
  }

  /** About how many plain squares take as long to solve. */
  double work() {
    return work;
  }

  /** Solves the finer lattices in the manner of a front on the base, and returns the coarsest. */
  Optional<Front> solve(Front like, List<Front.Start> starts, double maxCost, Progress progress) {
    Front finer = null;
    for (int level = nested.size(); level > 0; level--) {
      Lattice coarser = base.lattice().refined(1 << (level - 1));
      NavigableSet<Long> blocks = new TreeSet<>();
      nested.get(level - 1).forEach(id -> coarser.finer(id).forEach(blocks::add));
      Front next =
          new Front(
              base.refined(1 << level),
              like.model,
              like.rates,
              like.depth,
              Bound.within(blocks, maxCost));
      spread(next, level, starts, finer, progress.part(0, 0));
      if (finer != null) {
        finer.close();
      }
      finer = next;
    }
    return Optional.ofNullable(finer);
  }

  /** The blocks of the base that the finer lattices cover. */
  NavigableSet<Long> window() {
    return nested.isEmpty() ? new TreeSet<>() : nested.get(0);
  }

  /** Spreads a front on the base, which has no seeds yet, from what {@link #solve} gave. */
  void spread(Front front, List<Front.Start> starts, Optional<Front> finer, Progress progress) {
    spread(front, 0, starts, finer.orElse(null), progress);
  }

  private void spread(
      Front front, int level, List<Front.Start> starts, @Nullable Front finer, Progress progress) {
    for (Front.Start start : starts) {
      progress.report(0);
      front.seed(start);
    }
    if (finer != null) {
      front.seed(finer, nested.get(level));
    }
    front.spread(progress);
  }

  /** Offers a block the labels of the four finer blocks on it. */
  static void offer(Front finer, int layer, Block block, Offers offers) {
    Lattice lattice = finer.blocks.lattice();
    Window window = block.window();
    for (long id :
        lattice
            .blocks(new Window(2 * window.column(), 2 * window.row(), 2 * SIDE, 2 * SIDE))
            .toArray()) {
      byte[] labels = finer.labels(id, layer);
      Block fine = labels == null ? null : finer.blocks.get(id);
      if (block instanceof PlainBlock && fine instanceof PlainBlock) {
        copy(fine, labels, block, offers);
      } else if (fine != null && fine.mesh().isPresent()) {
        Sampler sampler = finer.blocks.sampler();
        Wavefront costs = fine.mesh().get().front(fine, labels, finer.model.model());
        SeedWindow.Reader reader =
            new SeedWindow(
                    costs,
                    sampler.surroundings(lattice, fine.window()),
                    4 * sampler.cover().snapTolerance())
                .reader()
                .orElseThrow();
        IntStream.range(0, block.nodeLimit())
            .filter(block::isOpen)
            .forEach(node -> reader.offer(block, node, offers));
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
