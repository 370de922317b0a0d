package org.vereda.terrain.survey;

import static org.vereda.terrain.draft.Draft.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.draft.Cutter;
import org.vereda.terrain.draft.Draft;
import org.vereda.terrain.draft.Inserter;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.Patches;
import org.vereda.terrain.tin.Tin;

/**
 * Garland and Heckbert's greedy insertion: starting from the outlines alone, puts in the point that
 * the surface misses by the most, until it misses none by too much.
 */
final class Thinning {
  /** The worst point of a face, as long as the face's list is as it was then. */
  private record Miss(double error, int face, int point, int round) {}

  private final Draft fine;
  private final Draft coarse;
  private final Inserter inserter;
  private final double maxError;

  /** The vertices of the fine mesh that are not in the coarse one. */
  private final BitSet waiting = new BitSet();

  /** The waiting points over each face as a linked list: the first, and each one's next. */
  private final IntList firsts = new IntList();

  private final int[] nexts;

  /** For each face, the round in which its list was last made. */
  private final IntList rounds = new IntList();

  private final PriorityQueue<Miss> misses =
      new PriorityQueue<>(Comparator.comparingDouble(Miss::error).reversed());
  private int round;

  private Thinning(Draft fine, double maxError, Progress progress) {
    this.fine = fine;
    this.maxError = maxError;
    Outlines outlines = new Outlines(fine, maxError);
    List<Coordinate> corners = outlines.lines().stream().flatMap(Arrays::stream).toList();
    coarse = new Draft(PointCloud.triangulate(corners, progress.part(0, 0.5)), Label.FREE);
    new Cutter(coarse).cut(outlines.lines(), Label.BORDER, progress.part(0.5, 1));
    inserter = new Inserter(coarse);
    nexts = new int[fine.vertexCount()];
    for (int vertex = 0; vertex < nexts.length; vertex++) {
      waiting.set(vertex, fine.firstSpoke(vertex) != NONE && !outlines.holds(vertex));
    }
  }

  /** Thins a draft in which every edge that is more than a crease is to be kept. */
  static CoveredTin thin(Draft fine, Friction friction, double maxError, Progress progress) {
    Thinning thinning = new Thinning(fine, maxError, progress.part(0, 0.05));
    // Rounding can make an insertion flip a face that it is no corner of, so all are checked again.
    while (thinning.measureAll()) {
      thinning.refine(progress.part(0.05, 0.95));
    }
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

  /** Sorts the waiting points into faces afresh, and returns whether any is missed by too much. */
  private boolean measureAll() {
    firsts.clear();
    rounds.clear();
    makeRoom();
    int face = 0;
    for (int point = waiting.nextSetBit(0); point >= 0; point = waiting.nextSetBit(point + 1)) {
      face = file(point, face);
    }
    for (face = 0; face < coarse.faceCount(); face++) {
      measure(face);
    }
    return !misses.isEmpty();
  }

  private void refine(Progress progress) {
    IntList changed = new IntList();
    IntList loose = new IntList();
    while (!misses.isEmpty()) {
      Miss miss = misses.remove();
      if (miss.round != rounds.get(miss.face)) {
        continue;
      }
      progress.report(maxError / miss.error);
      round++;
      int vertex = insert(miss);
      changed.clear();
      for (int spoke = coarse.firstSpoke(vertex); spoke != NONE; spoke = coarse.nextSpoke(spoke)) {
        changed.add(Draft.face(spoke));
        empty(Draft.face(spoke), loose);
      }
      for (int face = miss.face; !loose.isEmpty(); ) {
        face = file(loose.removeLast(), face);
      }
      for (int i = 0; i < changed.size(); i++) {
        measure(changed.get(i));
      }
    }
  }

  private int insert(Miss miss) {
    waiting.clear(miss.point);
    int fresh = coarse.vertexCount();
    int vertex = inserter.insert(fine.x(miss.point), fine.y(miss.point), miss.face);
    if (vertex == fresh) {
      coarse.setHeight(vertex, fine.z(miss.point));
    }
    makeRoom();
    return vertex == NONE ? coarse.origin(3 * miss.face) : vertex;
  }

  private void makeRoom() {
    while (firsts.size() < coarse.faceCount()) {
      firsts.add(NONE);
      rounds.add(round);
    }
  }

  private void empty(int face, IntList loose) {
    for (int point = firsts.get(face); point != NONE; point = nexts[point]) {
      if (waiting.get(point)) {
        loose.add(point);
      }
    }
    firsts.set(face, NONE);
    rounds.set(face, round);
  }

  /** Puts a point in the list of its face, and returns that. */
  private int file(int point, int nearby) {
    int face = inserter.walk(fine.x(point), fine.y(point), nearby);
    nexts[point] = firsts.get(face);
    firsts.set(face, point);
    return face;
  }

  private void measure(int face) {
    int worst = NONE;
    double most = maxError;
    for (int point = firsts.get(face); point != NONE; point = nexts[point]) {
      double error = Math.abs(coarse.heightAt(face, fine.x(point), fine.y(point)) - fine.z(point));
      if (error > most) {
        most = error;
        worst = point;
      }
    }
    if (worst != NONE) {
      misses.add(new Miss(most, face, worst, rounds.get(face)));
    }
  }
}
