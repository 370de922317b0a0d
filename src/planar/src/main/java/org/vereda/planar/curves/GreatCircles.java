package org.vereda.planar.curves;

import java.util.Arrays;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;
import org.vereda.planar.predicates.Real;
import org.vereda.planar.space.Vector3;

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
    Vector3 start = Directions.of(0, from.y).unit();
    Vector3 end = Directions.of(to.x - from.x, to.y).unit();
    double arc = start.angleTo(end);
    if (arc > Math.PI - Hemisphere.MARGIN) {
      throw new BadInputException(
          "an edge joins opposite ends of the Earth, as every great circle through them does."
              + " Add a vertex between them.");
    }
    return arc == 0
        ? from
        : Directions.place(
            start.times(Math.sin((1 - share) * arc)).plus(end, Math.sin(share * arc)), from.x);
  }

  @Override
  Coordinate placeTowards(Coordinate from, double angle, double arc) {
    Vector3 start = Directions.of(0, from.y).unit();
    Vector3 east = new Vector3(0, 1, 0);
    Vector3 heading = east.times(Math.cos(angle)).plus(start.cross(east), Math.sin(angle));
    return Directions.place(start.times(Math.cos(arc)).plus(heading, Math.sin(arc)), from.x);
  }

  @Override
  double arc(Coordinate from, Coordinate to) {
    return Directions.of(from).angleTo(Directions.of(to));
  }

  private Vector3 direction(Coordinate position) {
    return Directions.of(place(position));
  }

  private static Real dot(Vector3 a, Vector3 b) {
    return Real.of(a.x())
        .times(Real.of(b.x()))
        .plus(Real.of(a.y()).times(Real.of(b.y())))
        .plus(Real.of(a.z()).times(Real.of(b.z())));
  }

  /** The view from the centre of the sphere, on the plane that touches it at the middle. */
  private final class Gnomonic extends Chart {
    private final Vector3 middle;
    private final Vector3 right;
    private final Vector3 up;

    Gnomonic(Vector3 middle) {
      this.middle = middle;
      right = middle.perpendicular();
      up = middle.cross(right);
    }

    @Override
    public boolean holds(Coordinate position) {
      return direction(position).unit().dot(middle) > Hemisphere.MARGIN;
    }

    @Override
    public ExactPoint point(Coordinate position) {
      Vector3 point = direction(position);
      return new ExactPoint.Given(
          Real.compact(() -> dot(point, right).over(dot(point, middle))),
          Real.compact(() -> dot(point, up).over(dot(point, middle))),
          position);
    }

    @Override
    Coordinate toMap(Real x, Real y) {
      Vector3 point = middle.plus(right, x.rounded()).plus(up, y.rounded());
      return GreatCircles.this.toMap(Directions.place(point, 0));
    }
  }
}
