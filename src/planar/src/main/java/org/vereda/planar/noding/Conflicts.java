package org.vereda.planar.noding;

import static org.vereda.planar.predicates.Predicates.orientation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import org.vereda.Progress;
import org.vereda.planar.tiles.BoxPairs;
import org.vereda.planar.tiles.ObliqueCuts;
import org.vereda.planar.tiles.Parallel;
import org.vereda.planar.tiles.Tile.Halves;

/** The places where segments cross, or come too near each other without sharing an end. */
final class Conflicts {
  /** A point that a segment must be led through. */
  record Detour(int segment, Point point) {}

  /** Two ends that are too near each other, the lesser first. */
  record ClosePair(Point first, Point second) {}

  /**
   * Ends stay this many radii apart. Above the root of 2, leading a segment through an end within
   * one radius of it gives two shorter segments, so that this cannot go on for ever.
   */
  private static final double SPACING = 1.5;

  private static final int METER_STEP = 4096;
  private static final int SEGMENTS_PER_TASK = 4096;

  /** A tile of so many segments is not halved, if each is near only a few others. */
  private static final int SPARSE_TILE = 320;

  private static final int SPARSE_PAIRS_PER_SEGMENT = 8;

  final List<Detour> detours = new ArrayList<>();
  final Set<ClosePair> closePairs = new HashSet<>();

  /** Whether two segments have the same ends, which is no conflict. */
  boolean hasRepeats;

  private final Segments segments;
  private final BitSet suspects;
  private final double radius;
  private final SnapGrid grid;
  private final Progress progress;
  private final IntConsumer meter;
  private final Crossing crossing = new Crossing();
  private final BoxPairs pairs = new BoxPairs();

  /** Lengths are squared in radii, where they neither overflow nor underflow. */
  private final double perRadius;

  private double[] bounds = new double[0];
  private long pairsSinceReport;

  private Conflicts(
      Segments segments,
      BitSet suspects,
      double radius,
      SnapGrid grid,
      Progress progress,
      IntConsumer meter) {
    this.meter = meter;
    this.segments = segments;
    this.suspects = suspects;
    this.radius = radius;
    this.grid = grid;
    this.progress = progress;
    perRadius = 1 / radius;
  }

  /** Finds the conflicts that involve a suspect. Some may be listed more than once. */
  static Conflicts among(
      Segments segments,
      BitSet suspects,
      double radius,
      SnapGrid grid,
      Progress progress,
      IntConsumer meter) {
    Conflicts conflicts = new Conflicts(segments, suspects, radius, grid, progress, meter);
    conflicts.search(SegmentTile.around(segments, conflicts.reach()));
    return conflicts;
  }

  boolean isEmpty() {
    return detours.isEmpty() && closePairs.isEmpty();
  }

  /** The spacing, and enough more to make up for rounding. */
  private double reach() {
    return 2 * radius;
  }

  private void search(SegmentTile tile) {
    if (!tile.holdsAny(suspects) || (tile.size() <= SPARSE_TILE && trySparse(tile))) {
      return;
    }
    Halves<SegmentTile> halves = tile.halves();
    if (halves == null) {
      search(tile.lines(), tile);
    } else if (halves.areLarge() && tile.size() > SEGMENTS_PER_TASK) {
      progress.report(tile.progress(0));
      Conflicts other = new Conflicts(segments, suspects, radius, grid, progress, meter);
      Parallel.both(() -> search(halves.low()), () -> other.search(halves.high()));
      detours.addAll(other.detours);
      closePairs.addAll(other.closePairs);
      hasRepeats |= other.hasRepeats;
    } else {
      search(halves.low());
      search(halves.high());
    }
  }

  private void search(SegmentGroup group, SegmentTile tile) {
    ObliqueCuts.Cut cut = tile.isOblique() ? ObliqueCuts.best(group) : null;
    if (cut == null) {
      tryPairs(group.members(), tile);
    } else {
      search(group.side(cut, -1), tile);
      search(group.side(cut, 1), tile);
    }
  }

  /** Tries the pairs whose boxes meet, or returns false if those are many. */
  private boolean trySparse(SegmentTile tile) {
    int[] members = tile.lines().members();
    pairs.reset(members.length, tile.box, reach());
    for (int segment : members) {
      double ax = segments.startX(segment);
      double ay = segments.startY(segment);
      double bx = segments.endX(segment);
      double by = segments.endY(segment);
      if (areTooClose(ax, ay, bx, by)) {
        addClosePair(ax, ay, bx, by);
      }
      pairs.add(ax, ay, bx, by);
    }
    if (!pairs.find(1, SPARSE_PAIRS_PER_SEGMENT * members.length)) {
      return false;
    }
    for (int pair = 0; pair < pairs.size(); pair++) {
      int segment = members[pairs.later(pair)];
      int other = members[pairs.earlier(pair)];
      if (suspects.get(segment) || suspects.get(other)) {
        tryPair(
            segment,
            segments.startX(segment),
            segments.startY(segment),
            segments.endX(segment),
            segments.endY(segment),
            other);
      }
    }
    count(pairs.size(), tile.progress(1));
    return true;
  }

  private void count(int tried, double share) {
    pairsSinceReport += tried;
    if (pairsSinceReport > 100_000) {
      pairsSinceReport = 0;
      progress.report(share);
    }
  }

  private void tryPairs(int[] members, SegmentTile tile) {
    if (bounds.length < 4 * members.length) {
      bounds = new double[8 * members.length];
    }
    for (int i = 0; i < members.length; i++) {
      int segment = members[i];
      double ax = segments.startX(segment);
      double ay = segments.startY(segment);
      double bx = segments.endX(segment);
      double by = segments.endY(segment);
      if (areTooClose(ax, ay, bx, by)) {
        addClosePair(ax, ay, bx, by);
      }
      double minX = Math.min(ax, bx);
      double minY = Math.min(ay, by);
      double maxX = Math.max(ax, bx);
      double maxY = Math.max(ay, by);
      for (int j = 0; j < i; j++) {
        // One branch for four tests, since each alone is a toss of a coin.
        boolean apart = minX > bounds[4 * j + 2];
        apart |= minY > bounds[4 * j + 3];
        apart |= maxX < bounds[4 * j];
        apart |= maxY < bounds[4 * j + 1];
        if (!apart && (suspects.get(segment) || suspects.get(members[j]))) {
          tryPair(segment, ax, ay, bx, by, members[j]);
        }
      }
      bounds[4 * i] = minX - reach();
      bounds[4 * i + 1] = minY - reach();
      bounds[4 * i + 2] = maxX + reach();
      bounds[4 * i + 3] = maxY + reach();
      count(i, tile.progress((double) i / tile.size()));
    }
  }

  private void tryPair(int segment, double ax, double ay, double bx, double by, int other) {
    double cx = segments.startX(other);
    double cy = segments.startY(other);
    double dx = segments.endX(other);
    double dy = segments.endY(other);
    if ((ax == cx && ay == cy && bx == dx && by == dy)
        || (ax == dx && ay == dy && bx == cx && by == cy)) {
      hasRepeats = true;
      return;
    }
    if ((bx == cx && by == cy && opensWide(ax, ay, bx, by, dx, dy))
        || (ax == dx && ay == dy && opensWide(bx, by, ax, ay, cx, cy))
        || (ax == cx && ay == cy && opensWide(bx, by, ax, ay, dx, dy))
        || (bx == dx && by == dy && opensWide(ax, ay, bx, by, cx, cy))) {
      return;
    }
    boolean near = tryEnd(segment, ax, ay, bx, by, cx, cy);
    near |= tryEnd(segment, ax, ay, bx, by, dx, dy);
    near |= tryEnd(other, cx, cy, dx, dy, ax, ay);
    near |= tryEnd(other, cx, cy, dx, dy, bx, by);
    if (!near
        && orientation(ax, ay, bx, by, cx, cy) * orientation(ax, ay, bx, by, dx, dy) < 0
        && orientation(cx, cy, dx, dy, ax, ay) * orientation(cx, cy, dx, dy, bx, by) < 0) {
      crossing.find(ax, ay, bx, by, cx, cy, dx, dy);
      Point point = new Point(grid.round(crossing.x()), grid.round(crossing.y()));
      addDetour(segment, point);
      addDetour(other, point);
    }
  }

  /**
   * Whether the corner at b is right or obtuse, with its far ends apart. Then neither of those lies
   * beside the other arm, and an arm that is too short is noted on its own.
   */
  private boolean opensWide(double ax, double ay, double bx, double by, double cx, double cy) {
    double alongX = (ax - bx) * perRadius * ((cx - bx) * perRadius);
    double alongY = (ay - by) * perRadius * ((cy - by) * perRadius);
    return alongX + alongY <= 0 && !areTooClose(ax, ay, cx, cy);
  }

  /** Notes any conflict of a point with the segment from a to b. Returns whether it is near. */
  private boolean tryEnd(
      int segment, double ax, double ay, double bx, double by, double x, double y) {
    if ((x == ax && y == ay) || (x == bx && y == by)) {
      return true;
    }
    // In radii: u from a to the point, v from b to it. Reversing the segment only swaps them.
    double ux = (x - ax) * perRadius;
    double uy = (y - ay) * perRadius;
    double vx = (x - bx) * perRadius;
    double vy = (y - by) * perRadius;
    double alongX = (bx - ax) * perRadius;
    double alongY = (by - ay) * perRadius;
    double twiceArea = Math.abs(ux * vy - uy * vx);
    if (twiceArea > 16 * (Math.abs(alongX) + Math.abs(alongY))) {
      return false;
    }
    boolean crowdsStart = areTooClose(ax, ay, x, y);
    boolean crowdsEnd = areTooClose(bx, by, x, y);
    if (crowdsStart) {
      addClosePair(ax, ay, x, y);
    }
    if (crowdsEnd) {
      addClosePair(bx, by, x, y);
    }
    if (crowdsStart || crowdsEnd) {
      return true;
    }
    boolean beside = ux * alongX + uy * alongY > 0 && vx * alongX + vy * alongY < 0;
    if (beside
        && (twiceArea * twiceArea < alongX * alongX + alongY * alongY
            || orientation(ax, ay, bx, by, x, y) == 0)) {
      addDetour(segment, new Point(x, y));
      return true;
    }
    return false;
  }

  private boolean areTooClose(double ax, double ay, double bx, double by) {
    double x = (bx - ax) * perRadius;
    double y = (by - ay) * perRadius;
    return x * x + y * y < SPACING * SPACING;
  }

  private void addDetour(int segment, Point point) {
    detours.add(new Detour(segment, point));
    if (detours.size() % METER_STEP == 0) {
      meter.accept(METER_STEP);
    }
  }

  private void addClosePair(double ax, double ay, double bx, double by) {
    Point a = new Point(ax, ay);
    Point b = new Point(bx, by);
    closePairs.add(a.compareTo(b) < 0 ? new ClosePair(a, b) : new ClosePair(b, a));
  }
}
