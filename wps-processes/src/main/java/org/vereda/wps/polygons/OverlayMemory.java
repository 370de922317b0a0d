package org.vereda.wps.polygons;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.overlay.OverlayBytes;
import org.vereda.planar.overlay.Overlays;
import org.vereda.planar.overlay.PartMembers;
import org.vereda.planar.tiles.Parallel;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;

/**
 * Claims memory for the overlays of one job, which run one after another and so can share it. A
 * small input can have a huge boundary, so that is claimed for as it is found.
 */
final class OverlayMemory {

  /** Small claims are gathered into steps of so many, to keep off the lock. */
  private static final int STEP = 4096;

  static final String SPLIT = "Split or simplify the layer.";

  private final Job job;
  private long claimed;

  OverlayMemory(Job job) {
    this.job = job;
  }

  /** Counts in what the union of a layer needs at least. Groups take turns, and so need less. */
  static void expectUnion(Estimate job, Input<Layer> layer) {
    job.expect(
        OverlayBytes.PER_VERTEX * job.size(layer).vertices()
            + OverlayBytes.PER_POLYGON * job.size(layer).features(),
        SPLIT);
  }

  static void expectArrangement(Estimate job, Input<Layer> layer) {
    job.expect(OverlayBytes.PER_ARRANGED_VERTEX * job.size(layer).vertices(), SPLIT);
  }

  /** Claims enough to measure the union of some geometries. */
  void claimFor(List<Geometry> inputs) {
    claim(bytesFor(inputs), SPLIT);
  }

  /** The inputs in each part of their union. That takes a valid copy of each, and an index. */
  int[][] partMembers(
      MultiPolygon union,
      List<Geometry> inputs,
      FillRule fillRule,
      double gridSize,
      Progress progress) {
    long copies =
        OverlayBytes.PER_COPIED_VERTEX * inputs.stream().mapToLong(Geometry::getNumPoints).sum();
    claim(bytesFor(inputs) + copies + OverlayBytes.PER_PIECE * union.getNumPoints(), SPLIT);
    return PartMembers.of(union, inputs, fillRule, gridSize > 0, progress);
  }

  /** Overlays with many results, of so many vertices, with the job's fill rule and grid. */
  Overlays overlays(long vertices, Progress progress) {
    claim(OverlayBytes.PER_ARRANGED_VERTEX * vertices, SPLIT);
    return metered(OverlayBytes.PER_PIECE, progress);
  }

  /** The same for regions whose outlines may be far smaller than their input. */
  Overlays overlaysOfOutlines(Progress progress) {
    return metered(OverlayBytes.PER_ARRANGED_VERTEX, progress);
  }

  private synchronized Overlays metered(long bytesPerPiece, Progress progress) {
    long before = claimed;
    AtomicLong total = new AtomicLong();
    return new Overlays(
        job.get(PolygonInputs.FILL_RULE),
        PolygonInputs.gridSize(job),
        found -> {
          long pieces = total.addAndGet(found);
          if (pieces / STEP != (pieces - found) / STEP) {
            claim(before + bytesPerPiece * pieces, SPLIT);
          }
        },
        progress);
  }

  /** Claims for vertices as they are drawn, and blames an input if they are too many. */
  IntConsumer vertexMeter(String input) {
    AtomicLong total = new AtomicLong();
    return drawn -> {
      long vertices = total.addAndGet(drawn);
      long steps = vertices / STEP - (vertices - drawn) / STEP;
      if (steps > 0) {
        job.reserve(
            steps * STEP * OverlayBytes.PER_COPIED_VERTEX,
            "Raise " + input + ", or split the layer.");
      }
    };
  }

  /** Builds an overlay of these inputs. */
  MultiPolygon build(Overlay overlay, List<Geometry> inputs, double gridSize, Progress progress) {
    long forInputs = bytesFor(inputs);
    claim(forInputs, SPLIT);

    long perPiece = gridSize > 0 ? OverlayBytes.PER_PIECE_ON_GRID : OverlayBytes.PER_PIECE;
    AtomicLong total = new AtomicLong();
    return overlay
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
    return Parallel.sum(
        inputs,
        it ->
            OverlayBytes.PER_VERTEX * it.getNumPoints()
                + OverlayBytes.PER_POLYGON * it.getNumGeometries());
  }

  private synchronized void claim(long bytes, String remedy) {
    if (bytes > claimed) {
      job.reserve(bytes - claimed, remedy);
      claimed = bytes;
    }
  }
}
