package org.vereda.terrain.grid;

import static java.util.Objects.requireNonNull;
import static org.vereda.terrain.grid.GridLayout.KNOWN;
import static org.vereda.terrain.grid.GridLayout.NODES;
import static org.vereda.terrain.grid.GridLayout.PLANE;
import static org.vereda.terrain.grid.GridLayout.SIDE;
import static org.vereda.terrain.grid.GridLayout.STAMP;
import static org.vereda.terrain.grid.GridLayout.STRIDE;
import static org.vereda.terrain.grid.GridLayout.UNKNOWN;
import static org.vereda.terrain.grid.Orientation.CLOSED;
import static org.vereda.terrain.grid.Orientation.FIRST;
import static org.vereda.terrain.grid.Orientation.RISE_X;
import static org.vereda.terrain.grid.Orientation.RISE_Y;
import static org.vereda.terrain.grid.Orientation.SECOND;
import static org.vereda.terrain.grid.Orientation.TRIANGLE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vereda.GroundScale;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Friction;

/** Spreads a front over one block at a time. Each thread needs its own. */
public final class GridKernel {
  /** A fall in a label that wakes its neighbours, as a share of the block's cheapest level step. */
  private static final double THRESHOLD = 0.008;

  /** What a search within an interval may leave, as a share of the same. */
  private static final double PRECISION = 0.0015;

  /** No round trip on foot is below this share of a tangent to its cost. */
  private static final float TRUST = 0.7f;

  private static final int MOST_TRIES = 4;

  private static final int[] TRANSPOSED_PLANE = {1, 0, 2, 3};

  private final Lanes lanes;
  private final Orientation[] orientations = {new Orientation(), new Orientation()};
  private @Nullable GridModel model;
  private int clock;

  /** A kernel on the Vector API if that is wanted and the JVM has it, and else a scalar one. */
  public GridKernel(boolean vectors) {
    lanes = vectors ? VectorSupport.quickest() : new ScalarLanes();
  }

  /**
   * Turns to a block.
   *
   * @param heights of the vertices, row by row from the north-west; NaN where there is none
   * @param frictions of the north-east and then the south-west triangle of each square
   * @param halfSquare metres for half a square to the east, as x, and to the south, as y
   */
  public void load(
      GridModel newModel, double[] heights, double[] frictions, GroundScale.Local halfSquare) {
    model = newModel;
    double xx = square(halfSquare.length(1, 0));
    double yy = square(halfSquare.length(0, 1));
    double xy =
        halfSquare.eastPerX() * halfSquare.eastPerY()
            + halfSquare.northPerX() * halfSquare.northPerY();
    for (int turned = 0; turned < 2; turned++) {
      orientations[turned].xx = (float) (turned == 0 ? xx : yy);
      orientations[turned].yy = (float) (turned == 0 ? yy : xx);
      orientations[turned].xy = (float) xy;
      Arrays.fill(orientations[turned].priced, 0);
    }
    double perArea = 1 / (xx * yy - xy * xy);
    boolean needsSlope = newModel.family == CostModel.Family.FORCE;
    double cheapest = Double.POSITIVE_INFINITY;
    float[] straight = orientations[0].faces;
    float[] turned = orientations[1].faces;
    for (int row = 0, face = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        int corner = row * STRIDE + column;
        for (int triangle = 0; triangle < 2; triangle++, face++) {
          double apex = heights[triangle == 0 ? corner + 1 : corner + STRIDE];
          double there = (apex - heights[corner]) / 2;
          double onward = (heights[corner + STRIDE + 1] - apex) / 2;
          boolean open = frictions[face] != Friction.BARRIER && !Double.isNaN(there + onward);
          double x = !open ? 0 : triangle == 0 ? there : onward;
          double y = !open ? 0 : triangle == 0 ? onward : there;
          double friction = open ? frictions[face] : 1;
          double cosSquared =
              needsSlope ? 1 / (1 + (yy * x * x - 2 * xy * x * y + xx * y * y) * perArea) : 1;
          int at = triangle * TRIANGLE + row * SIDE + column;
          int across = (1 - triangle) * TRIANGLE + column * SIDE + row;
          straight[at + RISE_X] = turned[across + RISE_Y] = (float) x;
          straight[at + RISE_Y] = turned[across + RISE_X] = (float) y;
          straight[at + FIRST] = turned[across + FIRST] = newModel.first(friction, cosSquared);
          straight[at + SECOND] = turned[across + SECOND] = newModel.second(friction, cosSquared);
          straight[at + CLOSED] = turned[across + CLOSED] = open ? 0 : UNKNOWN;
          cheapest =
              open && friction != 0 && newModel.leastCost(friction) < cheapest
                  ? newModel.leastCost(friction)
                  : cheapest;
        }
      }
    }
    double step =
        (cheapest < KNOWN ? cheapest : newModel.leastCost(0)) * Math.sqrt(Math.min(xx, yy));

    lanes.trust = newModel.model().isConvex() ? 1 : TRUST;
    lanes.threshold = (float) (THRESHOLD * step);
    lanes.precision = (float) (PRECISION * step);
  }

  /** The least fall in a label of the loaded block that is worth waking a block for. */
  public double threshold() {
    return SIDE / 2.0 * lanes.threshold;
  }

  /**
   * The labels, laid out as {@link GridLayout} says: to be filled before a solve, and read after.
   */
  public float[] labels() {
    return orientations[0].labels;
  }

  /** Spreads from some nodes whose labels have just fallen, until nothing falls any more. */
  public void solve(IntList lowered) {

    clock = 1;
    for (Orientation orientation : orientations) {
      Arrays.fill(orientation.ranAt[0], 0);
      Arrays.fill(orientation.ranAt[1], 0);
      Arrays.fill(orientation.changedAt, 0);
    }
    Arrays.fill(labels(), STAMP, STAMP + NODES, 0);
    Arrays.fill(orientations[0].written, true);
    int first = lowered.get(0);
    int[] bySide = new int[4];
    for (int i = 0; i < lowered.size(); i++) {
      int x = GridLayout.x(lowered.get(i));
      int y = GridLayout.y(lowered.get(i));
      orientations[0].changedAt[GridLayout.row(lowered.get(i))] = clock;
      labels()[lowered.get(i) + STAMP] = (float) clock;
      bySide[Math.abs(y - SIDE) >= Math.abs(x - SIDE) ? (y < SIDE ? 0 : 1) : (x < SIDE ? 2 : 3)]++;
      first = labels()[lowered.get(i)] < labels()[first] ? lowered.get(i) : first;
    }
    // Start away from the side that brought the most, and turn away from the cheapest entry.
    int direction = 0;
    for (int side = 1; side < 4; side++) {
      direction = bySide[side] > bySide[direction] ? side : direction;
    }
    int aside =
        direction < 2 ? (GridLayout.x(first) < SIDE ? 2 : 3) : (GridLayout.y(first) < SIDE ? 0 : 1);
    sweepUntilQuiet(new int[] {direction, aside, aside ^ 1, direction ^ 1});
  }

  /** Directions are south, north, east and west. */
  private void sweepUntilQuiet(int[] directions) {
    int current = 0;
    for (int turn = 0, quiet = 0; quiet < 4; turn++) {
      int direction = directions[turn % 4];
      if (direction / 2 != current) {
        transpose(orientations[current], orientations[1 - current]);
        current = 1 - current;
      }
      quiet = sweep(orientations[current], direction % 2) ? 1 : quiet + 1;
    }
    transpose(orientations[1], orientations[0]);
  }

  /** Runs each update on each row where what it reads has changed. Returns whether more did. */
  private boolean sweep(Orientation block, int sense) {
    Update[] updates = Update.SWEEPS[sense];
    int[] ranAt = block.ranAt[sense];
    int[] changedAt = block.changedAt;
    boolean any = false;

    for (int step = 0, slot = 0; step < SIDE; step++) {
      int row = sense == 0 ? step : SIDE - 1 - step;
      for (int i = 0; i < updates.length; i++, slot++) {
        Update update = updates[i];
        int since = ranAt[slot];
        if (Math.max(changedAt[update.middleRow + row], changedAt[update.endRow + row]) > since) {
          ranAt[slot] = clock;
          if (run(block, update, row, since)) {
            changedAt[update.targetRow + row] = clock;
            any = true;
          }
        }
      }
    }
    return any;
  }

  private boolean run(Orientation block, Update update, int row, int since) {
    int fromMiddle = prices(block, update.triangle, update.middleHeading, row);
    int passed =
        lanes.screen(block.labels, update, row * STRIDE, block.prices, fromMiddle, (float) since);
    if (passed == 0) {
      return false;
    }
    int face = update.triangle * TRIANGLE + row * SIDE;
    int fromEnd = prices(block, update.triangle, update.endHeading, row);
    int along = prices(block, update.triangle, update.alongHeading, row);
    lanes.now = (float) ++clock;
    lanes.changed = false;
    block.written[update.targetRow + row] = true;

    int searching =
        lanes.tryEnds(
            block.labels, update, row * STRIDE, block.prices, fromMiddle, fromEnd, along, passed);
    if (searching != 0) {
      lanes.firstShares(searching);
    }
    for (int tries = 0; searching != 0 && tries < MOST_TRIES; tries++) {

      lanes.measure(
          requireNonNull(model),
          block,
          face,
          update.stepX,
          update.stepY,
          update.alongX,
          update.alongY,
          searching);
      lanes.price(model, block.faces, face, searching);
      searching = lanes.tryShares(block.labels, update, row * STRIDE, block.faces, face, searching);
    }
    return lanes.changed;
  }

  /** Where the prices of one heading on one row of triangles lie. They are found on first use. */
  private int prices(Orientation block, int triangle, int heading, int row) {
    int kind = triangle * Update.HEADINGS.length + heading;
    int at = (row * block.priced.length + kind) * Orientation.PRICES;
    if ((block.priced[kind] >> row & 1) == 0) {
      block.priced[kind] |= 1 << row;
      int face = triangle * TRIANGLE + row * SIDE;
      int[] step = Update.HEADINGS[heading];
      lanes.measure(requireNonNull(model), block, face, step[0], step[1], 0, 0, Lanes.ALL);
      lanes.price(model, block.faces, face, Lanes.ALL);
      lanes.quote(block.faces, face, block.prices, at, Lanes.ALL);
    }
    return at;
  }

  /** Brings one orientation up to date with the rows that have been written to in the other. */
  private static void transpose(Orientation from, Orientation to) {
    float[] source = from.labels;
    float[] copy = to.labels;
    int[] changedAt = to.changedAt;
    for (int row = 0; row < from.written.length; row++) {
      if (from.written[row]) {
        from.written[row] = false;
        int other = TRANSPOSED_PLANE[row / STRIDE];
        int at = other * PLANE + row % STRIDE;
        for (int column = 0, origin = row * STRIDE;
            column < STRIDE;
            column++, origin++, at += STRIDE) {
          copy[at] = source[origin];
          copy[at + NODES] = source[origin + NODES];
          copy[at + STAMP] = source[origin + STAMP];
          changedAt[other * STRIDE + column] =
              Math.max(changedAt[other * STRIDE + column], (int) source[origin + STAMP]);
        }
      }
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
