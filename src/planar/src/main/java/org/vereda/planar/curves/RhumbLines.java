package org.vereda.planar.curves;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;
import org.vereda.planar.predicates.Real;

/** Lines of constant bearing. Mercator's projection makes them straight. */
final class RhumbLines extends Globe {
  RhumbLines(Deformation toDegrees) {
    super(toDegrees);
  }

  /** Any wider, and the shorter way between two points would leave the plane. */
  @Override
  public String domain() {
    return "less than 180 degrees of longitude";
  }

  @Override
  public Optional<Plane<?>> planeAround(Coordinate... positions) {
    double first = positions.length == 0 ? 0 : place(positions[0]).x;
    DoubleSummaryStatistics eastwards =
        Arrays.stream(positions).mapToDouble(p -> wrapped(place(p).x - first)).summaryStatistics();
    return eastwards.getMax() - eastwards.getMin() < 180
        ? Optional.of(new Mercator(first))
        : Optional.empty();
  }

  @Override
  Coordinate placeAlong(Coordinate from, Coordinate to, double share) {
    double latitude =
        from.y == to.y ? from.y : latitude((1 - share) * northing(from.y) + share * northing(to.y));
    return new Coordinate(from.x + share * wrapped(to.x - from.x), latitude);
  }

  /** A line that reaches a pole ends there. */
  @Override
  Coordinate placeTowards(Coordinate from, double angle, double arc) {
    double latitude = from.y + Math.toDegrees(arc * Math.sin(angle));
    if (Math.abs(latitude) >= 90) {
      return new Coordinate(from.x, Math.copySign(90, latitude));
    }
    double eastwards = arc * Math.cos(angle) / shrinkage(from.y, latitude);
    return new Coordinate(from.x + Math.toDegrees(eastwards), latitude);
  }

  @Override
  double arc(Coordinate from, Coordinate to) {
    double eastwards = wrapped(to.x - from.x) * shrinkage(from.y, to.y);
    return Math.toRadians(Math.hypot(eastwards, to.y - from.y));
  }

  /** How much shorter than on the equator a degree east is, on the way between two latitudes. */
  private static double shrinkage(double from, double to) {
    if (Math.abs(from) == 90 || Math.abs(to) == 90) {
      return 0;
    }
    // The difference of the northings, in a form that keeps its digits between close latitudes.
    double half = Math.toRadians(to - from) / 2;
    double middle = Math.cos(Math.toRadians(from + to) / 2);
    double ratio = Math.sin(half) / middle;
    return half == 0 ? middle : 2 * half / (Math.log1p(ratio) - Math.log1p(-ratio));
  }

  private static double northing(double latitude) {
    if (Math.abs(latitude) == 90) {
      throw new BadInputException(
          "a vertex lies on a pole, where rhumb lines have no bearing. Use great circles.");
    }
    double slope = Math.tan(Math.toRadians(Math.abs(latitude)));
    return Math.copySign(Math.log1p(slope + slope * slope / (1 + Math.hypot(1, slope))), latitude);
  }

  private static double latitude(double northing) {
    return Math.toDegrees(Math.atan(Math.sinh(northing)));
  }

  /** Mercator's map of the whole turn about one meridian. */
  private final class Mercator extends Chart {
    private final double meridian;

    Mercator(double meridian) {
      this.meridian = meridian;
    }

    @Override
    public boolean holds(Coordinate position) {
      return Math.abs(place(position).y) < 90;
    }

    @Override
    public ExactPoint point(Coordinate position) {
      Coordinate place = place(position);
      double turns = Math.rint((meridian - place.x) / 360);
      return new ExactPoint.Plain(place.x + 360 * turns, northing(place.y), position);
    }

    @Override
    Coordinate toMap(Real x, Real y) {
      return RhumbLines.this.toMap(new Coordinate(x.rounded(), latitude(y.rounded())));
    }
  }
}
