package org.vereda.planar.curves;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.predicates.Real;

/** A point in the exact coordinates of a {@link Chart}. */
sealed interface ExactPoint {
  Real x();

  Real y();

  /** The position that the point was made from, unless it is a crossing. */
  @Nullable Coordinate position();

  /** Whether the point was made to lie on the line through a and b. It saves proving so. */
  default boolean isMadeOn(ExactPoint a, ExactPoint b) {
    return isMadeAs(a) || isMadeAs(b);
  }

  /** Whether two points are one by their making. */
  @SuppressWarnings("ReferenceEquality")
  default boolean isMadeAs(ExactPoint other) {
    Coordinate mine = position();
    Coordinate theirs = other.position();
    return this == other || (mine != null && theirs != null && mine.equals2D(theirs));
  }

  /** A given point whose coordinates in the chart are doubles. */
  record Plain(double plainX, double plainY, Coordinate position) implements ExactPoint {
    @Override
    public Real x() {
      return Real.of(plainX);
    }

    @Override
    public Real y() {
      return Real.of(plainY);
    }
  }

  /** Any other given point. */
  record Given(Real x, Real y, Coordinate position) implements ExactPoint {}

  /** Where the line through a and b meets that through c and d. */
  record Crossing(Real x, Real y, ExactPoint a, ExactPoint b, ExactPoint c, ExactPoint d)
      implements ExactPoint {
    @Override
    public @Nullable Coordinate position() {
      return null;
    }

    @Override
    public boolean isMadeOn(ExactPoint from, ExactPoint to) {
      return (a.isMadeAs(from) && b.isMadeAs(to))
          || (c.isMadeAs(from) && d.isMadeAs(to))
          || ExactPoint.super.isMadeOn(from, to);
    }
  }
}
