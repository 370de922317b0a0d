package org.vereda.planar.delaunay;

import org.vereda.Progress;
import org.vereda.planar.predicates.Discs;

/**
 * Triangulates by inserting one vertex at a time, in expected O(n log n) for any input.
 *
 * <p>Vertices go in by random rounds of growing size, each along a Hilbert curve (Amenta, Choi and
 * Rote). The randomness keeps the expected number of changes linear. The curve nearly always keeps
 * the {@link Walk} from one vertex to the next short, but nothing guarantees that. So the walks
 * have a budget, and if they spend it the work starts again with {@link ConflictLists}.
 */
public final class Delaunay {
  private static final int ROUNDS = 16;

  private Delaunay() {}

  /**
   * The Delaunay triangulation, in which vertex i is point i. Of equal points only the first is in
   * any triangle. If all the points lie on one line there are no triangles.
   */
  public static Mesh of(double[] x, double[] y, Progress progress) {
    return ofCircles(new Discs(x, y, new double[x.length]), SpatialOrder.of(x, y), progress);
  }

  /**
   * The same for circles, each weighted by its squared radius. A circle with no power cell is in no
   * triangle. One whose cell has shrunk to a point or a segment may or may not be.
   *
   * @param spatialOrder the circles in an order such as {@link SpatialOrder} gives
   */
  public static Mesh ofCircles(Discs discs, int[] spatialOrder, Progress progress) {
    int[] order = insertionOrder(discs, spatialOrder);
    return Walk.triangulate(discs, order, progress.part(0, 0.9))
        .orElseGet(() -> ConflictLists.triangulate(discs, order, progress.part(0.9, 1)));
  }

  static int[] insertionOrder(Discs discs, int[] spatialOrder) {
    byte[] rounds = new byte[discs.size()];
    int[] starts = new int[ROUNDS + 1];
    for (int i = 0; i < discs.size(); i++) {
      // Drawn from the circle itself, so that equal ones share a round and keep their order.
      long random = scramble(scramble(scramble(1, discs.x(i)), discs.y(i)), discs.radius(i));
      rounds[i] = (byte) Math.max(0, ROUNDS - 1 - Long.numberOfLeadingZeros(random) / 2);
      starts[rounds[i] + 1]++;
    }
    for (int round = 0; round < ROUNDS; round++) {
      starts[round + 1] += starts[round];
    }
    int[] order = new int[discs.size()];
    for (int vertex : spatialOrder) {
      order[starts[rounds[vertex]]++] = vertex;
    }
    return order;
  }

  private static long scramble(long seed, double value) {
    long bits = seed + Double.doubleToLongBits(value + 0.0);
    bits = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
    return (bits ^ (bits >>> 29)) * 0x9E3779B97F4A7C15L;
  }
}
