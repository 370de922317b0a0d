package org.vereda.wps.polygons;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.planar.overlay.Overlay;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.process.Job;

/**
 * Claims memory for the overlays of one job, which run one after another and so can share it. A
 * small input can have a huge boundary, so that is claimed for as it is found.
 */
final class Workspace {
  private static final long BYTES_PER_VERTEX = 29;
  private static final long BYTES_PER_POLYGON = 170;
  private static final long BYTES_PER_PIECE = 105;
  private static final long BYTES_PER_PIECE_ON_GRID = 175;
  private static final long BYTES_PER_COPIED_VERTEX = 44;

  static final String SPLIT = "Split or simplify the layer.";

  private final Job job;
  private long claimed;

  Workspace(Job job) {
    this.job = job;
  }

  /** Claims enough to measure the union of some geometries. */
  void claimFor(List<Geometry> inputs) {
    claim(bytesFor(inputs), SPLIT);
  }

  /** Claims enough to split a union into parts: a valid copy of each input, and an index. */
  void claimForParts(List<Geometry> inputs, MultiPolygon union) {
    long copies = BYTES_PER_COPIED_VERTEX * inputs.stream().mapToLong(Geometry::getNumPoints).sum();
    claim(bytesFor(inputs) + copies + BYTES_PER_PIECE * union.getNumPoints(), SPLIT);
  }

  /** Builds an overlay of these inputs, with the job's fill rule and grid. */
  MultiPolygon build(Overlay overlay, List<Geometry> inputs, Progress progress) {
    long forInputs = bytesFor(inputs);
    claim(forInputs, SPLIT);
    double gridSize = job.get(PolygonInputs.GRID_SIZE).orElse(0.0);
    long perPiece = gridSize > 0 ? BYTES_PER_PIECE_ON_GRID : BYTES_PER_PIECE;
    AtomicLong total = new AtomicLong();
    return overlay
        .withFillRule(job.get(PolygonInputs.FILL_RULE))
        .withGridSize(gridSize)
        .withProgress(progress)
        .polygons(
            found -> {
              long pieces = total.addAndGet(found);
              Limit.OUTPUT_VERTICES.check("result", pieces);
              claim(
                  forInputs + perPiece * pieces,
                  "Split the layer, or use UnionMeasure if area and perimeter will do.");
            });
  }

  private static long bytesFor(List<Geometry> inputs) {
    return inputs.stream()
        .mapToLong(
            it -> BYTES_PER_VERTEX * it.getNumPoints() + BYTES_PER_POLYGON * it.getNumGeometries())
        .sum();
  }

  private synchronized void claim(long bytes, String cure) {
    if (bytes > claimed) {
      job.reserve(bytes - claimed, cure);
      claimed = bytes;
    }
  }
}
