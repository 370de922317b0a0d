package org.vereda.wps.terrain;

import java.util.List;
import org.vereda.Progress;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Source;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;

/** What the processes that spread one wavefront from all their sites have in common. */
final class Fields {
  static final Inputs INPUTS =
      Inputs.of(Travel.INPUTS, Sites.ONE_LAYER, Travel.DIRECTION, Travel.FIELD_TOLERANCE);

  /** The share of the work after the terrain that goes to the wavefront. */
  private static final double SPREADING = 0.75;

  /** A face that a border crosses: its patch, its cuts and its pieces while they are joined. */
  private static final int BYTES_PER_BORDER_FACE = 700;

  /** What the queues of a field have given back by the time its borders are traced. */
  private static final int SPARE_BYTES_PER_FACE = 16;

  /** However large the faces, a region's border is drawn in about so many pieces. */
  private static final int LEAST_PIECES = 200;

  private Fields() {}

  static CostField spread(Job job, Terrain terrain, List<Source> sources, double maxCost) {
    double tolerance = job.get(Travel.FIELD_TOLERANCE);
    job.reserve(
        CostField.bytes(terrain, sources.size(), tolerance),
        Surface.CROP + " Or loosen the tolerance.");
    Progress progress = Travel.progress(job).part(0, SPREADING);
    return CostField.of(terrain, sources, job.get(Travel.DIRECTION), maxCost, tolerance, progress);
  }

  /** The progress of what follows {@link #spread}. */
  static Progress progress(Job job) {
    return Travel.progress(job).part(SPREADING, 1);
  }

  /**
   * Claims the memory for tracing the borders of so many regions that share a terrain, so often.
   */
  static void reserveBorders(Job job, Terrain terrain, int regions, int times) {
    int faces = terrain.tin().faceCount();
    // Borders between n winding regions cross about 4√(n·faces) faces.
    double crossed =
        Math.min(times * 4 * Math.sqrt((double) regions * faces), (double) times * faces);
    double pieces = Math.max(crossed, (double) LEAST_PIECES * regions * times);
    job.reserve(
        (long) Math.max(0, BYTES_PER_BORDER_FACE * pieces - (double) SPARE_BYTES_PER_FACE * faces),
        "Use fewer sites or levels.");
  }
}
