package org.vereda.terrain.tiled;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.Promise;

/** Solves the ground round some sites on {@link NestedLattices}, and measures what that changes. */
final class NestTrial {
  /** The squares round a point that each lattice covers. */
  private static final double SQUARES = 24;

  private final NearField near;
  private final Front front;
  private final Lattice lattice;
  private final List<Coordinate> foci;

  NestTrial(NearField near) {
    this.near = near;
    front = near.front;
    lattice = front.blocks.lattice();
    foci = near.foci.stream().map(NearField.Focus::point).toList();
  }

  /**
   * The labels round all the sites, or none if those would take more than so many plain squares.
   */
  FinerLabels unchecked(double mostWork) {
    NestedLattices nest = new NestedLattices(front.blocks, foci, reaches(1), mostWork);
    return nest.work() <= mostWork ? solve(nest) : none();
  }

  /** Tries a sample of the sites. Unless that is all of them, the outcome is to do without. */
  NearField.Outcome run(Promise promise) {
    List<Coordinate> sample = NearField.sample(foci);
    FinerLabels labels =
        solve(
            new NestedLattices(
                front.blocks, sample, reaches(promise.cells()), Double.POSITIVE_INFINITY));
    double gap = promise.metBy(gaps(labels, sample, promise.cells()));
    if (sample.size() == foci.size()) {
      return new NearField.Outcome(
          Calibration.errorLeft(front.model.model(), gap), () -> labels, labels::close);
    }
    labels.close();
    return new NearField.Outcome(gap, this::none, () -> {});
  }

  private FinerLabels none() {
    return new FinerLabels(front.blocks, front.model);
  }

  private FinerLabels solve(NestedLattices nest) {
    return nest.solve(front, near.starts, near.maxCost, near.progress);
  }

  private List<Double> reaches(double cells) {
    List<Double> reaches = new ArrayList<>(List.of(near.reach()));
    for (double reach = SQUARES / 2 / lattice.subdivision();
        reach > Calibration.INNERMOST_REACH * cells || reaches.size() < 2;
        reach /= 2) {
      reaches.add(reach);
    }
    return reaches;
  }

  /**
   * The shares by which the lattice alone differs from some labels, outside the cells of the sites.
   */
  private DoubleSummaryStatistics gaps(FinerLabels finer, List<Coordinate> sites, double cells) {
    double across = 0.7 * lattice.cells().cellWidth();
    double down = 0.7 * lattice.cells().cellHeight();
    DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
    try (Front alone = front.on(front.blocks, Bound.within(finer.blocks(), near.maxCost))) {
      alone.spread(near.starts, none(), near.progress);
      Gap.measure(
          alone,
          finer,
          2 * lattice.subdivision() * cells,
          (x, y, share) -> {
            if (sites.stream()
                .allMatch(site -> Math.abs(x - site.x) > across || Math.abs(y - site.y) > down)) {
              shares.accept(share);
            }
          });
    }
    return shares;
  }
}
