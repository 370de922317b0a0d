package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.space.Vector3;

/**
 * Draws curves of the conformal sphere in longitude and latitude, on a map that is cut along a
 * seam, the meridian opposite its central one.
 */
final class WorldMap {
  /** Degrees of longitude. The middle of a wider chord says too little about the rest of it. */
  private static final double WIDEST_CHORD = 15;

  /** Metres. No chord is drawn finer, which ends the halving of one that crosses a pole. */
  private static final double FINEST = 1e-6;

  private final Ellipsoid ellipsoid;
  private final double centralMeridian;

  WorldMap(Ellipsoid ellipsoid, double centralMeridian) {
    this.ellipsoid = ellipsoid;
    this.centralMeridian = centralMeridian;
  }

  /** A curve, and how many metres its chords may stray near each of its points. */
  record Curve(DoubleFunction<Vector3> point, ToDoubleFunction<Vector3> tolerance) {}

  Envelope frame() {
    return new Envelope(centralMeridian - 180, centralMeridian + 180, -90, 90);
  }

  Coordinate project(Vector3 point) {
    Vector3 up = ellipsoid.normal(point);
    double offset = wrapped(Math.toDegrees(up.longitude()) - centralMeridian);
    return new Coordinate(centralMeridian + offset, Math.toDegrees(up.latitude()));
  }

  /** The vertices of so many even chords along a curve, each with its parameter as z. */
  List<Coordinate> sample(DoubleFunction<Vector3> curve, double from, double to, int chords) {
    List<Coordinate> vertices = new ArrayList<>(chords + 1);
    for (int i = 0; i <= chords; i++) {
      double parameter = i == chords ? to : from + (to - from) * i / chords;
      vertices.add(vertex(curve.apply(parameter), parameter));
    }
    return vertices;
  }

  /** As {@link #sample}, with each chord halved until it keeps the curve's tolerance. */
  List<Coordinate> trace(Curve curve, double from, double to, int chords) {
    List<Coordinate> samples = sample(curve.point, from, to, chords);
    List<Coordinate> vertices = new ArrayList<>(samples.subList(0, 1));
    samples.subList(1, samples.size()).forEach(end -> extend(vertices, curve, end));
    return vertices;
  }

  private Coordinate vertex(Vector3 point, double parameter) {
    Coordinate vertex = project(point);
    vertex.z = parameter;
    return vertex;
  }

  private void extend(List<Coordinate> vertices, Curve curve, Coordinate end) {
    Coordinate start = vertices.get(vertices.size() - 1);
    double parameter = (start.z + end.z) / 2;
    Vector3 point = curve.point.apply(parameter);
    Coordinate middle = vertex(point, parameter);
    double width = eastwards(start, end);
    double lowest = Math.min(Math.abs(middle.y), Math.min(Math.abs(start.y), Math.abs(end.y)));
    double across = Math.cos(Math.toRadians(lowest));
    boolean wide = Math.abs(width) > WIDEST_CHORD;
    double east = across * (wide ? width : eastwards(start, middle) - width / 2);
    double north = middle.y - (start.y + end.y) / 2;
    // A degree is up to half a percent longer than on average, and a chord strays most off centre.
    double stray =
        1.02 * ellipsoid.radius() * Math.toRadians(Math.sqrt(east * east + north * north));
    double tolerance = wide ? FINEST : Math.max(curve.tolerance.applyAsDouble(point), FINEST);
    if (stray > tolerance && Math.abs(end.z - start.z) > 1e-14) {
      extend(vertices, curve, middle);
      extend(vertices, curve, end);
    } else {
      vertices.add(end);
    }
  }

  private static double eastwards(Coordinate from, Coordinate to) {
    return wrapped(to.x - from.x);
  }

  private static double wrapped(double degrees) {
    return degrees - 360 * Math.rint(degrees / 360);
  }

  /** Splits a line wherever it leaves the map at one side and comes back at the other. */
  List<List<Coordinate>> cut(List<Coordinate> line) {
    List<List<Coordinate>> pieces = new ArrayList<>();
    Coordinate last = null;
    for (Coordinate vertex : line) {
      if (last == null) {
        pieces.add(new ArrayList<>());
      } else if (Math.abs(vertex.x - last.x) > 180) {
        // Worked out from the same end in either direction, so that neighbours agree to the bit.
        Coordinate east = last.x > vertex.x ? last : vertex;
        Coordinate west = last.x > vertex.x ? vertex : last;
        double width = eastwards(east, west);
        double share = width > 0 ? Math.min(1, (centralMeridian + 180 - east.x) / width) : 0;
        double y = east.y + share * (west.y - east.y);
        double z = east.z + share * (west.z - east.z);
        double edge = Math.copySign(180, last.x - vertex.x);
        pieces.get(pieces.size() - 1).add(new Coordinate(centralMeridian + edge, y, z));
        pieces.add(new ArrayList<>(List.of(new Coordinate(centralMeridian - edge, y, z))));
      }
      pieces.get(pieces.size() - 1).add(vertex);
      last = vertex;
    }
    return pieces;
  }

  /**
   * The ground on the left of some {@linkplain #loop loops}.
   *
   * @param share its share of the globe, to within a half
   */
  MultiPolygon fill(List<LinearRing> given, double share, Progress progress) {
    List<LinearRing> loops = new ArrayList<>(given);
    // Loops wind round a place once less than it is covered, if the south pole is covered.
    if (loops.stream().mapToDouble(WorldMap::share).sum() < share - 0.5) {
      Envelope frame = frame();
      DoubleList corners = new DoubleList();
      for (int i = 0; i < 4; i++) {
        corners.add(i == 1 || i == 2 ? frame.getMaxX() : frame.getMinX());
        corners.add(i < 2 ? -90 : 90);
      }
      loops.add(Shapes.ring(corners));
    }
    return Shapes.valid(loops, progress);
  }

  /** Closes a ring. It gets from one side of the map to the other by way of the south pole. */
  LinearRing loop(List<Coordinate> ring) {
    List<Coordinate> closed = new ArrayList<>(ring);
    closed.add(ring.get(0));
    List<List<Coordinate>> pieces = cut(closed);
    DoubleList points = new DoubleList();
    for (int i = 0; i < pieces.size(); i++) {
      List<Coordinate> piece = pieces.get(i);
      if (i > 0) {
        points.add(points.get(points.size() - 2));
        points.add(-90);
        points.add(piece.get(0).x);
        points.add(-90);
      }
      for (Coordinate vertex : piece.subList(0, piece.size() - (i == pieces.size() - 1 ? 1 : 0))) {
        points.add(vertex.x);
        points.add(vertex.y);
      }
    }
    return Shapes.ring(points);
  }

  /** Roughly the signed share of the globe that a loop winds round. */
  private static double share(LinearRing loop) {
    var points = loop.getCoordinateSequence();
    double sum = 0;
    for (int i = 1; i < points.size(); i++) {
      double latitude = Math.toRadians(points.getY(i - 1) + points.getY(i)) / 2;
      sum += (points.getX(i - 1) - points.getX(i)) * Math.sin(latitude);
    }
    return sum / 720;
  }
}
