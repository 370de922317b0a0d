package org.vereda.terrain.survey;

import static org.vereda.terrain.tin.Tin.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.draft.Cutter;
import org.vereda.terrain.draft.Inserter;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.draft.Patches;
import org.vereda.terrain.tin.Tin;

/**
 * Garland and Heckbert's greedy insertion: starting from the outlines alone, puts in the points
 * that the surface misses by the most, until it misses none by too much.
 *
 * <p>A round takes all those near the worst, in the order of the source, which stays in the cache.
 */
final class Thinning {
  /** The share of the worst error down to which a round goes. */
  private static final double ROUND = 0.85;

  private final MutableTin fine;
  private final MutableTin coarse;
  private final Inserter inserter;
  private final Residuals residuals;

  private Thinning(MutableTin fine, double maxError, Progress progress) {
    this.fine = fine;
    Outlines outlines = new Outlines(fine, maxError);
    List<Coordinate> corners = outlines.lines().stream().flatMap(Arrays::stream).toList();
    coarse = new MutableTin(PointCloud.triangulate(corners, progress.part(0, 0.5)), Label.FREE);
    new Cutter(coarse).cut(outlines.lines(), Label.BORDER, progress.part(0.5, 1));
    inserter = new Inserter(coarse);
    BitSet waiting = new BitSet();
    for (int vertex = 0; vertex < fine.vertexCount(); vertex++) {
      waiting.set(vertex, fine.firstSpoke(vertex) != NONE && !outlines.holds(vertex));
    }
    residuals = new Residuals(fine, coarse, waiting);
  }

  /** Thins a draft in which every edge that is more than a crease is to be kept. */
  static CoveredTin thin(MutableTin fine, Friction friction, double maxError, Progress progress) {
    Thinning thinning = new Thinning(fine, maxError, progress.part(0, 0.05));
    thinning.refine(maxError, progress.part(0.05, 0.95));
    Tin source = fine.source();
    double[] frictions =
        Patches.paint(
            thinning.coarse,
            (x, y) -> {
              int face = source.locate(x, y);
              return face == NONE ? Double.NaN : friction.ofFace(face);
            },
            progress.part(0.95, 1));
    return Meshes.finish(thinning.coarse, face -> frictions[face]);
  }

  private void refine(double maxError, Progress progress) {
    residuals.sortAll(inserter);
    while (worstError() > maxError) {
      for (double worst = worstError(); worst > maxError; worst = worstError()) {
        round(Math.max(maxError, ROUND * worst), progress.part(maxError / worst, maxError / worst));
      }
      // Rounding can make an insertion change a face that it is no corner of.
      residuals.sortAll(inserter);
    }
  }

  private double worstError() {
    return faces().mapToDouble(face -> residuals.bin(face).error).max().orElse(0);
  }

  private IntStream faces() {
    return IntStream.range(0, coarse.faceCount());
  }

  /** Puts in points until no face misses one by more than the threshold. */
  private void round(double threshold, Progress progress) {
    IntList due = new IntList();
    faces().filter(face -> residuals.bin(face).error > threshold).forEach(due::add);
    while (!due.isEmpty()) {
      long[] wave =
          Arrays.stream(due.toArray())
              .mapToLong(face -> (long) residuals.bin(face).worst << 32 | face)
              .sorted()
              .toArray();
      due.clear();
      for (int i = 0; i < wave.length; i++) {
        if (i % 256 == 0) {
          progress.report(0);
        }
        int face = (int) wave[i];
        if (residuals.bin(face).error > threshold) {
          int hub = insert(residuals.bin(face).worst, face);
          for (int spoke = coarse.firstSpoke(hub);
              spoke != NONE;
              spoke = coarse.nextAround(spoke)) {
            if (residuals.bin(Tin.face(spoke)).error > threshold) {
              due.add(Tin.face(spoke));
            }
          }
        }
      }
    }
  }

  /** Puts in a point, and returns the vertex whose faces have changed. */
  private int insert(int point, int face) {
    int fresh = coarse.vertexCount();
    int hub = inserter.insert(fine.x(point), fine.y(point), face);
    if (hub == fresh) {
      coarse.setHeight(hub, fine.z(point));
    } else {
      // A point within reach of a vertex is passed over, which changes no face but its own.
      hub = coarse.origin(Tin.halfEdge(face, 0));
    }
    residuals.settle(point, hub);
    return hub;
  }
}
