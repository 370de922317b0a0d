package org.vereda.planar.curves;

import java.util.Arrays;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;
import org.vereda.planar.predicates.Real;

/** Great circles. Within a hemisphere, the gnomonic projection makes them straight. */
final class GreatCircles extends Globe {
  GreatCircles(Deformation toDegrees) {
    super(toDegrees);
  }

  @Override
  public String domain() {
    return "one hemisphere";
  }

  @Override
  public Optional<Plane<?>> planeAround(Coordinate... positions) {
    return Hemisphere.around(Arrays.stream(positions).map(p -> direction(p).unit()).toList())
        .map(Gnomonic::new);
  }

  /** Works with the start on longitude 0, so that a meridian keeps its longitude to the bit. */
  @Override
  Coordinate placeAlong(Coordinate from, Coordinate to, double share) {
    Direction start = Direction.of(0, from.y).unit();
    Direction end = Direction.of(to.x - from.x, to.y).unit();
    double arc = start.angleTo(end);
    if (arc > Math.PI - Hemisphere.MARGIN) {
      throw new BadInputException(
          "an edge joins opposite ends of the Earth, as every great circle through them does."
              + " Add a vertex between them.");
    }
    return arc == 0
        ? from
        : start
            .times(Math.sin((1 - share) * arc))
            .plus(end.times(Math.sin(share * arc)))
            .place(from.x);
  }

  @Override
  Coordinate placeTowards(Coordinate from, double angle, double arc) {
    Direction start = Direction.of(0, from.y).unit();
    Direction east = new Direction(0, 1, 0);
    Direction heading = east.times(Math.cos(angle)).plus(start.cross(east).times(Math.sin(angle)));
    return start.times(Math.cos(arc)).plus(heading.times(Math.sin(arc))).place(from.x);
  }

  @Override
  double arc(Coordinate from, Coordinate to) {
    return Direction.of(from).angleTo(Direction.of(to));
  }

  private Direction direction(Coordinate position) {
    return Direction.of(place(position));
  }

  /** The view from the centre of the sphere, on the plane that touches it at the middle. */
  private final class Gnomonic extends Chart {
    private final Direction middle;
    private final Direction right;
    private final Direction up;

    Gnomonic(Direction middle) {
      this.middle = middle;
      Direction aside = Math.abs(middle.z()) < 0.9 ? Direction.of(0, 90) : Direction.of(0, 0);
      right = aside.cross(middle).unit();
      up = middle.cross(right);
    }

    @Override
    public boolean holds(Coordinate position) {
      return direction(position).unit().dot(middle) > Hemisphere.MARGIN;
    }

    @Override
    public Spot point(Coordinate position) {
      Direction point = direction(position);
      return new Spot.Given(
          Real.compact(() -> point.exactDot(right).over(point.exactDot(middle))),
          Real.compact(() -> point.exactDot(up).over(point.exactDot(middle))),
          position);
    }

    @Override
    Coordinate toMap(Real x, Real y) {
      Direction point = middle.plus(right.times(x.rounded())).plus(up.times(y.rounded()));
      return GreatCircles.this.toMap(point.place(0));
    }
  }
}
