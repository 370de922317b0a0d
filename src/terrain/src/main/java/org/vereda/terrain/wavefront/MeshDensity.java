package org.vereda.terrain.wavefront;

import java.util.BitSet;
import java.util.List;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.Promise;
import org.vereda.terrain.cost.Terrain;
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

  /** A mesh has no cells, so the trial counts so many across those faces. */
  private static final double CELLS_ACROSS = 50;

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
    return new DensityTrial(
            patch,
            List.of(new Source(site.select(faces))),
            halfEdge -> 1,
            Double.POSITIVE_INFINITY,
            progress)
        .refine(
            intervals,
            new Promise(tolerance, 1, true),
            patch.tin().extent().maxExtent() / CELLS_ACROSS,
            density -> isAffordable(terrain.tin(), density, fronts));
  }

  /** About how many steps from node to node a front takes. */
  public static double steps(int faces, double density) {
    return 9 * density * density * faces;
  }

  private boolean isAffordable(Tin tin, double density, int fronts) {
    long more =
        SteinerPoints.bytes(tin.faceCount(), density)
            - SteinerPoints.bytes(tin.faceCount(), intervals);
    return fronts * more <= SPARE_BYTES
        && fronts * steps(tin.faceCount(), density) <= Calibration.MESH_STEPS;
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
}
