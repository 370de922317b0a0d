package org.vereda.planar.overlay;

import org.vereda.planar.collect.HashIndex;
import org.vereda.planar.noding.Point;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.tiles.Parallel;

/** Where the pieces of closed cycles meet. A vertex is named by the first piece that leaves it. */
final class Junctions {
  static final int NONE = -1;

  private static final int PIECES_PER_TASK = 1 << 15;
  private static final int PIECES_PER_FETCH = 256;

  private final Segments segments;

  /** How many tips of the segments lie from the start of one piece to that of the next. */
  private final int stride;

  private final HashIndex vertices;

  // By piece.
  private final int[] starts;
  private final int[] siblings;

  private Junctions(Segments segments, int stride) {
    this.segments = segments;
    this.stride = stride;
    int count = 2 * segments.size() / stride;
    // Half-edges need less room to spare, since most vertices have two or more.
    vertices = new HashIndex(count + count / 4 * stride);
    starts = new int[count];
    siblings = new int[count];
    Parallel.inBatches(count, PIECES_PER_TASK, this::hashStarts);
    for (int first = 0; first < count; first += PIECES_PER_FETCH) {
      int end = Math.min(count, first + PIECES_PER_FETCH);
      siblings[first] = vertices.prefetch(starts, first, end); // Soon overwritten.
      for (int piece = first; piece < end; piece++) {
        addStart(piece, starts[piece]);
      }
    }
  }

  /** The pieces are the segments. */
  static Junctions of(Segments pieces) {
    return new Junctions(pieces, 2);
  }

  /** The pieces are half-edges, each with the number of the tip that it starts at. */
  static Junctions ofHalfEdges(Segments segments) {
    return new Junctions(segments, 1);
  }

  int start(int piece) {
    return starts[piece];
  }

  /** Pieces of one chain stand in a row, so a neighbour often spares a look in the table. */
  int end(int piece) {
    double x = segments.x(stride * piece ^ 1);
    double y = segments.y(stride * piece ^ 1);
    if (piece + 1 < starts.length && startsAt(piece + 1, x, y)) {
      return starts[piece + 1];
    }
    return piece > 0 && startsAt(piece - 1, x, y)
        ? starts[piece - 1]
        : vertices.number(slotOf((int) Point.hash(x, y), x, y));
  }

  /** The next piece that leaves the same vertex, or NONE. */
  int sibling(int piece) {
    return siblings[piece];
  }

  private void hashStarts(int from, int to) {
    for (int piece = from; piece < to; piece++) {
      starts[piece] = (int) Point.hash(segments.x(stride * piece), segments.y(stride * piece));
    }
  }

  private void addStart(int piece, int hash) {
    int slot = slotOf(hash, segments.x(stride * piece), segments.y(stride * piece));
    int vertex = vertices.number(slot);
    if (vertex == HashIndex.FREE) {
      vertices.put(slot, hash, piece);
      starts[piece] = piece;
      siblings[piece] = NONE;
    } else {
      starts[piece] = vertex;
      siblings[piece] = siblings[vertex];
      siblings[vertex] = piece;
    }
  }

  private int slotOf(int hash, double x, double y) {
    int slot = vertices.first(hash);
    while (vertices.number(slot) != HashIndex.FREE && !startsAt(vertices.number(slot), x, y)) {
      slot = vertices.next(hash, slot);
    }
    return slot;
  }

  private boolean startsAt(int piece, double x, double y) {
    return segments.x(stride * piece) == x && segments.y(stride * piece) == y;
  }
}
