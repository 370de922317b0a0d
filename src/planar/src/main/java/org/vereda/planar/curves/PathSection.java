package org.vereda.planar.curves;

import java.util.List;
import java.util.function.DoubleFunction;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;
import org.vereda.GroundScale;

/** The section of a path between two values of its parameter, and the points at its ends. */
record PathSection(
    DoubleFunction<Coordinate> path, double from, double to, Coordinate start, Coordinate end) {
  private static final int MOST_VERTICES = 2_000_000;

  static PathSection of(DoubleFunction<Coordinate> path, double from, double to) {
    return new PathSection(path, from, to, path.apply(from), path.apply(to));
  }

  /** This arc, or its two parts if it jumps, as it does at the antimeridian or over a pole. */
  List<PathSection> unbroken() {
    PathSection suspect = this;
    while (!suspect.isAtom()) {
      Halves halves = suspect.halves();
      PathSection longer =
          halves.first.chord() > halves.second.chord() ? halves.first : halves.second;
      // Halving shortens every chord but one that spans a jump.
      if (longer.chord() <= 0.75 * suspect.chord() || longer.isWithinRounding()) {
        return List.of(this);
      }
      suspect = longer;
    }
    return List.of(
        new PathSection(path, from, suspect.from, start, suspect.start),
        new PathSection(path, suspect.to, to, suspect.end, end));
  }

  /** Adds the vertices after the start, of chords that stay within a distance of the arc. */
  void flatten(double maxDeviation, List<Coordinate> vertices) {
    flatten(halves(), maxDeviation, vertices);
  }

  private void flatten(Halves halves, double maxDeviation, List<Coordinate> vertices) {
    Halves early = halves.first.halves();
    Halves late = halves.second.halves();
    double deviation = Math.max(offset(halves), Math.max(offset(early), offset(late)));
    // The farthest point may lie between the three that were tried.
    if (deviation > 0.8 * maxDeviation && deviation > 16 * ulp() && !isAtom()) {
      halves.first.flatten(early, maxDeviation, vertices);
      halves.second.flatten(late, maxDeviation, vertices);
    } else if (vertices.size() < MOST_VERTICES) {
      vertices.add(end.copy());
    } else {
      throw new BadInputException(
          "maxDeviation: a curve would need more than two million vertices. Allow a larger one.");
    }
  }

  double length(GroundScale scale) {
    return length(scale, 1e-9 * halves().chords(scale));
  }

  /** Romberg's extrapolation from one, two and four chords. */
  private double length(GroundScale scale, double tolerance) {
    Halves halves = halves();
    double one = chord(scale);
    double two = halves.chords(scale);
    double four = halves.first.halves().chords(scale) + halves.second.halves().chords(scale);
    double coarse = two + (two - one) / 3;
    double fine = four + (four - two) / 3;
    if (Math.abs(fine - coarse) > tolerance && tolerance > 0 && !isAtom() && !isWithinRounding()) {
      return halves.first.length(scale, tolerance) + halves.second.length(scale, tolerance);
    }
    return fine + (fine - coarse) / 15;
  }

  /** The length in map units, well enough to choose a tolerance. */
  double roughLength() {
    return halves().chords(GroundScale.METRES);
  }

  private record Halves(PathSection first, PathSection second) {
    double chords(GroundScale scale) {
      return first.chord(scale) + second.chord(scale);
    }
  }

  private Halves halves() {
    double half = (from + to) / 2;
    Coordinate middle = path.apply(half);
    if (!middle.isValid()) {
      throw new BadInputException(
          "the curve from (%s, %s) runs beyond the range of numbers.".formatted(start.x, start.y)
              + " Check the coordinates, and the coefficient of the family.");
    }
    return new Halves(
        new PathSection(path, from, half, start, middle),
        new PathSection(path, half, to, middle, end));
  }

  /** How far the point between two halves is from this arc's chord. */
  private double offset(Halves halves) {
    return Distance.pointToSegment(halves.first.end, start, end);
  }

  private double chord() {
    return start.distance(end);
  }

  private double chord(GroundScale scale) {
    return scale
        .at((start.x + end.x) / 2, (start.y + end.y) / 2)
        .length(end.x - start.x, end.y - start.y);
  }

  /** Whether the parameter is too fine to halve. */
  private boolean isAtom() {
    return Math.abs(to - from) <= 0x1p-50 * Math.max(1, Math.abs(to));
  }

  /** Whether the arc is so short that rounding blurs its shape. */
  private boolean isWithinRounding() {
    return chord() < 1e6 * ulp();
  }

  private double ulp() {
    return Math.ulp(Math.max(1, Math.abs(start.x) + Math.abs(start.y)));
  }
}
