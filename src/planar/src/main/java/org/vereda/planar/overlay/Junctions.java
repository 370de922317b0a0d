package org.vereda.planar.overlay;

import org.vereda.planar.noding.Point;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.tiles.Parallel;

/** Where the pieces of closed cycles meet. A vertex is named by the first piece that leaves it. */
final class Junctions {
  static final int NONE = -1;

  private static final int PIECES_PER_TASK = 1 << 15;
  private static final int PIECES_PER_FETCH = 256;

  private final Segments pieces;

  /**
   * An open hash table of vertices. An entry is a vertex plus one, under the high bits of its hash,
   * which tell most vertices apart without a look at them.
   */
  private final int[] table;

  private final int mask;

  // By piece.
  private final int[] starts;
  private final int[] ends;
  private final int[] siblings;

  Junctions(Segments pieces) {
    this.pieces = pieces;
    int count = pieces.size();
    table = new int[2 * Integer.highestOneBit(count + count / 2 + 1)];
    mask = table.length - 1;
    starts = new int[count];
    ends = new int[count];
    siblings = new int[count];
    Parallel.inBatches(count, PIECES_PER_TASK, this::hashStarts);
    for (int first = 0; first < count; first += PIECES_PER_FETCH) {
      int end = Math.min(count, first + PIECES_PER_FETCH);
      // With no branch between them, reads that miss the cache overlap.
      int read = 0;
      for (int piece = first; piece < end; piece++) {
        read |= table[starts[piece] & mask];
      }
      siblings[first] = read; // Soon overwritten, but it keeps the reads from being dropped.
      for (int piece = first; piece < end; piece++) {
        addStart(piece, starts[piece]);
      }
    }
    Parallel.inBatches(count, PIECES_PER_TASK, this::findEnds);
  }

  int start(int piece) {
    return starts[piece];
  }

  int end(int piece) {
    return ends[piece];
  }

  /** The next piece that leaves the same vertex, or NONE. */
  int sibling(int piece) {
    return siblings[piece];
  }

  private void hashStarts(int from, int to) {
    for (int piece = from; piece < to; piece++) {
      starts[piece] = (int) Point.hash(pieces.startX(piece), pieces.startY(piece));
    }
  }

  private void addStart(int piece, int hash) {
    int slot = slotOf(hash, pieces.startX(piece), pieces.startY(piece));
    if (table[slot] == 0) {
      table[slot] = (hash & ~mask) | (piece + 1);
      starts[piece] = piece;
      siblings[piece] = NONE;
    } else {
      int vertex = vertexIn(slot);
      starts[piece] = vertex;
      siblings[piece] = siblings[vertex];
      siblings[vertex] = piece;
    }
  }

  /** Pieces of one chain stand in a row, so a neighbour often spares a look in the table. */
  private void findEnds(int from, int to) {
    for (int piece = from; piece < to; piece++) {
      double x = pieces.endX(piece);
      double y = pieces.endY(piece);
      if (piece + 1 < starts.length && startsAt(piece + 1, x, y)) {
        ends[piece] = starts[piece + 1];
      } else if (piece > 0 && startsAt(piece - 1, x, y)) {
        ends[piece] = starts[piece - 1];
      } else {
        ends[piece] = vertexIn(slotOf((int) Point.hash(x, y), x, y));
      }
    }
  }

  private int slotOf(int hash, double x, double y) {
    int slot = hash & mask;
    while (table[slot] != 0
        && (((table[slot] ^ hash) & ~mask) != 0 || !startsAt(vertexIn(slot), x, y))) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private int vertexIn(int slot) {
    return (table[slot] & mask) - 1;
  }

  private boolean startsAt(int piece, double x, double y) {
    return pieces.startX(piece) == x && pieces.startY(piece) == y;
  }
}
