package org.vereda.terrain.network;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.tin.Tin;

/** Collects some faces, and every face that touches them. */
final class FaceNeighbourhood {
  private static final int FACES_BETWEEN_REPORTS = 4096;

  private final Tin tin;
  private final BitSet vertices = new BitSet();
  private final BitSet faces = new BitSet();

  /** The faces that have been collected, but that no flood has tested. */
  private final IntList untested = new IntList();

  FaceNeighbourhood(Tin tin) {
    this.tin = tin;
  }

  void add(int face) {
    for (int corner = 0; corner < 3; corner++) {
      addAround(tin.corner(face, corner));
    }
  }

  /** Adds each collected face that passes a test, until that collects no more. */
  void flood(IntPredicate test, Progress progress) {
    for (int tested = 0; !untested.isEmpty(); tested++) {
      if (tested % FACES_BETWEEN_REPORTS == 0) {
        progress.report((double) tested / tin.faceCount());
      }
      int face = untested.removeLast();
      if (test.test(face)) {
        add(face);
      }
    }
  }

  /** Ascending. */
  int[] faces() {
    return faces.stream().toArray();
  }

  private void addAround(int vertex) {
    if (vertices.get(vertex)) {
      return;
    }
    vertices.set(vertex);
    int halfEdge = tin.leaving(vertex);
    do {
      int face = Tin.face(halfEdge);
      if (!faces.get(face)) {
        faces.set(face);
        untested.add(face);
      }
      halfEdge = tin.nextAround(halfEdge);
    } while (halfEdge != tin.leaving(vertex));
  }
}
