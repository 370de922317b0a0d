package org.vereda.terrain.network;

import java.util.BitSet;
import org.vereda.terrain.tin.Tin;

/** Collects vertices and faces, and gives every face that touches them. */
final class Fringe {
  private final Tin tin;
  private final BitSet vertices = new BitSet();
  private final BitSet faces = new BitSet();

  Fringe(Tin tin) {
    this.tin = tin;
  }

  void addVertex(int vertex) {
    if (vertices.get(vertex)) {
      return;
    }
    vertices.set(vertex);
    int halfEdge = tin.leaving(vertex);
    do {
      faces.set(Tin.face(halfEdge));
      halfEdge = tin.nextAround(halfEdge);
    } while (halfEdge != tin.leaving(vertex));
  }

  void addFace(int face) {
    for (int corner = 0; corner < 3; corner++) {
      addVertex(tin.corner(face, corner));
    }
  }

  /** Ascending. */
  int[] faces() {
    return faces.stream().toArray();
  }
}
