package org.vereda.terrain.tiled;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;
import org.vereda.terrain.cost.Calibration;

/**
 * Spreads a front with {@link NestedLattices} round its sites, as fine as they prove to need.
 *
 * <p>The ground round some sites is solved twice, the second time with one more lattice. Where the
 * two disagree it gets yet another, until they agree everywhere or the work would pass a limit.
 */
final class NearField {
  /** The trial is made round so many points at most. */
  private static final int SAMPLE = 4;

  /** The squares round a point that each lattice covers at first. */
  private static final double FIRST_SQUARES = 24;

  /** The reach of the finest of those, as a share of the distance to the nearest reading. */
  private static final double INNERMOST = 0.3;

  /** The trial looks so many cells far at least, but need not look further than so many squares. */
  private static final double TRIAL_CELLS = 24;

  private static final double TRIAL_SQUARES = 192;

  /** A new lattice goes so many times as far as the last place that called for it. */
  private static final double MARGIN = 1.4;

  private final Front front;
  private final Lattice lattice;
  private final List<Front.Start> starts;
  private final double maxCost;

  private final Progress progress;
  private final List<Coordinate> foci;
  private final List<Coordinate> sample;

  /**
   * @param front with no seeds yet
   */
  NearField(Front front, List<Front.Start> starts, double maxCost, Progress progress) {
    this.front = front;
    this.starts = starts;
    this.maxCost = maxCost;

    this.progress = progress;
    lattice = front.blocks.lattice();
    foci =
        starts.stream()
            .flatMap(start -> start.site().foci(lattice.cells().extent()).stream())
            .toList();
    int count = Math.min(SAMPLE, foci.size());
    sample =
        IntStream.range(0, count)
            .mapToObj(i -> foci.get((int) ((long) i * foci.size() / count)))
            .toList();
  }

  /**
   * Spreads the front with the first nest, if that is within a limit on work, and else with none.
   */
  void spreadUnchecked(double mostWork) {
    List<Double> reaches = firstReaches(1);
    finish(new Nest(foci, isAffordable(reaches, mostWork) ? reaches : List.of()));
  }

  /**
   * Spreads the front.
   *
   * @param cells the least distance from a site at which it will be read
   * @param mostWork the plain squares that the finer lattices may have in all
   * @return 0, or the mean error to expect if the limit on work ended the refining
   */
  double spread(double tolerance, double cells, double mostWork) {
    boolean trialIsAll = sample.size() == foci.size();
    Nest last = new Nest(sample, List.of());
    List<Double> chosen = List.of();
    double error = 0;
    for (List<Double> next = firstReaches(cells); !sample.isEmpty(); ) {
      boolean affordable = isAffordable(next, mostWork);
      if (!affordable && !chosen.isEmpty()) {
        break;
      }
      Nest finer = new Nest(sample, next);
      Disagreement gap = compare(last, finer, cells, new Disagreement(tolerance));
      last.close();
      last = finer;
      // The first nest is many times finer than none. Each later one is twice as fine as the last.
      double before =
          chosen.isEmpty()
              ? gap.size()
              : Calibration.errorOfCoarser(front.model.model(), gap.size());
      if (!trialIsAll && (before <= tolerance || !affordable)) {
        error = before;
        break;
      }
      chosen = next;
      error = Calibration.errorLeft(front.model.model(), gap.size());
      if (error <= tolerance) {
        break;
      }
      next = gap.refined(chosen);
    }
    if (!trialIsAll) {
      last.close();
      last = new Nest(foci, chosen);
    }
    finish(last);
    return error > tolerance ? error : 0;
  }

  private void finish(Nest nest) {
    nest.lattices.spread(front, starts, nest.solved, progress);
    nest.close();
  }

  private boolean isAffordable(List<Double> reaches, double mostWork) {
    return new NestedLattices(front.blocks, foci, reaches, mostWork).work() <= mostWork;
  }

  private List<Double> firstReaches(double cells) {
    List<Double> reaches = new ArrayList<>(List.of(trialReach()));
    for (double reach = FIRST_SQUARES / 2 / lattice.subdivision();
        reach > INNERMOST * cells || reaches.size() < 2;
        reach /= 2) {
      reaches.add(reach);
    }
    return reaches;
  }

  private double trialReach() {
    return Math.min(TRIAL_CELLS, TRIAL_SQUARES / lattice.subdivision());
  }

  private Disagreement compare(Nest coarser, Nest finer, double cells, Disagreement gap) {
    try (Front base =
        new Front(
            front.blocks,
            front.model,
            front.rates,
            front.depth,
            Bound.within(finer.lattices.window(), maxCost))) {
      coarser.lattices.spread(base, starts, coarser.solved, progress.part(0, 0));
      Gap.measure(base, finer.solved.orElseThrow(), 2 * lattice.subdivision() * cells, gap);
      return gap;
    }
  }

  /** Some nested lattices, solved. */
  private final class Nest {
    final NestedLattices lattices;
    final Optional<Front> solved;

    Nest(List<Coordinate> points, List<Double> reaches) {
      lattices = new NestedLattices(front.blocks, points, reaches, Double.POSITIVE_INFINITY);
      solved = lattices.solve(front, starts, maxCost, progress);
    }

    void close() {
      solved.ifPresent(Front::close);
    }
  }

  /** How far two nests are apart, and where. */
  private final class Disagreement implements Gap.Listener {
    private final DoubleSummaryStatistics shares = new DoubleSummaryStatistics();

    /** The distances, in cells, of the nodes that are too far apart. */
    private final DoubleSummaryStatistics failures = new DoubleSummaryStatistics();

    private final double tolerance;

    Disagreement(double tolerance) {
      this.tolerance = tolerance;
    }

    @Override
    public void at(double x, double y, double share) {
      double cells = Double.POSITIVE_INFINITY;
      for (Coordinate point : sample) {
        cells =
            Math.min(
                cells,
                Math.max(
                    Math.abs(x - point.x) / lattice.cells().cellWidth(),
                    Math.abs(y - point.y) / lattice.cells().cellHeight()));
      }
      if (cells > 0.7) {
        shares.accept(share);
        if (Calibration.errorLeft(front.model.model(), share)
            > Calibration.WORST_BY_MEAN * tolerance) {
          failures.accept(cells);
        }
      }
    }

    /** The tolerance that an error of this size would just meet. */
    double size() {
      return Calibration.toleranceMet(shares);
    }

    /** The reaches of a nest that is twice as fine where this one failed. */
    List<Double> refined(List<Double> reaches) {
      List<Double> more = new ArrayList<>(reaches);
      if (Calibration.errorLeft(front.model.model(), shares.getAverage()) > tolerance) {
        more.add(reaches.get(0));
      } else {
        more.add(MARGIN * failures.getMax());
        // The ground well inside the failures stays as it is.
        reaches.stream()
            .filter(reach -> reach < failures.getMin() / 2)
            .findFirst()
            .ifPresent(more::remove);
      }
      more.sort(Comparator.reverseOrder());
      return more;
    }
  }
}
