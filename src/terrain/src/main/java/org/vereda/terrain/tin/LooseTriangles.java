package org.vereda.terrain.tin;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.noding.Point;
import org.vereda.planar.predicates.Predicates;

/** Welds a user's triangles at their common corners, and checks that they make one surface. */
final class LooseTriangles {
  /** Metres by which two heights of one corner may differ: what 32-bit storage loses, and more. */
  private static final double SAME_HEIGHT = 1e-3;

  private static final String REBUILD = " Triangulate the corners afresh with BuildTin.";

  private final Tin tin;

  private LooseTriangles(Tin tin) {
    this.tin = tin;
  }

  static Tin join(double[] triangles, Progress progress) {
    if (triangles.length == 0 || triangles.length % 9 != 0) {
      throw new BadInputException("there are no whole triangles. Give nine numbers for each.");
    }
    LooseTriangles loose = new LooseTriangles(weld(triangles, progress.part(0, 0.5)));
    loose.checkSeams(progress.part(0.5, 1));
    return loose.tin;
  }

  private static Tin weld(double[] triangles, Progress progress) {
    Map<Point, Integer> firstCorners = new HashMap<>();
    DoubleList xyz = new DoubleList();
    int[] corners = new int[triangles.length / 3];
    for (int corner = 0; corner < corners.length; corner++) {
      if (corner % 65_536 == 0) {
        progress.report((double) corner / corners.length);
      }
      // Adding zero turns -0 into 0.
      double x = triangles[3 * corner] + 0.0;
      double y = triangles[3 * corner + 1] + 0.0;
      double z = triangles[3 * corner + 2];
      if (!Double.isFinite(x + y + z)) {
        throw new BadTriangleException(
            corner / 3, Tin.NONE, "has a corner with no height. Give every corner x, y and z.");
      }
      Integer first = firstCorners.putIfAbsent(new Point(x, y), corner);
      if (first == null) {
        corners[corner] = xyz.size() / 3;
        xyz.add(x);
        xyz.add(y);
        xyz.add(z);
      } else if (Math.abs(triangles[3 * first + 2] - z) <= SAME_HEIGHT) {
        corners[corner] = corners[first];
      } else {
        throw new BadTriangleException(
            first / 3,
            corner / 3,
            "give two heights, %s and %s, at %s. A terrain has one height at each place."
                .formatted(triangles[3 * first + 2], z, place(x, y)));
      }
    }
    for (int face = 0; face < corners.length / 3; face++) {
      windAnticlockwise(triangles, corners, face);
    }
    return Tin.of(xyz.toArray(), corners);
  }

  private static void windAnticlockwise(double[] t, int[] corners, int face) {
    int at = 9 * face;
    int turn = Predicates.orientation(t[at], t[at + 1], t[at + 3], t[at + 4], t[at + 6], t[at + 7]);
    if (turn == 0) {
      throw new BadTriangleException(
          face, Tin.NONE, "has no area on the map, at " + place(t[at], t[at + 1]) + "." + REBUILD);
    }
    if (turn < 0) {
      int second = corners[3 * face + 1];
      corners[3 * face + 1] = corners[3 * face + 2];
      corners[3 * face + 2] = second;
    }
  }

  /**
   * Across twins the number of faces over a point cannot change. So wherever faces overlap, one of
   * them has an edge with no twin, and only those edges need a look.
   */
  private void checkSeams(Progress progress) {
    for (int halfEdge = 0; halfEdge < tin.halfEdgeCount(); halfEdge++) {
      if (tin.twin(halfEdge) == Tin.NONE) {
        progress.report((double) halfEdge / tin.halfEdgeCount());
        int open = halfEdge;
        Envelope box = new Envelope(position(tin.origin(open)), position(tin.target(open)));
        box.expandBy(tin.blur());
        tin.forEachFaceNear(box, other -> checkSeam(open, other));
      }
    }
  }

  private void checkSeam(int open, int other) {
    int face = Tin.face(open);
    if (other == face) {
      return;
    }
    LineSegment edge = new LineSegment(position(tin.origin(open)), position(tin.target(open)));
    if (!hasSeparatingSide(face, other) && !hasSeparatingSide(other, face)) {
      throw new BadTriangleException(
          Math.min(face, other),
          Math.max(face, other),
          "overlap near " + place(edge.p0.x, edge.p0.y) + ". Remove one of them.");
    }
    for (int corner = 0; corner < 3; corner++) {
      int halfEdge = Tin.halfEdge(other, corner);
      LineSegment side =
          new LineSegment(position(tin.origin(halfEdge)), position(tin.target(halfEdge)));
      if (runsAlong(side, edge)) {
        throw new BadTriangleException(
            face,
            other,
            "meet along only part of an edge, at " + place(side.p0.x, side.p0.y) + "." + REBUILD);
      }
    }
  }

  /** Whether a side lies on an edge, facing it: a seam that would act as a wall. */
  private boolean runsAlong(LineSegment side, LineSegment edge) {
    return Math.min(edge.projectionFactor(side.p0), 1) - Math.max(edge.projectionFactor(side.p1), 0)
            > 1e-6
        && edge.distancePerpendicular(side.p0) <= tin.blur()
        && edge.distancePerpendicular(side.p1) <= tin.blur();
  }

  private boolean hasSeparatingSide(int face, int other) {
    for (int side = 0; side < 3; side++) {
      double deepest = Double.NEGATIVE_INFINITY;
      for (int corner = 0; corner < 3; corner++) {
        int vertex = tin.corner(other, corner);
        deepest =
            Math.max(deepest, tin.inset(Tin.halfEdge(face, side), tin.x(vertex), tin.y(vertex)));
      }
      if (deepest <= tin.blur()) {
        return true;
      }
    }
    return false;
  }

  private Coordinate position(int vertex) {
    return new Coordinate(tin.x(vertex), tin.y(vertex));
  }

  private static String place(double x, double y) {
    return String.format(Locale.ROOT, "(%.10g, %.10g)", x, y);
  }
}
