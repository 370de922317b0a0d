package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.Progress;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.Promise;
import org.vereda.terrain.grid.GridModel;
import org.vereda.terrain.wavefront.SiteShape;

/**
 * How fine a lattice a field needs. It is found by trial: a few windows of the ground are solved on
 * two lattices, and the lattice is refined until those agree.
 *
 * @param refinement how many times finer than the coarsest
 * @param shortfall 0, or the mean error to expect if the limits end the refining first
 */
record Resolution(int refinement, double shortfall) {
  /**
   * So many windows are tried: round some sites, and over the terrain if all of it will be solved.
   */
  private static final int WINDOWS = 4;

  /** The squares from the middle of a window to its side. Its outer half is compared. */
  private static final int RADIUS = 2 * SIDE;

  /** No lattice is refined beyond so many squares, which take some minutes. */
  private static final double MOST_SQUARES = 2e8;

  /** A terrain gets at least so many squares if there is time to spare. They take 0.1 s. */
  private static final double SPARE_SQUARES = 16_384;

  /** Nor beyond so many for the sake of single places: a second or two. */
  private static final double SQUARES_FOR_PLACES = 1e6;

  private static final int FINEST = 128;

  /**
   * @param worst as a share of the cost at the end of the ground that is refined round a site, at
   *     least
   */
  private record Gaps(double mean, double worst) {}

  /**
   * Tries the ground round some sites.
   *
   * @param generous whether a small terrain gets a finer lattice than it needs
   */
  static Resolution of(
      Blocks base,
      GridModel model,
      List<SiteShape> sites,
      double maxCost,
      Promise promise,
      boolean generous,
      Progress progress) {
    double tolerance = promise.tolerance();
    double squares = (double) base.lattice().columns() * base.lattice().rows();
    int finest = (int) Math.max(1, Math.min(Math.sqrt(MOST_SQUARES / squares), FINEST));
    int times =
        generous ? (int) Math.max(1, Math.min(Math.sqrt(SPARE_SQUARES / squares), finest)) : 1;

    List<Coordinate> places =
        places(base.lattice().cells().extent(), sites, maxCost).stream()
            // More windows would only overlap, and no lattice is off by a tenth.
            .limit(tolerance >= 0.1 ? 0 : 1 + (long) (squares / (16 * RADIUS * RADIUS)))
            .toList();
    List<Gaps> gaps =
        places.parallelStream().map(place -> gaps(base, model, place, progress)).toList();
    double gap = gaps.stream().mapToDouble(Gaps::mean).filter(Double::isFinite).average().orElse(0);
    double error = Calibration.fieldError(gap);
    int needed = (int) Math.ceil(Math.pow(error / tolerance, 1 / Calibration.CONVERGENCE));
    boolean allNear =
        Math.max(base.lattice().columns(), base.lattice().rows()) <= NearMeshes.WIDEST;
    double worst =
        allNear || !promise.atEveryPlace()
            ? 0
            : gaps.stream().mapToDouble(Gaps::worst).max().orElse(0) / Calibration.WORST_BY_MEAN;
    int refinement = Math.max(times, Math.min(needed, finest));
    while (Calibration.worstGapLeft(worst, refinement) > tolerance
        && isWorthwhile(refinement + 1, squares)) {
      refinement++;
    }
    double left =
        Math.max(
            error / Math.pow(refinement, Calibration.CONVERGENCE),
            Calibration.worstGapLeft(worst, refinement));
    return new Resolution(refinement, left > tolerance ? left : 0);
  }

  /**
   * Single places converge slowly, and a much finer lattice would narrow the meshes round the
   * sites.
   */
  private static boolean isWorthwhile(int refinement, double squares) {
    return refinement * NearMeshes.WIDEST <= NearField.SQUARES
        && refinement * refinement * squares <= SQUARES_FOR_PLACES;
  }

  private static List<Coordinate> places(Envelope extent, List<SiteShape> sites, double maxCost) {
    int atSites = maxCost < Double.POSITIVE_INFINITY ? WINDOWS : 1;
    List<Coordinate> places = new ArrayList<>();
    for (int i = 0; i < WINDOWS; i++) {
      if (i < Math.min(atSites, sites.size())) {
        places.add(
            sites
                .get(i * sites.size() / Math.min(atSites, sites.size()))
                .geometry()
                .getCoordinate());
      } else if (atSites == 1) {
        // A golden-ratio lattice: evenly spread, and in step with nothing on the ground.
        places.add(
            new Coordinate(
                extent.getMinX() + extent.getWidth() * i / WINDOWS,
                extent.getMinY() + extent.getHeight() * (0.618 * i % 1)));
      }
    }
    return places;
  }

  /** How far a front from a place differs from one on a lattice twice as fine. */
  private static Gaps gaps(Blocks base, GridModel model, Coordinate place, Progress progress) {
    Lattice lattice = base.lattice();
    SiteShape site = new SiteShape(new GeometryFactory().createPoint(place));
    Window middle = lattice.covering(new Envelope(place));
    NavigableSet<Long> window =
        lattice
            .blocks(middle.grown(RADIUS - SIDE / 2, RADIUS - SIDE / 2))
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    Blocks finer = base.refined(2);
    Bound fineWindow = Bound.within(lattice.finer(window), Double.POSITIVE_INFINITY);
    try (Front coarse =
            Front.from(
                site, base, model, Bound.within(window, Double.POSITIVE_INFINITY), progress);
        Front fine = Front.from(site, finer, model, fineWindow, progress);
        FinerLabels truth = FinerLabels.of(fine, base)) {
      Function<Double, DoubleSummaryStatistics> inOuterHalf =
          steps -> {
            DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
            Gap.measure(
                coarse,
                truth,
                steps,
                (x, y, share) -> {
                  if (share < 1
                      && Math.hypot(
                              (x - place.x) / lattice.width(), (y - place.y) / lattice.height())
                          > RADIUS / 2.0) {
                    shares.accept(share);
                  }
                });
            return shares;
          };
      DoubleSummaryStatistics shares = inOuterHalf.apply(2.0);
      return shares.getCount() == 0
          ? new Gaps(Double.NaN, 0)
          : new Gaps(shares.getAverage(), inOuterHalf.apply(2.0 * NearMeshes.WIDEST).getMax());
    }
  }
}
