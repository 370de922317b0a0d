package org.vereda.planar.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.vereda.planar.curves.Plane;

/**
 * Stops at every point where segments end or cross, from left to right.
 *
 * <p>For n segments and k meetings it takes O((n + k) log n) time. It needs only O(n) space, since
 * a crossing is remembered only while its two segments are neighbours. The plane's order breaks
 * ties in x by y, which is Silveira's symbolic shear (§4.4): no segment is vertical to the sweep.
 *
 * @param <S> the algorithm's kind of segment
 */
public final class Sweep<P, S extends Segment<P>> implements Iterable<Sweep.Stop<P, S>> {
  /**
   * What the sweep sees at one point. Lists run from bottom to top, and a segment that passes
   * through is in both.
   *
   * @param below the nearest segment under the point
   */
  public record Stop<P, S>(P point, List<S> arriving, List<S> leaving, @Nullable S below) {}

  private final Plane<P> plane;
  private final List<S> byLeft = new ArrayList<>();
  private final List<S> byRight;

  /** The segments on the sweep line, from bottom to top. */
  private final TreeSet<Segment<P>> status = new TreeSet<>(this::compareHeights);

  /** The segments that will cross their upper neighbour, the soonest first. */
  private final TreeSet<Segment<P>> crossings = new TreeSet<>(this::compareCrossings);

  /** Stands for the current point in the status, below all segments through it. */
  private @Nullable Segment<P> probe;

  private int started;
  private int ended;

  /** Leaves out segments of no length. Where segments overlap, an earlier one counts as lower. */
  public Sweep(Plane<P> plane, List<S> segments) {
    this.plane = plane;
    for (S segment : segments) {
      int order = plane.compare(segment.left, segment.right);
      if (order > 0) {
        segment.turnRound();
      }
      if (order != 0) {
        segment.rank = byLeft.size();
        byLeft.add(segment);
      }
    }
    byRight = new ArrayList<>(byLeft);
    byLeft.sort(Comparator.comparing(Segment::left, plane));
    byRight.sort(Comparator.comparing(Segment::right, plane));
  }

  /** The stops that are still ahead. Each is found only when it is asked for. */
  @Override
  public Iterator<Stop<P, S>> iterator() {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return ended < byRight.size();
      }

      @Override
      public Stop<P, S> next() {
        return advance();
      }
    };
  }

  private Stop<P, S> advance() {
    P point = nextPoint();
    Segment<P> here = new Segment<>(point, point);
    probe = here;
    S below = own(status.lower(here));
    List<S> arriving = new ArrayList<>(2);
    Segment<P> above = takeThoseThrough(here, arriving);
    List<S> leaving = new ArrayList<>(2);
    for (S segment : arriving) {
      if (plane.compare(segment.right, point) == 0) {
        ended++;
      } else {
        leaving.add(segment);
      }
    }
    while (started < byLeft.size() && plane.compare(byLeft.get(started).left, point) == 0) {
      leaving.add(byLeft.get(started++));
    }
    leaving.sort(this::compareSlopes);
    leaving.forEach(status::add);
    if (leaving.isEmpty()) {
      watch(below, above);
    } else {
      watch(below, leaving.get(0));
      watch(leaving.get(leaving.size() - 1), above);
    }
    return new Stop<>(point, arriving, leaving, below);
  }

  /** A given end wins over a crossing at the same place, so that it keeps its coordinates. */
  private P nextPoint() {
    P next = byRight.get(ended).right;
    if (started < byLeft.size() && plane.compare(byLeft.get(started).left, next) < 0) {
      next = byLeft.get(started).left;
    }
    P crossing = crossings.isEmpty() ? null : crossings.first().crossing;
    return crossing != null && plane.compare(crossing, next) < 0 ? crossing : next;
  }

  /** Moves the segments through the point from the status to a list, and returns the next one. */
  private @Nullable Segment<P> takeThoseThrough(Segment<P> here, List<S> taken) {
    for (Iterator<Segment<P>> upwards = status.tailSet(here).iterator(); upwards.hasNext(); ) {
      Segment<P> segment = upwards.next();
      if (heightOf(segment) != 0) {
        return segment;
      }
      upwards.remove();
      forgetCrossing(segment);
      taken.add(Objects.requireNonNull(own(segment)));
    }
    return null;
  }

  /**
   * Two segments have become neighbours. If the lower one ends up above, they have yet to cross.
   */
  private void watch(@Nullable Segment<P> lower, @Nullable Segment<P> upper) {
    if (lower == null) {
      return;
    }
    forgetCrossing(lower);
    if (upper != null
        && plane.orientation(lower.left, lower.right, upper.right) < 0
        && plane.orientation(upper.left, upper.right, lower.right) > 0) {
      lower.crossing = plane.crossing(lower.left, lower.right, upper.left, upper.right);
      crossings.add(lower);
    }
  }

  private void forgetCrossing(Segment<P> segment) {
    if (segment.crossing != null) {
      crossings.remove(segment);
      segment.crossing = null;
    }
  }

  /** Only ever asked when one of the two passes through the current point. */
  private int compareHeights(Segment<P> a, Segment<P> b) {
    int order = Integer.compare(heightOf(a), heightOf(b));
    if (order != 0 || a == b) {
      return order;
    }
    return a == probe ? -1 : b == probe ? 1 : compareSlopes(a, b);
  }

  /**
   * Returns 1 for a segment above the current point, -1 for one below, and 0 for one through it.
   */
  private int heightOf(Segment<P> segment) {
    P point = Objects.requireNonNull(probe).left;
    return segment.left == point ? 0 : -plane.orientation(segment.left, segment.right, point);
  }

  private int compareSlopes(Segment<P> a, Segment<P> b) {
    int side = plane.orientation(b.left, b.right, a.right);
    return side != 0 ? side : Integer.compare(a.rank, b.rank);
  }

  private int compareCrossings(Segment<P> a, Segment<P> b) {
    int order =
        plane.compare(Objects.requireNonNull(a.crossing), Objects.requireNonNull(b.crossing));
    return order != 0 ? order : Integer.compare(a.rank, b.rank);
  }

  /** The status holds nothing but the algorithm's segments. Only its searches take the probe. */
  @SuppressWarnings("unchecked")
  private @Nullable S own(@Nullable Segment<P> segment) {
    return (S) segment;
  }
}
