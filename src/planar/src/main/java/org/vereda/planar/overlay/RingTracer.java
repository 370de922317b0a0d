package org.vereda.planar.overlay;

import static org.vereda.planar.predicates.Predicates.orientation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Point;
import org.vereda.planar.noding.Segments;

/**
 * Links the pieces of a noded boundary into rings that do not touch themselves.
 *
 * <p>Taking the sharpest left turn at every vertex goes round one connected part of the interior.
 * Where that way comes back to a vertex, the loop just made is a ring of its own. So each part gets
 * one shell, and holes that touch it or each other at single points, as the OGC rules want.
 */
final class RingTracer {
  private static final int NONE = -1;

  private final Segments pieces;

  /** An open hash table with one piece for each vertex, which stands for that vertex. */
  private final int[] table;

  /** By piece: another piece from the same vertex, so that all of them form a list. */
  private final int[] siblings;

  private RingTracer(Segments pieces) {
    this.pieces = pieces;
    table = new int[4 * Integer.highestOneBit(pieces.size() + 1)];
    siblings = new int[pieces.size()];
    Arrays.fill(table, NONE);
    for (int piece = 0; piece < pieces.size(); piece++) {
      int slot = slotOf(pieces.startX(piece), pieces.startY(piece));
      siblings[piece] = table[slot];
      table[slot] = piece;
    }
  }

  /** The pieces must meet only at their ends, and have the region on their left only. */
  static List<Ring> trace(Segments pieces, Progress progress) {
    return new RingTracer(pieces).rings(progress);
  }

  private int slotOf(double x, double y) {
    int mask = table.length - 1;
    int slot = (int) Point.hash(x, y) & mask;
    while (table[slot] != NONE
        && (pieces.startX(table[slot]) != x || pieces.startY(table[slot]) != y)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private List<Ring> rings(Progress progress) {
    int[] arrivals = new int[pieces.size()];
    Arrays.setAll(arrivals, piece -> table[slotOf(pieces.endX(piece), pieces.endY(piece))]);
    List<Ring> rings = new ArrayList<>();
    boolean[] used = new boolean[pieces.size()];
    // By vertex: how long the path was on leaving it, or 0 if it is not on the path.
    int[] departures = new int[pieces.size()];
    IntList path = new IntList();
    for (int first = 0, done = 0; first < pieces.size(); first++) {
      if (used[first]) {
        continue;
      }
      int vertex = table[slotOf(pieces.startX(first), pieces.startY(first))];
      for (int piece = first; !used[piece]; piece = leftmostTurn(piece, vertex)) {
        if (done++ % 65536 == 0) {
          progress.report((double) done / pieces.size());
        }
        used[piece] = true;
        path.add(piece);
        departures[vertex] = path.size();
        vertex = arrivals[piece];
        if (departures[vertex] > 0) {
          int from = departures[vertex] - 1;
          rings.add(Ring.of(pieces, path, from));
          while (path.size() > from) {
            departures[arrivals[path.removeLast()]] = 0;
          }
        }
      }
    }
    return rings;
  }

  /** Of the pieces that leave a vertex, the first one clockwise from the way back. */
  private int leftmostTurn(int arriving, int vertex) {
    int best = vertex;
    for (int piece = siblings[vertex]; piece != NONE; piece = siblings[piece]) {
      int turn = turn(arriving, piece);
      int bestTurn = turn(arriving, best);
      if (turn == bestTurn ? turn(best, piece) > 0 : turn > bestTurn) {
        best = piece;
      }
    }
    return best;
  }

  /** Returns 1 if the end of the other piece is left of the first, -1 if right, and else 0. */
  private int turn(int piece, int other) {
    return orientation(
        pieces.startX(piece),
        pieces.startY(piece),
        pieces.endX(piece),
        pieces.endY(piece),
        pieces.endX(other),
        pieces.endY(other));
  }
}
