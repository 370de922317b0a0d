package org.vereda.planar.curves;

import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.predicates.Real;

/** The curves that are straight after a deformation; without one, Euclid's lines. */
record StraightLines(Deformation deformation) implements LineFamily {
  static final StraightLines UNDEFORMED = new StraightLines(Deformation.NONE);

  @Override
  public Optional<Plane<?>> planeAround(Coordinate... positions) {
    return Optional.of(
        new Chart() {
          @Override
          public ExactPoint point(Coordinate position) {
            Coordinate image = deformation.forward().apply(position);
            return new ExactPoint.Plain(image.x, image.y, position);
          }

          @Override
          Coordinate toMap(Real x, Real y) {
            return deformation.inverse().apply(new Coordinate(x.rounded(), y.rounded()));
          }
        });
  }

  @Override
  public Coordinate along(Coordinate a, Coordinate b, double share) {
    if (share == 0 || share == 1) {
      return share == 0 ? a : b;
    }
    Coordinate from = deformation.forward().apply(a);
    Coordinate to = deformation.forward().apply(b);
    return deformation
        .inverse()
        .apply(new Coordinate(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)));
  }

  @Override
  public double distance(Coordinate a, Coordinate b) {
    return equals(UNDEFORMED) ? a.distance(b) : LineFamily.super.distance(a, b);
  }
}
