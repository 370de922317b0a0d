package org.vereda.terrain.path;

import java.util.List;
import org.vereda.Progress;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.Band.Estimate;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.wavefront.Site;

/**
 * Decides how far a search is refined. The density of nodes doubles until it suits the path's
 * length, and then for as long as the front's estimate and the taut path disagree.
 */
final class Refinement {
  /** At the usual tolerance a path of n edges needs this density over √n: errors average out. */
  private static final double DENSITY = 60;

  private static final double SPARSEST = 2;
  private static final double DENSEST = 128;

  /** A front that is off by so many tolerances picks a way that is off by less than one. */
  private static final double TRUSTED_GAP = 6;

  private final Terrain terrain;
  private final double tolerance;

  Refinement(Terrain terrain, double tolerance) {
    this.terrain = terrain;
    this.tolerance = tolerance;
  }

  /** The cheapest taut path that refining a first estimate leads to. */
  List<Leg> path(Site origin, Estimate first, Progress progress) {
    double wanted = density(first.steps() / first.density());
    Estimate estimate = first;
    double done = 0;
    for (; estimate.density() < wanted; done = halfway(done)) {
      // Rather one step a little longer than two, the second of them short.
      double next = wanted < 3 * estimate.density() ? wanted : 2 * estimate.density();
      estimate = estimate.refined(next, progress.part(done, halfway(done)));
    }
    Gauge gauge = new Gauge(terrain);
    List<Leg> best = List.of();
    for (; ; done = halfway(done)) {
      Progress round = progress.part(done, halfway(done));
      List<Leg> taut =
          new Tightener(terrain, origin, first.destination())
              .tighten(estimate.wholeTrail(), tolerance, round.part(0, 0.5));
      best = best.isEmpty() || gauge.cost(taut) < gauge.cost(best) ? taut : best;
      if (isBorneOut(estimate.cost(), gauge.cost(best))
          || estimate.density() >= Math.min(4 * wanted, DENSEST)) {
        return best;
      }
      estimate = estimate.refined(2 * estimate.density(), round.part(0.5, 1));
    }
  }

  private double density(double edges) {
    double usual = Math.max(SPARSEST, DENSITY / Math.sqrt(edges));
    double creased = terrain.model().isCreased() ? 2 : 1;
    return Math.min(creased * usual * Math.sqrt(PathFinder.DEFAULT_TOLERANCE / tolerance), DENSEST);
  }

  /** Estimates run high, so a path above its estimate has missed something that the front saw. */
  private boolean isBorneOut(double estimate, double cost) {
    return estimate <= cost * (1 + TRUSTED_GAP * tolerance)
        && cost <= estimate * (1 + tolerance / 2);
  }

  private static double halfway(double done) {
    return (done + 1) / 2;
  }
}
