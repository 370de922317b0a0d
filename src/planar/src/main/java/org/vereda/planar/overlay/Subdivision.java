package org.vereda.planar.overlay;

import static org.vereda.planar.predicates.Predicates.orientation;

import java.util.Arrays;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntConsumer;
import org.vereda.Progress;
import org.vereda.planar.collect.IndexSort;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Point;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.BoxIndex;
import org.vereda.planar.tiles.Parallel;

/**
 * The faces into which noded segments cut the plane, as a half-edge structure. Half-edge 2s runs
 * along segment s, and 2s + 1 back. Of equal segments the first stands for all.
 *
 * <p>A face has one cycle of half-edges around it, and one around each island in it. It goes by the
 * number of the former, and lies on the left of them all.
 */
final class Subdivision {
  static final int NONE = -1;

  /** The face around everything, which has no half-edges of its own. */
  static final int OUTSIDE = 0;

  private static final int PER_TASK = 4096;

  // By half-edge: the one that stands for it, the next equal one, and the next in its cycle.
  private final int[] leaders;
  private final int[] equals;
  private final int[] nexts;
  private final int[] cycles;

  /** By cycle: one of its half-edges, and its face. */
  private final IntList cycleStarts = new IntList();

  private final int[] faces;

  /** The cycle around the outside of each connected part, from left to right. */
  private final int[] islands;

  /** A half-edge has the number of the tip that it starts at. */
  private final Segments segments;

  private final BoxIndex index;

  Subdivision(Segments segments, Progress progress) {
    this.segments = segments;
    leaders = new int[2 * segments.size()];
    equals = new int[leaders.length];
    nexts = new int[leaders.length];
    cycles = new int[leaders.length];
    ForkJoinTask<BoxIndex> indexing = ForkJoinTask.adapt(segments::index).fork();
    Junctions junctions = Junctions.ofHalfEdges(segments);
    Parallel.inBatches(
        leaders.length,
        PER_TASK,
        (from, to) -> {
          progress.report(0.5 * to / leaders.length);
          IntList leaving = new IntList();
          for (int half = from; half < to; half++) {
            if (junctions.start(half) == half) {
              link(half, junctions, leaving);
            }
          }
        });
    IntList corners = traceCycles();
    index = indexing.join();
    faces = new int[cycleStarts.size()];
    Arrays.setAll(faces, cycle -> cycle);
    islands = placeIslands(corners, progress.part(0.5, 1));
  }

  int cycleCount() {
    return faces.length;
  }

  int[] islands() {
    return islands;
  }

  int faceOfCycle(int cycle) {
    return faces[cycle];
  }

  int cycle(int half) {
    return cycles[leaders[half]];
  }

  /** The face on the left. */
  int face(int half) {
    return faces[cycle(half)];
  }

  /** The next half-edge with the same start and end, in the order of the segments, or NONE. */
  int nextEqual(int half) {
    return equals[half];
  }

  void forEachInCycle(int cycle, IntConsumer action) {
    if (cycle != OUTSIDE) {
      int first = cycleStarts.get(cycle);
      int half = first;
      do {
        action.accept(half);
        half = nexts[half];
      } while (half != first);
    }
  }

  Segments select(IntList halves) {
    Segments selected = new Segments(halves.size());
    for (int i = 0; i < halves.size(); i++) {
      int half = halves.get(i);
      selected.add(segments.x(half), segments.y(half), segments.x(half ^ 1), segments.y(half ^ 1));
    }
    return selected;
  }

  /** Hands over the face that a point is in, or all that it is on the boundary of. */
  void forEachFaceAt(double x, double y, IntConsumer action) {
    boolean[] onEdge = {false};
    index.forEach(
        new Box(x, y, x, y),
        segment -> {
          if (side(2 * segment, x, y) == 0) {
            onEdge[0] = true;
            action.accept(face(2 * segment));
            action.accept(face(2 * segment + 1));
          }
        });
    if (!onEdge[0]) {
      int below = edgeBelow(x, y);
      action.accept(below == NONE ? OUTSIDE : face(below));
    }
  }

  /** Sorts the half-edges that leave a vertex, and joins each arriving one to its leftmost turn. */
  private void link(int vertex, Junctions junctions, IntList leaving) {
    leaving.clear();
    for (int half = vertex; half != Junctions.NONE; half = junctions.sibling(half)) {
      leaving.add(half);
    }
    int[] order =
        IndexSort.order(
            leaving.size(),
            (i, j) -> {
              int a = leaving.get(i);
              int b = leaving.get(j);
              return junctions.start(a ^ 1) == junctions.start(b ^ 1)
                  ? a - b
                  : Point.compareAround(
                      segments.x(a),
                      segments.y(a),
                      segments.x(a ^ 1),
                      segments.y(a ^ 1),
                      segments.x(b ^ 1),
                      segments.y(b ^ 1));
            });
    int first = leaving.get(order[0]);
    int leader = first;
    int previous = NONE;
    for (int place : order) {
      int half = leaving.get(place);
      if (junctions.start(half ^ 1) != junctions.start(leader ^ 1)) {
        nexts[half ^ 1] = leader;
        leader = half;
      } else if (previous != NONE) {
        equals[previous] = half;
      }
      leaders[half] = leader;
      equals[half] = NONE;
      previous = half;
    }
    nexts[first ^ 1] = leader;
  }

  /**
   * Numbers the cycles. Returns, for each around an island, a half-edge from its leftmost point.
   */
  private IntList traceCycles() {
    IntList corners = new IntList();
    cycleStarts.add(NONE);
    for (int first = 0; first < leaders.length; first++) {
      if (leaders[first] != first || cycles[first] != OUTSIDE) {
        continue;
      }
      int leftmost = NONE;
      boolean open = false;
      for (int arriving = first; cycles[arriving] == OUTSIDE; arriving = nexts[arriving]) {
        cycles[arriving] = cycleStarts.size();
        int half = nexts[arriving];
        int order = leftmost == NONE ? -1 : compareStarts(half, leftmost);
        if (order <= 0) {
          // Only around an island does the face take in what is left of the leftmost point.
          open =
              (order == 0 && open)
                  || side(arriving, segments.x(half ^ 1), segments.y(half ^ 1)) <= 0;
          leftmost = half;
        }
      }
      cycleStarts.add(first);
      if (open) {
        corners.add(leftmost);
      }
    }
    return corners;
  }

  /** The edge below an island's leftmost point belongs to a part that starts further left. */
  private int[] placeIslands(IntList corners, Progress progress) {
    int[] below = new int[corners.size()];
    Parallel.inBatches(
        below.length,
        PER_TASK / 4,
        (from, to) -> {
          progress.report((double) to / below.length);
          for (int i = from; i < to; i++) {
            int half = corners.get(i);
            below[i] = edgeBelow(segments.x(half), segments.y(half));
          }
        });
    double[] lefts = new double[below.length];
    Arrays.setAll(lefts, i -> segments.x(corners.get(i)));
    int[] order =
        IndexSort.order(
            lefts, below.length, (a, b) -> compareStarts(corners.get(a), corners.get(b)));
    for (int i = 0; i < order.length; i++) {
      int island = cycles[corners.get(order[i])];
      faces[island] = below[order[i]] == NONE ? OUTSIDE : face(below[order[i]]);
      order[i] = island;
    }
    return order;
  }

  /** The nearest half-edge that passes under a point from left to right, or NONE. */
  private int edgeBelow(double x, double y) {
    int[] nearest = {NONE};
    index.forEachBelow(
        x,
        y,
        segment -> {
          int weight = segments.weightUnder(segment, x, y);
          if (weight == 0) {
            return Double.NEGATIVE_INFINITY;
          }
          int half = weight > 0 ? 2 * segment : 2 * segment + 1;
          if (nearest[0] == NONE || isAbove(half, nearest[0])) {
            nearest[0] = half;
          }
          return Math.min(segments.startY(segment), segments.endY(segment));
        });
    return nearest[0];
  }

  /** For two half-edges that run to the right, do not cross and have some x in common. */
  private boolean isAbove(int half, int other) {
    int order = compareStarts(half, other);
    if (order < 0) {
      return side(half, segments.x(other), segments.y(other)) < 0;
    }
    int end = order == 0 ? half ^ 1 : half;
    return side(other, segments.x(end), segments.y(end)) > 0;
  }

  private int compareStarts(int half, int other) {
    return Point.compare(segments.x(half), segments.y(half), segments.x(other), segments.y(other));
  }

  private int side(int half, double x, double y) {
    return orientation(
        segments.x(half), segments.y(half), segments.x(half ^ 1), segments.y(half ^ 1), x, y);
  }
}
