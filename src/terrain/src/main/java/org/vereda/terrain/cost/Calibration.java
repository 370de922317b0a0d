package org.vereda.terrain.cost;

import org.vereda.Internal;

/**
 * The numbers that decide how dense a search is and what ground it drops, where no bound does.
 *
 * <p>All rest on one comparison with Dijkstra's algorithm on dense edge points, over twelve kinds
 * of made-up ground and four real rasters: see {@code AccuracySweepTest}, {@code RealRastersTest}
 * and docs/testing.md. Run it at length after changing any. A density is the number of intervals on
 * a typical edge.
 */
@Internal
public final class Calibration {
  /** The mean error of a field falls as this power of the density, where cost has creases. */
  public static final double CONVERGENCE = 0.8;

  /** The same at the worst places under a limit on slope. */
  private static final double SLOW_CONVERGENCE = 0.6;

  /** How many times its tolerance a field may be off at one place. */
  public static final double WORST_BY_MEAN = 4;

  /** The squares of the finer lattices round the sites, for a field that only guides a search. */
  public static final double ESTIMATE_SQUARES = 260_000;

  /** The steps from node to node beyond which the meshes of a job are not refined: some seconds. */
  public static final double MESH_STEPS = 3e8;

  /** A matrix divides the ground that it refines round its origins among so many at most. */
  public static final int MATRIX_THRIFT = 8;

  /** A front that is off by so many tolerances picks a way that is off by less than one. */
  public static final double TRUSTED_GAP = 6;

  /**
   * The density of the first search for a path. With no Steiner point, a costly face can be off by
   * a third.
   */
  public static final double FIRST_PATH_DENSITY = 2;

  /** Fronts with so many times a path's tolerance pick a meeting place within that of the best. */
  public static final double MEETING_TOLERANCES = 3;

  /** A face that is so many times as long as it is wide is a sliver. */
  public static final double SLIVER = 10;

  /** The squares round a site that a tiled front solves on a graded mesh. */
  public static final int SEED_SQUARES = 3;

  /** The ground is tried so many cells far round a site. */
  public static final double NEAR_CELLS = 24;

  /** Beyond so many cells from a site, the nodes of its mesh thin out with the distance. */
  public static final double DENSE_CELLS = 20;

  /**
   * The reach of the finest lattice round a site, as a share of the distance to the nearest
   * reading.
   */
  public static final double INNERMOST_REACH = 0.3;

  /** A face is smooth if no edge's middle is off its chord by this share of the range of cost. */
  public static final double SMOOTH_FACE = 0.03;

  /** Or by up to this share, if that is also within half the tolerance on the cost itself. */
  public static final double ROUGH_FACE = 0.2;

  private static final double FIELD_TOLERANCE = 0.01;
  private static final double PATH_TOLERANCE = 0.001;

  private Calibration() {}

  /** The density of a field on a mesh. */
  public static double fieldDensity(CostModel model, double tolerance) {
    double tighter = FIELD_TOLERANCE / tolerance;
    return Math.max(
        2, model.isCreased() ? 3 * Math.pow(tighter, 0.75) : 2 * Math.pow(tighter, 0.6));
  }

  /** The density at which a field on a mesh takes about a tenth of a second. */
  public static double spareDensity(int faces) {
    return Math.min(Math.sqrt(1e7 / faces) / 3, 128);
  }

  /** The spacing of nodes near a site, as a share of their distance from it. */
  public static double grading(double density) {
    return Math.max(0.1, 0.3 / Math.sqrt(Math.max(1, density / 2)));
  }

  /** The steps that the meshes round the sites of a tiled field are worth. */
  public static double meshSteps(double tolerance) {
    return MESH_STEPS * Math.min(1, Math.pow(FIELD_TOLERANCE / tolerance, 2));
  }

  /** The error of a field that differs by a gap from one twice as dense. */
  public static double errorOfCoarser(CostModel model, double gap) {
    return gap + errorLeft(model, gap);
  }

  /** The error of a field that differs by a gap from one half as dense. */
  public static double errorLeft(CostModel model, double gap) {
    return gap / (Math.pow(2, model.allowsBends() ? CONVERGENCE : SLOW_CONVERGENCE) - 1);
  }

  /**
   * The mean error of a tiled field.
   *
   * @param gap the share by which it differs from a lattice twice as fine, 16 to 32 squares from a
   *     point. Further out, and with the finer lattices round the sites, the error is less.
   */
  public static double fieldError(double gap) {
    return 0.6 * gap;
  }

  /**
   * The worst error of a tiled field on a lattice so many times finer than one whose worst gap is
   * known.
   */
  public static double worstGapLeft(double gap, int refinement) {
    return gap / Math.pow(refinement, SLOW_CONVERGENCE);
  }

  /** The share by which a field is off at worst. */
  public static double worstError(double tolerance) {
    return WORST_BY_MEAN * Math.min(tolerance, 2 * FIELD_TOLERANCE);
  }

  /** The density at which a path over so many edges is within a tolerance. Errors average out. */
  public static double pathDensity(CostModel model, double edges, double tolerance) {
    return (model.isCreased() ? 2 : 1)
        * Math.max(2, 60 * slowness(model) / Math.sqrt(edges))
        * Math.sqrt(PATH_TOLERANCE / tolerance);
  }

  /**
   * How many times denser a short path's nodes are. Straight costs between them converge slowly.
   */
  public static double slowness(CostModel model) {
    return model.allowsBends() ? 1 : 2;
  }

  /** The share by which two long routes of equal cost may seem apart at a density. */
  public static double routeError(CostModel model, double density) {
    return model.isCreased() ? 0.06 / Math.pow(density, 1.3) : 0.03 / Math.pow(density, 1.8);
  }

  /**
   * The same as a share of a route's cost, for the error within one face, which nothing averages
   * out.
   *
   * @param roundTrip the cost of the face's costliest side and back
   * @param cost of the route
   */
  public static double faceError(CostModel model, double density, double roundTrip, double cost) {
    return model.isCreased() && cost > 0 ? Math.min(0.08 * (roundTrip / cost), 0.7) / density : 0;
  }

  /**
   * The same for a route that has not been found, and may cross the costliest face around.
   *
   * @param roundTrip the cost of crossing that face on the level and back
   * @param cost of the best route
   */
  public static double rivalError(CostModel model, double density, double roundTrip, double cost) {
    return Math.min(faceError(model, density, roundTrip, cost), 0.45 / Math.pow(density, 1.8));
  }

  /** How many times that share a search keeps. A tight tolerance keeps more. */
  public static double caution(double tolerance) {
    return Math.max(1, 1 + Math.log10(PATH_TOLERANCE / tolerance) / 2);
  }

  /** The share above the best cost up to which a route over tiles is kept for a closer look. */
  public static double corridorWidth(CostModel model, double edges, double tolerance) {
    return caution(tolerance) * routeError(model, 2) * (0.2 + 5 / Math.sqrt(edges + 3));
  }
}
