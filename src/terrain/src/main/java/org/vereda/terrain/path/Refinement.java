package org.vereda.terrain.path;

import java.util.List;
import org.vereda.Progress;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.SearchCorridor.Estimate;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.wavefront.Site;

/**
 * Decides how far a search is refined. The density of nodes doubles until it suits the path's
 * length, and then for as long as the front's estimate and the taut path disagree.
 */
final class Refinement {
  private static final double DENSEST = 128;

  /** A search of so many steps is refined further only if its estimate is not borne out. */
  private static final double USUAL_WORK = 1e6;

  /** One of so many times that is not refined at all. */
  private static final double MOST_WORK = 8;

  private final Terrain terrain;
  private final double tolerance;

  /**
   * A taut path.
   *
   * @param shortfall 0, or about how far it may be above the best if that exceeds the tolerance
   */
  record Result(List<Leg> legs, double shortfall) {}

  Refinement(Terrain terrain, double tolerance) {
    this.terrain = terrain;
    this.tolerance = tolerance;
  }

  /** The cheapest taut path that refining a first estimate leads to. */
  Result path(Site origin, Estimate first, Progress progress) {
    double wanted =
        Math.min(Calibration.pathDensity(terrain.model(), first.edges(), tolerance), DENSEST);
    Estimate estimate = first;
    double done = 0;
    // Where very many routes cost about the same, the corridor stays wide, and it matters little
    // which.
    double usualWork =
        USUAL_WORK
            * Calibration.slowness(terrain.model())
            * PathFinder.DEFAULT_TOLERANCE
            / tolerance;
    for (; estimate.density() < wanted && estimate.work() < usualWork; done = halfway(done)) {
      // Rather one step a little longer than two, the second of them short.
      double next = wanted < 3 * estimate.density() ? wanted : 2 * estimate.density();
      estimate = estimate.refined(next, progress.part(done, halfway(done)));
    }
    FaceCost faceCost = new FaceCost(terrain);
    List<Leg> best = List.of();
    for (; ; done = halfway(done)) {
      Progress round = progress.part(done, halfway(done));
      List<Leg> taut =
          new PathOptimiser(terrain, origin, first.destination())
              .tighten(estimate.wholeTrail(), tolerance, round.part(0, 0.5));
      best = best.isEmpty() || faceCost.cost(taut) < faceCost.cost(best) ? taut : best;
      double error = error(estimate.cost(), faceCost.cost(best));
      if (error <= tolerance
          || estimate.density() >= DENSEST
          || estimate.work() > MOST_WORK * usualWork) {
        return new Result(best, error <= tolerance ? 0 : error);
      }
      estimate = estimate.refined(2 * estimate.density(), round.part(0.5, 1));
    }
  }

  /** Estimates run high, so a path above its estimate has missed something that the front saw. */
  private static double error(double estimate, double cost) {
    return cost > 0
        ? Math.max((estimate / cost - 1) / Calibration.TRUSTED_GAP, 2 * (cost / estimate - 1))
        : 0;
  }

  private static double halfway(double done) {
    return (done + 1) / 2;
  }
}
