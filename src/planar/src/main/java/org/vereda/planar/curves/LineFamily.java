package org.vereda.planar.curves;

import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;
import org.vereda.GroundScale;

/** Says what the line through two points is. Two methods make a family; the rest follows. */
public interface LineFamily {
  /** A plane that holds all these positions, or none if they do not fit in the {@link #domain}. */
  Optional<Plane<?>> planeAround(Coordinate... positions);

  /**
   * A point of the line through two distinct points: a at 0, b at 1, the segment between them, and
   * the rest of the line beyond. The pace need not be even.
   */
  Coordinate along(Coordinate a, Coordinate b, double share);

  /** The length of the segment from a to b: in map units, or in metres on a sphere. */
  default double distance(Coordinate a, Coordinate b) {
    return Curve.segment(this, a, b).length(GroundScale.METRES);
  }

  /** The point at a {@link #distance} from a centre, towards radians anticlockwise from east. */
  default Coordinate towards(Coordinate centre, double angle, double distance) {
    // No arc is shorter than its chord, so the point is at most this far along the straight ray.
    Coordinate farthest =
        new Coordinate(
            centre.x + distance * Math.cos(angle), centre.y + distance * Math.sin(angle));
    LineFamily ray = straight();
    double share =
        Root.between(0, 1, t -> distance(centre, ray.along(centre, farthest, t)) - distance);
    return ray.along(centre, farthest, share);
  }

  /** Where points have to lie, to complete the words: the input does not fit in ... */
  default String domain() {
    return "the domain of the family";
  }

  /** Euclid's lines. */
  static LineFamily straight() {
    return StraightLines.UNDEFORMED;
  }

  /** The curves that a deformation makes straight. */
  static LineFamily straightAfter(Deformation deformation) {
    return new StraightLines(deformation);
  }

  /** Translates of y = coefficient x², and verticals, all turned by degrees anticlockwise. */
  static LineFamily parabolas(double coefficient, double rotation) {
    return coefficient == 0 ? straight() : new Parabolas(coefficient, Rotation.of(rotation));
  }

  /**
   * Translates of y = coefficient / x for positive x, and the straight lines of every slope that
   * this curve lacks, all turned by degrees anticlockwise.
   */
  static LineFamily hyperbolas(double coefficient, double rotation) {
    // The branch of a negative coefficient is that of a positive one, a quarter turn back.
    return new Hyperbolas(
        Math.abs(coefficient), Rotation.of(coefficient < 0 ? rotation - 90 : rotation));
  }

  /**
   * Translates of y = falling / x for positive x and of y = -rising / x for negative x, and the
   * lines along the axes, all turned by degrees anticlockwise. Both coefficients are above 0.
   */
  static LineFamily twoHyperbolas(double falling, double rising, double rotation) {
    if (!(falling > 0 && rising > 0)) {
      throw new BadInputException(
          "coefficient: two hyperbolas need numbers above 0. Use rotation to turn them.");
    }
    Rotation axes = Rotation.of(rotation);
    return new TwoHyperbolas(
        new Hyperbolas(falling, axes),
        new Hyperbolas(rising, new Rotation(-axes.sin(), axes.cos())));
  }

  /** The shortest ways on a sphere, on a map that the deformation takes to degrees east, north. */
  static LineFamily greatCircles(Deformation toDegrees) {
    return new GreatCircles(toDegrees);
  }

  /** The ways of constant bearing on a sphere, the shorter way round. */
  static LineFamily rhumbLines(Deformation toDegrees) {
    return new RhumbLines(toDegrees);
  }
}
