package org.vereda.planar.overlay;

import static org.vereda.planar.predicates.Predicates.orientation;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.Progress;
import org.vereda.planar.collect.IndexSort;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Point;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.tiles.Parallel;

/**
 * Links the pieces of a noded boundary into rings that do not touch themselves.
 *
 * <p>Taking the sharpest left turn at every vertex goes round one connected part of the interior.
 * Where that way comes back to a vertex, the loop just made is a ring of its own. So each part gets
 * one shell, and holes that touch it or each other at single points, as the OGC rules want.
 */
final class RingTracer {
  private static final int RINGS_PER_TASK = 4096;
  private static final int PIECES_PER_TASK = 1 << 16;
  private static final int WALKED = -1;
  private static final int FEW_SPOKES = 8;

  private final Segments pieces;
  private final Junctions junctions;

  /** For each vertex that many pieces leave: those pieces, anticlockwise. */
  private final Map<Integer, int[]> hubs = new ConcurrentHashMap<>();

  /** The pieces of all rings, one ring after another, and where each ring starts among them. */
  private final IntList traced;

  private final IntList ringStarts = new IntList();

  private RingTracer(Segments pieces) {
    this.pieces = pieces;
    junctions = Junctions.of(pieces);
    traced = new IntList(pieces.size());
  }

  /** The pieces must meet only at their ends, and have the region on their left only. */
  static TracedRing[] trace(Segments pieces, GeometryFactory factory, Progress progress) {
    RingTracer tracer = new RingTracer(pieces);
    tracer.walk(progress.part(0, 0.5));
    return tracer.rings(factory, progress.part(0.5, 1));
  }

  private void walk(Progress progress) {
    // By piece: the one that follows it, until it has been walked.
    int[] next = new int[pieces.size()];
    Parallel.inBatches(
        next.length,
        PIECES_PER_TASK,
        (from, to) -> {
          for (int piece = from; piece < to; piece++) {
            next[piece] = leftmostTurn(piece);
          }
        });
    // By vertex: how long the path was on leaving it, or 0 if it is not on the path.
    int[] departures = new int[pieces.size()];
    IntList path = new IntList();
    for (int first = 0, done = 0; first < pieces.size(); first++) {
      for (int piece = first; next[piece] != WALKED; ) {
        if (done++ % 65536 == 0) {
          progress.report((double) done / pieces.size());
        }
        path.add(piece);
        departures[junctions.start(piece)] = path.size();
        int loopStart = departures[junctions.start(next[piece])] - 1;
        if (loopStart >= 0) {
          ringStarts.add(traced.size());
          for (int step = loopStart; step < path.size(); step++) {
            traced.add(path.get(step));
          }
          while (path.size() > loopStart) {
            departures[junctions.start(path.removeLast())] = 0;
          }
        }
        int following = next[piece];
        next[piece] = WALKED;
        piece = following;
      }
    }
    ringStarts.add(traced.size());
  }

  private TracedRing[] rings(GeometryFactory factory, Progress progress) {
    TracedRing[] rings = new TracedRing[ringStarts.size() - 1];
    Parallel.inBatches(
        rings.length,
        RINGS_PER_TASK,
        (from, to) -> {
          progress.report((double) to / rings.length);
          for (int i = from; i < to; i++) {
            rings[i] =
                TracedRing.of(pieces, traced, ringStarts.get(i), ringStarts.get(i + 1), factory);
          }
        });
    return rings;
  }

  /** Of the pieces that go on from one, the first one clockwise from the way back. */
  private int leftmostTurn(int arriving) {
    int best = junctions.end(arriving);
    for (int piece = junctions.sibling(best), tried = 0;
        piece != Junctions.NONE;
        piece = junctions.sibling(piece)) {
      if (++tried == FEW_SPOKES) {
        return leftmostTurnAtHub(arriving);
      }
      int turn = turn(arriving, piece);
      int bestTurn = turn(arriving, best);
      if (turn == bestTurn ? turn(best, piece) > 0 : turn > bestTurn) {
        best = piece;
      }
    }
    return best;
  }

  private int leftmostTurnAtHub(int arriving) {
    int[] spokes = hubs.computeIfAbsent(junctions.end(arriving), this::spokes);
    int low = 0;
    for (int high = spokes.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (compareDirection(spokes[middle], pieces.startX(arriving), pieces.startY(arriving)) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return spokes[(low == 0 ? spokes.length : low) - 1];
  }

  private int[] spokes(int vertex) {
    IntList all = new IntList();
    for (int piece = vertex; piece != Junctions.NONE; piece = junctions.sibling(piece)) {
      all.add(piece);
    }
    int[] order =
        IndexSort.order(
            all.size(),
            (a, b) ->
                compareDirection(all.get(a), pieces.endX(all.get(b)), pieces.endY(all.get(b))));
    return Arrays.stream(order).map(all::get).toArray();
  }

  private int compareDirection(int piece, double x, double y) {
    return Point.compareAround(
        pieces.startX(piece), pieces.startY(piece), pieces.endX(piece), pieces.endY(piece), x, y);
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
