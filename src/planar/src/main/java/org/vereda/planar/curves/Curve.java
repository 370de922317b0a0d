package org.vereda.planar.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.vereda.BadInputException;
import org.vereda.GroundScale;

/** A segment, line, circle or bisector in the geometry of a family, to be measured or drawn. */
public final class Curve {
  static final GeometryFactory FACTORY = new GeometryFactory();

  /** Unless told otherwise, chords stray from a curve by at most this share of its length. */
  private static final double DEVIATION = 1e-4;

  private static final int ARCS_IN_A_CIRCLE = 16;

  private final List<PathSection> arcs;

  private Curve(List<PathSection> arcs) {
    this.arcs = arcs.stream().flatMap(arc -> arc.unbroken().stream()).toList();
  }

  /** The segment from a to b. */
  public static Curve segment(LineFamily family, Coordinate a, Coordinate b) {
    return path(family, List.of(a, b));
  }

  /** The segments from each vertex to the next. */
  static Curve path(LineFamily family, List<Coordinate> vertices) {
    List<PathSection> arcs = new ArrayList<>();
    for (int i = 1; i < vertices.size(); i++) {
      arcs.add(PathSection.of(through(family, vertices.get(i - 1), vertices.get(i)), 0, 1));
    }
    return new Curve(arcs);
  }

  /** The line through two distinct points, to about a family's distance beyond each. */
  public static Curve line(LineFamily family, Coordinate a, Coordinate b, double reach) {
    DoubleFunction<Coordinate> line = through(family, a, b);
    double limited = limited(family, a, b, reach);
    return new Curve(
        List.of(
            PathSection.of(line, -beyond(family, b, a, limited), 0),
            PathSection.of(line, 0, 1),
            PathSection.of(line, 1, 1 + beyond(family, a, b, limited))));
  }

  /** The points as far from a centre as a given one is, anticlockwise. */
  public static Curve circle(LineFamily family, Coordinate centre, Coordinate through) {
    double radius = family.distance(centre, through);
    DoubleFunction<Coordinate> circle =
        turn -> family.towards(centre, 2 * Math.PI * (turn % 1), radius);
    List<PathSection> arcs = new ArrayList<>();
    for (double i = 0; i < ARCS_IN_A_CIRCLE; i++) {
      PathSection arc = PathSection.of(circle, i / ARCS_IN_A_CIRCLE, (i + 1) / ARCS_IN_A_CIRCLE);
      // Rhumb lines are no shortest ways: past a pole, or half way round, they draw no circle.
      if (family instanceof RhumbLines
          && Math.abs(family.distance(centre, arc.end()) - radius) > 1e-6 * (radius + 1)) {
        throw new BadInputException(
            "a circle of rhumb lines would pass a pole or close round the Earth."
                + " Use a shorter edge, or great circles.");
      }
      arcs.add(arc);
    }
    return new Curve(arcs);
  }

  /**
   * The points as far from a as from b: the branch through the middle of their segment, followed so
   * far each way, in the unit of the family's distance.
   */
  public static Curve bisector(LineFamily family, Coordinate a, Coordinate b, double reach) {
    return new Curve(new Bisector(family, a, b).arcs(limited(family, a, a, reach)));
  }

  /** The length in metres. It is that of the curve, not of its chords. */
  public double length(GroundScale scale) {
    return arcs.stream().mapToDouble(arc -> arc.length(scale)).sum();
  }

  /** Chords that stay within 0.01% of the curve's length. */
  public MultiLineString draw() {
    return draw(usualDeviation());
  }

  /** Chords within so many map units of the curve, in several parts if it leaves the map's edge. */
  public MultiLineString draw(double maxDeviation) {
    return FACTORY.createMultiLineString(
        strokes(maxDeviation).stream().map(FACTORY::createLineString).toArray(LineString[]::new));
  }

  double usualDeviation() {
    return DEVIATION * arcs.stream().mapToDouble(PathSection::roughLength).sum();
  }

  /** The vertices of each unbroken part. */
  List<Coordinate[]> strokes(double maxDeviation) {
    if (!(maxDeviation >= 0)) {
      throw new BadInputException("maxDeviation: give a distance above 0.");
    }
    List<List<Coordinate>> strokes = new ArrayList<>();
    List<Coordinate> stroke = List.of();
    for (PathSection arc : arcs) {
      if (stroke.isEmpty() || !stroke.get(stroke.size() - 1).equals2D(arc.start())) {
        stroke = new ArrayList<>(List.of(arc.start().copy()));
        strokes.add(stroke);
      }
      arc.flatten(maxDeviation, stroke);
    }
    return strokes.stream()
        .map(vertices -> CoordinateArrays.removeRepeatedPoints(vertices.toArray(Coordinate[]::new)))
        .filter(vertices -> vertices.length > 1)
        .toList();
  }

  private static DoubleFunction<Coordinate> through(LineFamily family, Coordinate a, Coordinate b) {
    return share -> family.along(a, b, share);
  }

  /** On a globe, stops the two ends of a line before they meet on the far side. */
  private static double limited(LineFamily family, Coordinate a, Coordinate b, double reach) {
    double halfWayRound = Math.PI * Globe.RADIUS;
    return family instanceof Globe
        ? Math.min(reach, 0.8 * (halfWayRound - family.distance(a, b) / 2))
        : reach;
  }

  /** The share past b at which the line from a has gone the reach, or stops getting farther. */
  private static double beyond(LineFamily family, Coordinate a, Coordinate b, double reach) {
    double share = Math.min(1, reach / family.distance(a, b)) / 64;
    for (double reached = 0; reached < reach; share *= 1.1) {
      double next = family.distance(b, family.along(a, b, 1 + 1.1 * share));
      if (!(next > 1.001 * reached)) {
        break;
      }
      reached = next;
    }
    return share;
  }
}
