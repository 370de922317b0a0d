package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.terrain.grid.GridLayout;
import org.vereda.terrain.wavefront.SiteShape;
import org.vereda.terrain.wavefront.Wavefront;

/**
 * Solves the ground round the sites on ever finer lattices, each of which starts the next coarser.
 *
 * <p>A front's relative error depends on how many squares it has crossed, and not on their size.
 * Where a climb costs many times a level step, it takes dozens of squares to fall to a percent. So
 * each level covers the same number of squares round each site, at half the size of the last.
 */
final class NearField {
  /** The squares round a site that a level covers, at most and at least. */
  private static final int WIDEST = 96;

  private static final int NARROWEST = 12;

  private NearField() {}

  /**
   * Spreads a front that has no seeds yet.
   *
   * @param budget the squares that all finer levels together may have
   */
  static void spread(
      Front front, List<Front.Start> starts, double maxCost, double budget, Progress progress) {
    List<Set<Long>> levels = plan(front.blocks.lattice(), starts, budget);
    Front finer = null;
    for (int level = levels.size(); level >= 0; level--) {
      Front next =
          level == 0
              ? front
              : new Front(
                  front.blocks.refined(1 << level),
                  front.model,
                  front.rates,
                  front.depth,
                  Bound.within(levels.get(level - 1)::contains, maxCost));
      for (Front.Start start : starts) {
        progress.report(0);
        next.seed(start);
      }
      if (finer != null) {
        next.seed(finer);
      }
      next.spread(level == 0 ? progress : progress.part(0, 0));
      if (finer != null) {
        finer.close();
      }
      finer = next;
    }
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
        double trend =
            fine.cost(labels, GridLayout.node(2 * x + east, 2 * y + south))
                - fine.cost(labels, GridLayout.node(2 * x - east, 2 * y - south));
        offers.add(
            GridLayout.node(left + x, top + y),
            fine.cost(labels, GridLayout.node(2 * x, 2 * y)),
            Double.isFinite(trend) ? trend : Double.NaN);
      }
    }
  }

  /** The blocks of each level, coarsest first. The widest levels that the budget pays for win. */
  private static List<Set<Long>> plan(Lattice lattice, List<Front.Start> starts, double budget) {
    for (int radius = WIDEST; radius >= NARROWEST; radius = 3 * radius / 4) {
      List<Set<Long>> levels = new ArrayList<>();
      double blocksLeft = budget / (SIDE * SIDE);
      // The finest level ends about one cell from the site.
      int count =
          32 - Integer.numberOfLeadingZeros(Math.max(1, radius / lattice.subdivision() / 2));
      while (levels.size() < count
          && blocksLeft >= 0
          && (long) Math.max(lattice.columns(), lattice.rows()) << levels.size() < 1 << 29) {
        Lattice finer = lattice.refined(2 << levels.size());
        Set<Long> blocks = new HashSet<>();
        for (int i = 0; i < starts.size() && blocks.size() <= blocksLeft; i++) {
          SiteShape site = starts.get(i).site();
          for (Coordinate focus : site.foci(lattice.cells().extent())) {
            finer
                .blocks(
                    finer.covering(new Envelope(focus)).grown(radius - SIDE / 2, radius - SIDE / 2))
                .limit((long) blocksLeft + 1)
                .forEach(blocks::add);
          }
        }
        blocksLeft -= blocks.size();
        levels.add(blocks);
      }
      if (blocksLeft >= 0) {
        return levels;
      }
    }
    return List.of();
  }
}
