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
  private static final long BYTES_PER_INPUT_VERTEX = 64;
  private static final long BYTES_PER_BOUNDARY_PIECE = 150;

  private final Job job;
  private long claimed;

  Workspace(Job job) {
    this.job = job;
  }

  /** Claims enough to measure polygons with so many vertices. */
  void claimFor(long vertices) {
    claim(BYTES_PER_INPUT_VERTEX * vertices, "Split or simplify the layer.");
  }

  /** Builds the polygons of an overlay, with the job's fill rule and grid. */
  MultiPolygon build(Overlay overlay, long vertices, Progress progress) {
    claimFor(vertices);
    AtomicLong total = new AtomicLong();
    return overlay
        .withFillRule(job.get(PolygonInputs.FILL_RULE))
        .withGridSize(job.get(PolygonInputs.GRID_SIZE).orElse(0.0))
        .withProgress(progress)
        .polygons(
            found -> {
              long pieces = total.addAndGet(found);
              Limit.OUTPUT_VERTICES.check("result", pieces);
              claim(
                  BYTES_PER_INPUT_VERTEX * vertices + BYTES_PER_BOUNDARY_PIECE * pieces,
                  "Split the layer, or use UnionMeasure if area and perimeter will do.");
            });
  }

  static long vertices(List<Geometry> geometries) {
    return geometries.stream().mapToLong(Geometry::getNumPoints).sum();
  }

  private synchronized void claim(long bytes, String cure) {
    if (bytes > claimed) {
      job.reserve(bytes - claimed, cure);
      claimed = bytes;
    }
  }
}
