package org.vereda.terrain.tracer;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;

/** A 3-D line with one label all along its left, and another all along its right. */
public final class Border {
  private final Coordinate[] points;
  private final int left;
  private final int right;

  Border(Coordinate[] points, int left, int right) {
    this.points = points;
    this.left = left;
    this.right = right;
  }

  /** The points, which the caller must not change. */
  public Coordinate[] points() {
    return points;
  }

  public int left() {
    return left;
  }

  public int right() {
    return right;
  }

  Border reversed() {
    Coordinate[] backwards = points.clone();
    CoordinateArrays.reverse(backwards);
    return new Border(backwards, right, left);
  }

  Border withHigherLabelLeft() {
    return left > right ? this : reversed();
  }

  /** Borders that meet only at their ends are told apart by this. */
  Span firstStep() {
    return new Span(points[0], points[1]);
  }

  Span firstStepBack() {
    return new Span(points[points.length - 1], points[points.length - 2]);
  }
}
