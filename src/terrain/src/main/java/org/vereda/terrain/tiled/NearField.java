package org.vereda.terrain.tiled;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Promise;

/**
 * The ground round the sites of a front, where a small error is a large share of the cost.
 *
 * <p>On plain ground {@link NestedLattices} are quickest. But a front is interpolated anew on every
 * square, which blurs its creases. So where lines are cut in, or the lattices disagree, the
 * ground's own triangles get denser nodes instead: see {@link NearMeshes}.
 */
final class NearField {
  /** A trial is made round so many points at most. */
  private static final int SAMPLE = 4;

  /** On a fine lattice, so many squares are enough. */
  static final double SQUARES = 192;

  final Front front;
  final List<Front.Start> starts;
  final List<Focus> foci = new ArrayList<>();
  final double maxCost;

  /** Hears of no advance, but may cancel. */
  final Progress progress;

  /** Is told how many bytes of mesh are about to be held at once. */
  final LongConsumer claim;

  /** A point of a site, round which its front is sharply curved. */
  record Focus(int layer, Coordinate point) {}

  /**
   * What a trial has come to.
   *
   * @param error the mean error to expect
   * @param discard frees it, if its labels are not wanted
   */
  record Outcome(double error, Supplier<FinerLabels> labels, Runnable discard) {}

  /**
   * @param front with no seeds yet
   */
  NearField(
      Front front,
      List<Front.Start> starts,
      double maxCost,
      LongConsumer claim,
      Progress progress) {
    this.claim = claim;
    this.front = front;
    this.starts = starts;
    this.maxCost = maxCost;
    this.progress = progress.part(0, 0);
    for (Front.Start start : starts) {
      start
          .site()
          .foci(front.blocks.lattice().cells().extent())
          .forEach(point -> foci.add(new Focus(start.layer(), point)));
    }
  }

  /** Spreads the front with nested lattices, if those are within a limit on work. */
  void spreadUnchecked(double mostWork, Progress whole) {
    finish(new NestTrial(this).unchecked(mostWork), whole);
  }

  /**
   * Spreads the front.
   *
   * @param share the share of the limits on work that it may take
   * @return 0, or the mean error to expect if those limits ended the refining
   */
  double spread(Promise promise, double share, Progress whole) {
    double tolerance = promise.tolerance();

    if (foci.isEmpty()) {
      spreadUnchecked(0, whole);
      return 0;
    }
    NearMeshes meshes = new NearMeshes(this, share * Calibration.meshSteps(tolerance));
    Outcome best;
    // At the edge of a free descent, the kernel's parabolas dip under the floor on any lattice.
    boolean hasFreeSlopes = front.model.model().family() == CostModel.Family.WORK;
    if (meshes.areCut() || (hasFreeSlopes && meshes.areAffordable())) {
      best = meshes.refine(promise);
    } else {
      best = new NestTrial(this).run(promise);
      if (best.error > tolerance && meshes.areAffordable()) {
        best = better(best, meshes.refine(promise));
      }
    }
    finish(best.labels.get(), whole);
    return best.error > tolerance ? best.error : 0;
  }

  /** How many cells far round a site the ground is tried. */
  double reach() {
    return Math.min(Calibration.NEAR_CELLS, SQUARES / front.blocks.lattice().subdivision());
  }

  /** A few, evenly spread over a list. */
  static <T> List<T> sample(List<T> all) {
    int count = Math.min(SAMPLE, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
        .toList();
  }

  private static Outcome better(Outcome one, Outcome other) {
    boolean first = one.error < other.error;
    (first ? other : one).discard.run();
    return first ? one : other;
  }

  private void finish(FinerLabels labels, Progress whole) {
    front.spread(starts, labels, whole);
    if (!front.isDeferred()) {
      labels.close();
    }
  }
}
