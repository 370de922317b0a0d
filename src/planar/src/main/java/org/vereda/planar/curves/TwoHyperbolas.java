package org.vereda.planar.curves;

import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;

/**
 * Figueiredo's second generating set (§2.2.1): the branches v = a / u for u > 0 and v = -b / u for
 * u < 0, with the lines along the axes. The second branch is the first of axes a quarter turn on.
 */
record TwoHyperbolas(Hyperbolas falling, Hyperbolas rising) implements LineFamily {
  @Override
  public Optional<Plane<?>> planeAround(Coordinate... positions) {
    return Optional.of(
        new HyperbolaPlane(falling.coefficient(), rising.coefficient(), falling.axes()));
  }

  @Override
  public Coordinate along(Coordinate a, Coordinate b, double share) {
    return joining(a, b).along(a, b, share);
  }

  @Override
  public double distance(Coordinate a, Coordinate b) {
    return joining(a, b).distance(a, b);
  }

  private Hyperbolas joining(Coordinate a, Coordinate b) {
    Coordinate step = falling.axes().step(a, b);
    return step.x * step.y > 0 ? rising : falling;
  }
}
