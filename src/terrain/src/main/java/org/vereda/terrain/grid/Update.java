package org.vereda.terrain.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One way to lower a node of a triangle: from the interval between the middle of an edge and one of
 * its ends. Nodes are those of the first square of the first row, and vectors are in half squares.
 */
final class Update {
  /** The nodes round the north-east and the south-west triangle: corners, with middles between. */
  private static final int[][][] TRIANGLES = {
    {{0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 2}, {1, 1}},
    {{0, 0}, {0, 1}, {0, 2}, {1, 2}, {2, 2}, {1, 1}}
  };

  /** Every step between two nodes of a triangle is a multiple of one of these. */
  static final int[][] HEADINGS = {
    {1, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 1}, {-1, 1}, {-1, 0}, {-2, -1}, {-1, -1}, {-1, -2}, {0, -1},
    {1, -1}
  };

  /**
   * The updates that lead mainly south, and north, each after those that it reads. The cut from
   * north-west to south-east survives transposing, so they also serve for east and west.
   */
  static final Update[][] SWEEPS = {sweep(1), sweep(-1)};

  final int triangle;
  final int target;
  final int middle;
  final int end;

  /** The rows that those nodes are in. */
  final int targetRow;

  final int middleRow;
  final int endRow;

  /** The step from the middle to the target. */
  final float stepX;

  final float stepY;

  /** From the middle to the end. It is no interval, but 0, where the target is on the same edge. */
  final float alongX;

  final float alongY;

  /** 1 if the interval runs the way that the middle's derivative is taken, else -1. */
  final float sense;

  /** The edge along which the target's derivative is taken. */
  final float edgeX;

  final float edgeY;

  final int middleHeading;
  final int endHeading;
  final int alongHeading;

  /** How many times its heading the step from the end is. */
  final float endSteps;

  private final int order;

  private Update(int triangle, int[] to, int[] from, int[] near) {
    this.triangle = triangle;
    target = GridLayout.node(to[0], to[1]);
    middle = GridLayout.node(from[0], from[1]);
    end = GridLayout.node(near[0], near[1]);

    targetRow = GridLayout.row(target);
    middleRow = GridLayout.row(middle);
    endRow = GridLayout.row(end);
    stepX = to[0] - from[0];
    stepY = to[1] - from[1];
    alongX = near[0] - from[0];
    alongY = near[1] - from[1];
    sense = alongX + alongY > 0 ? 1 : -1;
    edgeX = to[0] & 1;
    edgeY = to[1] & 1;
    int dx = to[0] - near[0];
    int dy = to[1] - near[1];
    int steps = dx % 2 == 0 && dy % 2 == 0 ? 2 : 1;
    middleHeading = heading(to[0] - from[0], to[1] - from[1]);
    endHeading = heading(dx / steps, dy / steps);
    alongHeading =
        Arrays.equals(near, from) ? middleHeading : heading(near[0] - from[0], near[1] - from[1]);
    endSteps = steps;
    order = 100 * to[1] + 10 * (from[1] + near[1]) + triangle;
  }

  private static Update[] sweep(int sense) {
    List<Update> updates = new ArrayList<>();
    for (int triangle = 0; triangle < 2; triangle++) {
      int[][] ring = TRIANGLES[triangle];
      for (int middle = 1; middle < 6; middle += 2) {
        for (int turn = 1; turn < 6; turn += 4) {
          int[] near = ring[(middle + turn) % 6];

          updates.add(new Update(triangle, near, ring[middle], ring[middle]));
          for (int across = 2; across <= 4; across++) {
            updates.add(new Update(triangle, ring[(middle + across) % 6], ring[middle], near));
          }
        }
      }
    }
    return updates.stream()
        .filter(it -> sense * (2 * it.stepY - it.alongY) >= Math.abs(2 * it.stepX - it.alongX))
        .sorted(Comparator.comparingInt(it -> sense * it.order))
        .toArray(Update[]::new);
  }

  private static int heading(int dx, int dy) {
    return IntStream.range(0, HEADINGS.length)
        .filter(i -> HEADINGS[i][0] == dx && HEADINGS[i][1] == dy)
        .findFirst()
        .orElseThrow();
  }
}
