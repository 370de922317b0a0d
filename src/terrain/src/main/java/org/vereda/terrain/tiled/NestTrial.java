package org.vereda.terrain.tiled;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.Promise;

/**
 * Finds the {@link NestedLattices} that the ground round some sites needs.
 *
 * <p>The ground round a sample of them is solved twice, the second time with one more lattice.
 * Where the two disagree it gets yet another, until they agree everywhere or the work would pass a
 * limit.
 */
final class NestTrial {

  /** The squares round a point that each lattice covers at first. */
  private static final double FIRST_SQUARES = 24;

  /** A new lattice goes so many times as far as the last place that called for it. */
  private static final double MARGIN = 1.4;

  private final NearField near;
  private final Front front;
  private final Lattice lattice;
  private final List<Coordinate> foci;
  private final List<Coordinate> sample;
  private final double mostWork;

  /**
   * @param mostWork the plain squares that the finer lattices may have in all
   */
  NestTrial(NearField near, double mostWork) {
    this.near = near;
    this.mostWork = mostWork;
    front = near.front;
    lattice = front.blocks.lattice();
    foci = near.foci.stream().map(NearField.Focus::point).toList();
    sample = NearField.sample(foci);
  }

  /** The labels of the first nest, if that is within the limit on work, and else none. */
  FinerLabels unchecked() {
    List<Double> reaches = firstReaches(1);
    return solve(foci, isAffordable(reaches) ? reaches : List.of());
  }

  /** Refines until a promise is kept. The labels are found only when they are asked for. */
  NearField.Outcome refine(Promise promise) {
    double tolerance = promise.tolerance();
    boolean trialIsAll = sample.size() == foci.size();
    FinerLabels last = solve(sample, List.of());
    List<Double> chosen = List.of();
    double error = 0;
    for (List<Double> next = firstReaches(promise.cells()); ; ) {
      boolean affordable = isAffordable(next);
      if (!affordable && !chosen.isEmpty()) {
        break;
      }
      FinerLabels finer = solve(sample, next);
      Disagreement gap = compare(last, finer, promise);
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
    if (trialIsAll) {
      FinerLabels all = last;
      return new NearField.Outcome(error, () -> all, all::close);
    }
    last.close();
    List<Double> reaches = chosen;
    return new NearField.Outcome(error, () -> solve(foci, reaches), () -> {});
  }

  private FinerLabels solve(List<Coordinate> points, List<Double> reaches) {
    return new NestedLattices(front.blocks, points, reaches, Double.POSITIVE_INFINITY)
        .solve(front, near.starts, near.maxCost, near.progress);
  }

  private boolean isAffordable(List<Double> reaches) {
    return new NestedLattices(front.blocks, foci, reaches, mostWork).work() <= mostWork;
  }

  private List<Double> firstReaches(double cells) {
    List<Double> reaches = new ArrayList<>(List.of(near.reach()));
    for (double reach = FIRST_SQUARES / 2 / lattice.subdivision();
        reach > Calibration.INNERMOST_REACH * cells || reaches.size() < 2;
        reach /= 2) {
      reaches.add(reach);
    }
    return reaches;
  }

  private Disagreement compare(FinerLabels coarser, FinerLabels finer, Promise promise) {
    Disagreement gap = new Disagreement(promise);
    try (Front base = front.on(front.blocks, Bound.within(finer.blocks(), near.maxCost))) {
      base.spread(near.starts, coarser, near.progress);
      Gap.measure(base, finer, 2 * lattice.subdivision() * promise.cells(), gap);
      return gap;
    }
  }

  /** How far two nests are apart, and where. */
  private final class Disagreement implements Gap.Listener {
    private final DoubleSummaryStatistics shares = new DoubleSummaryStatistics();

    /** The distances, in cells, of the nodes that are too far apart. */
    private final DoubleSummaryStatistics failures = new DoubleSummaryStatistics();

    private final Promise promise;

    Disagreement(Promise promise) {
      this.promise = promise;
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
            > Calibration.WORST_BY_MEAN * promise.tolerance()) {
          failures.accept(cells);
        }
      }
    }

    /** The tolerance that an error of this size would just meet. */
    double size() {
      return promise.metBy(shares);
    }

    /** The reaches of a nest that is twice as fine where this one failed. */
    List<Double> refined(List<Double> reaches) {
      List<Double> more = new ArrayList<>(reaches);
      if (Calibration.errorLeft(front.model.model(), shares.getAverage()) > promise.tolerance()) {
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
