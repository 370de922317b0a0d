package org.vereda.planar.curves;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.predicates.Real;

/** A point in the exact coordinates of a {@link Chart}. */
sealed interface Spot {
  Real x();

  Real y();

  /** The position that the point was made from, unless it is a crossing. */
  @Nullable Coordinate position();

  /** Whether the point was made to lie on the line through a and b. It saves proving so. */
  default boolean isMadeOn(Spot a, Spot b) {
    return isMadeAs(a) || isMadeAs(b);
  }

  /** Whether two points are one by their making. */
  @SuppressWarnings("ReferenceEquality")
  default boolean isMadeAs(Spot other) {
    Coordinate mine = position();
    Coordinate theirs = other.position();
    return this == other || (mine != null && theirs != null && mine.equals2D(theirs));
  }

  /** A given point whose coordinates in the chart are doubles. */
  record Plain(double plainX, double plainY, Coordinate position) implements Spot {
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
  record Given(Real x, Real y, Coordinate position) implements Spot {}

  /** Where the line through a and b meets that through c and d. */
  record Crossing(Real x, Real y, Spot a, Spot b, Spot c, Spot d) implements Spot {
    @Override
    public @Nullable Coordinate position() {
      return null;
    }

    @Override
    public boolean isMadeOn(Spot from, Spot to) {
      return (a.isMadeAs(from) && b.isMadeAs(to))
          || (c.isMadeAs(from) && d.isMadeAs(to))
          || Spot.super.isMadeOn(from, to);
    }
  }
}
