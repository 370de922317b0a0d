package org.vereda.planar.curves;

import org.locationtech.jts.geom.Coordinate;
import org.vereda.Internal;
import org.vereda.Progress;

/**
 * A plane that reports progress as it is asked, for one thread. All the work of an algorithm passes
 * through its plane, so any of them can be cancelled without knowing it.
 */
@Internal
public final class ProgressPlane<P> implements Plane<P> {
  private static final int QUESTIONS_PER_POINT = 20;

  private final Plane<P> plane;
  private final Progress progress;
  private final double expected;
  private long asked;

  private ProgressPlane(Plane<P> plane, Progress progress, int points) {
    this.plane = plane;
    this.progress = progress;
    expected = (double) QUESTIONS_PER_POINT * points;
  }

  /** The share reported is a guess from the number of points, and never reaches 1. */
  public static <P> Plane<P> of(Plane<P> plane, Progress progress, int points) {
    return progress.equals(Progress.NONE) ? plane : new ProgressPlane<>(plane, progress, points);
  }

  /** The plane of straight lines, which holds every position. */
  public static Plane<?> straight(Progress progress, int points) {
    return of(LineFamily.straight().planeAround().orElseThrow(), progress, points);
  }

  @Override
  public P point(Coordinate position) {
    return asked().point(position);
  }

  @Override
  public Coordinate position(P point) {
    return asked().position(point);
  }

  @Override
  public int compare(P a, P b) {
    return asked().compare(a, b);
  }

  @Override
  public int orientation(P a, P b, P c) {
    return asked().orientation(a, b, c);
  }

  @Override
  public P crossing(P a, P b, P c, P d) {
    return asked().crossing(a, b, c, d);
  }

  @Override
  public boolean areParallel(P a, P b, P c, P d) {
    return asked().areParallel(a, b, c, d);
  }

  @Override
  public boolean holds(Coordinate position) {
    return asked().holds(position);
  }

  @Override
  public double remoteness(P a, P b, P c) {
    return asked().remoteness(a, b, c);
  }

  private Plane<P> asked() {
    if (++asked % 8192 == 0) {
      progress.report(asked / (asked + expected));
    }
    return plane;
  }
}
