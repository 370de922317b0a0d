package org.vereda.terrain.wavefront;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * How many intervals a typical edge of a mesh needs for a field. The faces round one source are
 * solved ever more densely, until two solutions agree.
 *
 * @param shortfall 0, or the mean error to expect if the limits end the refining first
 */
@Internal
public record MeshDensity(double intervals, double shortfall) {
  /** The bytes by which the nodes of a job may exceed those of the usual density. */
  public static final long SPARE_BYTES = 20 << 20;

  private static final int TRIAL_FACES = 3000;
  private static final int TRIAL_POINTS = 4000;

  /** The steps from node to node of one front, beyond which it is not refined: some seconds. */
  private static final double MOST_WORK = 3e8;

  /**
   * What suits smooth ground, unchecked.
   *
   * @param useSpareTime whether a small terrain gets more nodes than the tolerance needs
   */
  public static MeshDensity usual(Terrain terrain, double tolerance, boolean useSpareTime) {
    double needed = Calibration.fieldDensity(terrain.model(), tolerance);
    return new MeshDensity(
        useSpareTime
            ? Math.max(needed, Calibration.spareDensity(terrain.tin().faceCount()))
            : needed,
        0);
  }

  /**
   * This density, or the higher one that the ground round a site proves to need.
   *
   * @param fronts how many will be spread at that density
   */
  public MeshDensity checked(
      Terrain terrain, Site site, double tolerance, int fronts, Progress progress) {
    int[] faces = facesAround(terrain.tin(), site);
    if (!(tolerance > 0 && tolerance < 1) || faces.length == 0) {
      return this;
    }
    Terrain patch = terrain.select(faces);
    Site start = site.select(faces);
    double density = intervals;
    double[] own = costs(patch, start, density, progress);
    double error =
        density >= 4
            ? Calibration.errorLeft(
                terrain.model(), gap(patch, costs(patch, start, density / 2, progress), own))
            : Calibration.errorOfCoarser(
                terrain.model(), gap(patch, own, costs(patch, start, 2 * density, progress)));
    while (error > tolerance && isAffordable(terrain.tin(), 2 * density, fronts)) {
      density *= 2;
      double[] finer = costs(patch, start, density, progress);
      error = Calibration.errorLeft(terrain.model(), gap(patch, own, finer));
      own = finer;
    }
    return new MeshDensity(density, error > tolerance ? error : 0);
  }

  private boolean isAffordable(Tin tin, double density, int fronts) {
    long more =
        SteinerPoints.bytes(tin.faceCount(), density)
            - SteinerPoints.bytes(tin.faceCount(), intervals);
    return fronts * more <= SPARE_BYTES
        && 9 * density * density * tin.faceCount() * fronts <= MOST_WORK;
  }

  /** The faces nearest to the first part of a site, counted in steps between faces. Ascending. */
  private static int[] facesAround(Tin tin, Site site) {
    IntList queue = new IntList();
    BitSet found = new BitSet();
    site.legs().stream()
        .limit(1)
        .forEach(
            leg -> {
              queue.add(leg.face());
              found.set(leg.face());
            });
    for (int i = 0; i < queue.size() && queue.size() < TRIAL_FACES; i++) {
      for (int corner = 0; corner < 3; corner++) {
        int twin = tin.twin(Tin.halfEdge(queue.get(i), corner));
        if (twin != Tin.NONE && !found.get(Tin.face(twin))) {
          found.set(Tin.face(twin));
          queue.add(Tin.face(twin));
        }
      }
    }
    return found.stream().toArray();
  }

  /** The costs at points that are spread over the faces, and in step with nothing on them. */
  private static double[] costs(Terrain patch, Site site, double density, Progress progress) {
    Tin tin = patch.tin();
    Wavefront front =
        new Wavefront(
            patch, SteinerPoints.of(tin, density, List.of(site)), List.of(new Source(site)));
    front.spread(Double.POSITIVE_INFINITY, progress);
    Probe probe = front.probe();
    double[] costs = new double[TRIAL_POINTS];
    for (int i = 0; i < costs.length; i++) {
      int face = (int) ((long) i * tin.faceCount() / costs.length);
      Leg side = Leg.of(tin, Tin.halfEdge(face, 0));
      int apex = tin.corner(face, 2);
      double along = (0.5 + 0.7548777 * i) % 1;
      Leg ray = new Leg(face, tin.x(apex), tin.y(apex), side.x(along), side.y(along));
      double depth = Math.sqrt((0.5 + 0.5698403 * i) % 1);
      costs[i] = probe.at(face, ray.x(depth), ray.y(depth));
    }
    return costs;
  }

  /** The tolerance that the difference between two solutions would just meet. */
  private static double gap(Terrain patch, double[] coarse, double[] fine) {
    // Else any error at the foot of a free descent would be an infinite share.
    double step = patch.tin().extent().maxExtent() / 50;
    FaceCost faceCost = new FaceCost(patch);
    double least =
        IntStream.range(0, patch.tin().faceCount())
            .mapToDouble(face -> faceCost.on(face).levelCost(step))
            .filter(cost -> cost > 0)
            .min()
            .orElse(1);
    DoubleSummaryStatistics shares =
        IntStream.range(0, fine.length)
            .mapToDouble(i -> Math.abs(coarse[i] - fine[i]) / Math.max(fine[i], least))
            .filter(Double::isFinite)
            .summaryStatistics();
    return Calibration.toleranceMet(shares);
  }
}
