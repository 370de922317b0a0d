package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;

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

  /** Solves the finer lattices in the manner of a front on the base. */
  FinerLabels solve(Front like, List<Front.Start> starts, double maxCost, Progress progress) {
    FinerLabels finer = new FinerLabels(base.refined(1 << nested.size()), like.model);
    for (int level = nested.size(); level > 0; level--) {
      Blocks coarser = base.refined(1 << (level - 1));
      NavigableSet<Long> blocks = coarser.lattice().finer(nested.get(level - 1));
      try (FinerLabels inner = finer;
          Front front = like.on(coarser.refined(2), Bound.within(blocks, maxCost))) {
        front.spread(starts, inner, progress);
        finer = FinerLabels.of(front, coarser);
      }
    }
    return finer;
  }
}
