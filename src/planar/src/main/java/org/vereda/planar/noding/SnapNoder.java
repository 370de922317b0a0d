package org.vereda.planar.noding;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Conflicts.ClosePair;
import org.vereda.planar.noding.Conflicts.Detour;
import org.vereda.planar.tiles.Parallel;

/**
 * Mends conflicts among segments in rounds, until a round finds none.
 *
 * <p>Mending moves segments a little, which can make new conflicts, so each round looks again at
 * what the last one changed. Should that go on, the radius grows for those segments alone. In the
 * end it would swallow them, so the rounds must stop.
 */
public final class SnapNoder {
  /**
   * Segments that meet only at their ends.
   *
   * @param sources for each, the index of the given segment that it is a piece of. The pieces of
   *     one follow each other from its start to its end. One that shrinks to a point has none.
   * @param wasClean whether they are the segments as given, and no two have the same ends
   */
  public record Noded(Segments segments, IntList sources, boolean wasClean) {}

  /** Points that keep their place when merged with others. */
  @FunctionalInterface
  public interface Anchors {
    void forEach(PointConsumer action);
  }

  /** Takes points without an object for each. */
  @FunctionalInterface
  public interface PointConsumer {
    void accept(double x, double y);
  }

  /** Wide enough for a vertex that was on an edge until both were rotated or reprojected. */
  private static final double RADIUS_IN_ULPS = 3;

  /** Narrow enough that neighbouring points of a grid neither merge nor bend a diagonal. */
  private static final double RADIUS_IN_CELLS = 0.45;

  private static final int ROUNDS_PER_DOUBLING = 16;
  private static final int TIPS_PER_TASK = 1 << 15;

  private final SnapGrid grid;
  private final Anchors anchors;
  private IntConsumer meter = cuts -> {};
  private Segments segments;
  private IntList sources;
  private BitSet suspects = new BitSet();

  private SnapNoder(Segments given, SnapGrid grid, Anchors anchors) {
    this.grid = grid;
    this.anchors = anchors;
    segments = given;
    sources = new IntList(given.size());
    for (int segment = 0; segment < given.size(); segment++) {
      sources.add(segment);
    }
    suspects.set(0, given.size());
  }

  /**
   * Nodes segments in floating point. A given end is never moved to a crossing.
   *
   * @param radius how near an end a segment may pass. It is at least 3 ulps of the largest
   *     coordinate, so 0 asks for the least change.
   */
  public static Noded node(Segments segments, double radius, Progress progress) {
    return node(segments, radius, cuts -> {}, progress);
  }

  /** The same, with a meter that is told of cuts in batches and may throw if they are too many. */
  public static Noded node(Segments segments, double radius, IntConsumer meter, Progress progress) {
    Anchors ends =
        action -> {
          for (int tip = 0; tip < 2 * segments.size(); tip++) {
            action.accept(segments.x(tip), segments.y(tip));
          }
        };
    SnapNoder noder = new SnapNoder(segments, new SnapGrid(0), ends);
    noder.meter = meter;
    return noder.run(radius, false, progress);
  }

  /** Nodes segments with all ends on multiples of a size, or in floating point if that is 0. */
  public static Noded nodeOnGrid(
      Segments segments, double gridSize, Anchors anchors, Progress progress) {
    return nodeOnGrid(segments, gridSize, 0, anchors, progress);
  }

  /**
   * The same for some segments of a larger whole.
   *
   * @param ulp that of the whole's largest coordinate
   */
  public static Noded nodeOnGrid(
      Segments segments, double gridSize, double ulp, Anchors anchors, Progress progress) {
    SnapNoder noder = new SnapNoder(segments, new SnapGrid(gridSize), anchors);
    if (gridSize > 0) {
      noder.roundToGrid();
    }
    return noder.run(
        Math.max(RADIUS_IN_CELLS * gridSize, RADIUS_IN_ULPS * ulp), gridSize > 0, progress);
  }

  private void roundToGrid() {
    Segments given = segments;
    startAfresh(given.size());
    for (int segment = 0; segment < given.size(); segment++) {
      add(
          new Point(grid.round(given.startX(segment)), grid.round(given.startY(segment))),
          new Point(grid.round(given.endX(segment)), grid.round(given.endY(segment))),
          segment);
    }
  }

  private Noded run(double leastRadius, boolean rounded, Progress progress) {
    double radius = Math.max(leastRadius, RADIUS_IN_ULPS * segments.bounds().ulp());
    for (int round = 1; ; round++) {
      Progress part = progress.part(1 - 1.0 / round, 1 - 1.0 / (round + 1));
      part.report(0);
      Conflicts conflicts = Conflicts.among(segments, suspects, radius, grid, part, meter);
      if (conflicts.isEmpty()) {
        return new Noded(segments, sources, !rounded && round == 1 && !conflicts.hasRepeats);
      }
      mend(conflicts.detours, merges(conflicts.closePairs));
      if (round % ROUNDS_PER_DOUBLING == 0) {
        radius *= 2;
      }
    }
  }

  /** Where each crowded end goes. An end that takes others in stays put, so moves do not add up. */
  private Map<Point, Point> merges(Set<ClosePair> closePairs) {
    Map<Point, List<Point>> neighbours = new HashMap<>();
    for (ClosePair pair : closePairs) {
      neighbours.computeIfAbsent(pair.first(), end -> new ArrayList<>()).add(pair.second());
      neighbours.computeIfAbsent(pair.second(), end -> new ArrayList<>()).add(pair.first());
    }
    Set<Point> loose = notAnchored(List.copyOf(neighbours.keySet()));
    List<Map.Entry<Point, List<Point>>> ends = new ArrayList<>(neighbours.entrySet());
    ends.sort(
        Map.Entry.comparingByKey(
            Comparator.<Point, Boolean>comparing(loose::contains)
                .thenComparing(Comparator.naturalOrder())));
    Map<Point, Point> targets = new HashMap<>();
    for (Map.Entry<Point, List<Point>> end : ends) {
      if (targets.putIfAbsent(end.getKey(), end.getKey()) == null) {
        end.getValue().forEach(neighbour -> targets.putIfAbsent(neighbour, end.getKey()));
      }
    }
    return targets;
  }

  private Set<Point> notAnchored(List<Point> ends) {
    Set<Point> loose = new HashSet<>(ends);
    if (!ends.isEmpty()) {
      PointIndex index = new PointIndex(ends);
      anchors.forEach(
          (x, y) -> {
            int place = index.placeOf(x, y);
            if (place >= 0) {
              loose.remove(ends.get(place));
            }
          });
    }
    return loose;
  }

  private void mend(List<Detour> detours, Map<Point, Point> merges) {
    Segments old = segments;
    IntList oldSources = sources;
    detours.sort(Comparator.comparingInt(Detour::segment));
    boolean[] changes = moved(merges);
    detours.forEach(detour -> changes[detour.segment()] = true);
    startAfresh(old.size() + detours.size());
    List<Point> stops = new ArrayList<>();
    for (int segment = 0, next = 0; segment < old.size(); segment++) {
      int unchanged = segment;
      for (; segment < old.size() && !changes[segment]; segment++) {
        sources.add(oldSources.get(segment));
      }
      segments.addAll(old, unchanged, segment);
      if (segment == old.size()) {
        break;
      }
      Point start = new Point(old.startX(segment), old.startY(segment));
      Point end = new Point(old.endX(segment), old.endY(segment));
      stops.clear();
      for (; next < detours.size() && detours.get(next).segment() == segment; next++) {
        stops.add(detours.get(next).point());
      }
      if (stops.size() > 1) {
        stops.sort(along(start, end));
      }
      stops.add(end);
      Point from = merges.getOrDefault(start, start);
      for (Point stop : stops) {
        Point to = merges.getOrDefault(stop, stop);
        add(from, to, oldSources.get(segment));
        from = to;
      }
    }
  }

  /** By segment: whether one of its ends takes part in a merge. */
  private boolean[] moved(Map<Point, Point> merges) {
    boolean[] moved = new boolean[segments.size()];
    PointIndex merged = new PointIndex(List.copyOf(merges.keySet()));
    Parallel.inBatches(
        merges.isEmpty() ? 0 : 2 * moved.length,
        TIPS_PER_TASK,
        (from, to) -> {
          for (int tip = from; tip < to; tip++) {
            moved[tip / 2] |= merged.placeOf(segments.x(tip), segments.y(tip)) >= 0;
          }
        });
    return moved;
  }

  /** The order of points near a segment. It is just the reverse for the reverse segment. */
  private static Comparator<Point> along(Point start, Point end) {
    if (start.compareTo(end) > 0) {
      return along(/* start= */ end, /* end= */ start).reversed();
    }
    int rise = end.y() < start.y() ? -1 : 1;
    Comparator<Point> byX = Comparator.comparingDouble(Point::x);
    Comparator<Point> byY = Comparator.comparingDouble(point -> rise * point.y());
    boolean flat = end.x() - start.x() >= Math.abs(end.y() - start.y());
    return flat ? byX.thenComparing(byY) : byY.thenComparing(byX);
  }

  private void startAfresh(int capacity) {
    segments = new Segments(capacity);
    sources = new IntList(capacity);
    suspects = new BitSet(capacity);
  }

  private void add(Point from, Point to, int source) {
    if (!from.equals(to)) {
      suspects.set(segments.size());
      segments.add(from.x(), from.y(), to.x(), to.y());
      sources.add(source);
    }
  }
}
