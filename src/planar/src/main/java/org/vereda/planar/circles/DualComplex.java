package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.vereda.Progress;
import org.vereda.planar.collect.HalfEdges;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.delaunay.Mesh;
import org.vereda.planar.predicates.Discs;

/**
 * Imai, Iri and Murota's method: a circle bounds the union exactly where it runs in its power cell.
 *
 * <p>The cells are never built. A triangle of their dual is covered if its radical centre is, and
 * an edge is a link if any of the border that it stands for is covered (Edelsbrunner's dual
 * complex). Each side of a link that faces an uncovered triangle is one corner of the union, so
 * walking round the links yields the rings, by exact predicates alone.
 */
final class DualComplex {
  private final PowerMesh power;
  private final Mesh mesh;
  private final Discs discs;
  private final ArcBoundary boundary;
  private final double resolution;
  private final double largestRadius;
  private final boolean[] covered;
  private final boolean[] links;

  private DualComplex(PowerMesh power, ArcBoundary boundary, double resolution) {
    this.power = power;
    this.boundary = boundary;
    this.resolution = resolution;
    mesh = power.mesh;
    discs = power.discs;
    largestRadius = IntStream.range(0, power.count).mapToDouble(discs::radius).max().orElse(0);
    covered = new boolean[mesh.triangleCount()];
    links = new boolean[3 * mesh.triangleCount()];
  }

  static void trace(PlaneCircles circles, ArcBoundary boundary, Progress progress) {
    PowerMesh power = new PowerMesh(circles.discs, circles.envelope(), progress.part(0, 0.6));
    DualComplex complex = new DualComplex(power, boundary, circles.resolution());
    int edges = complex.links.length;
    Loops.run(edges / 3, progress.part(0.6, 0.7), complex::testTriangle);
    Loops.run(edges, progress.part(0.7, 0.8), complex::testEdge);
    Loops.run(power.count, progress.part(0.8, 0.85), complex::testCircle);
    boolean[] walked = new boolean[edges];
    Loops.run(edges, progress.part(0.85, 1), edge -> complex.walk(edge, walked));
  }

  private void testTriangle(int triangle) {
    int edge = 3 * triangle;
    covered[triangle] =
        !mesh.isGhost(triangle)
            && discs.coverRadicalCentre(mesh.origin(edge), mesh.destination(edge), mesh.apex(edge));
  }

  private void testEdge(int edge) {
    int twin = mesh.twin(edge);
    int a = mesh.origin(edge);
    int b = mesh.origin(twin);
    if (a < 0 || a > b || b >= power.count) {
      return;
    }
    boolean left = covered[HalfEdges.triangle(edge)];
    boolean right = covered[HalfEdges.triangle(twin)];
    if (!left || !right) {
      double gap = Math.sqrt(discs.squaredDistance(a, b)) - discs.radius(a) - discs.radius(b);
      boundary.narrow(Math.abs(gap) < resolution ? Clearance.GRAZING : Clearance.AMPLE);
    }
    if (left || right || discs.overlap(a, b)) {
      boundary.join(power.circle(a), power.circle(b));
      // With both of its ends bare, a border is covered only around the foot of its axis.
      links[edge] =
          left
              || right
              || (discs.cross(a, b)
                  && !discs.takesFoot(a, b, mesh.apex(edge))
                  && !discs.takesFoot(a, b, mesh.apex(twin)));
      links[twin] = links[edge];
    }
  }

  /** A circle without links lies wholly in its cell, or wholly outside it. */
  private void testCircle(int vertex) {
    if (discs.radius(vertex) == 0) {
      return;
    }
    IntList fan = power.fan(vertex);
    if (fan.isEmpty()) {
      // A disc with no cell shows no arc, but belongs to the part that covers it.
      boundary.join(power.circle(vertex), power.circle(mesh.heir(vertex)));
      return;
    }
    for (int i = 0; i < fan.size(); i++) {
      if (links[fan.get(i)] || !discs.keepsCentre(vertex, mesh.destination(fan.get(i)))) {
        return;
      }
    }
    boundary.addRing(new ArrayList<>(List.of(Arc.whole(power.circle(vertex)))));
  }

  /** Follows the ring that has a corner on the left of a half-edge, if there is a new one. */
  private void walk(int first, boolean[] walked) {
    if (!links[first] || covered[HalfEdges.triangle(first)] || walked[first]) {
      return;
    }
    List<Arc> ring = new ArrayList<>();
    for (int from = first; !walked[from]; ) {
      walked[from] = true;
      int to = mesh.turn(from);
      while (!links[to]) {
        to = mesh.turn(to);
      }
      Arc arc = arc(mesh.origin(from), mesh.destination(from), mesh.destination(to));
      ring.add(arc);
      testCorner(from, to, arc.start(), mesh.destination(from));
      testCorner(from, to, arc.end(), mesh.destination(to));
      from = mesh.twin(to);
    }
    boundary.addRing(ring);
  }

  /** Looks for a third circle all but through one end of an arc, among those that border on it. */
  private void testCorner(int from, int to, double angle, int partner) {
    int vertex = mesh.origin(from);
    double x = discs.x(vertex) + discs.radius(vertex) * Math.cos(angle);
    double y = discs.y(vertex) + discs.radius(vertex) * Math.sin(angle);
    int edge = from;
    do {
      testClearance(x, y, mesh.apex(edge), partner);
      edge = mesh.turn(edge);
    } while (edge != to);
    testClearance(x, y, mesh.apex(to), partner);
    testClearance(x, y, mesh.destination(from), partner);
    testClearance(x, y, mesh.apex(mesh.twin(from)), partner);
  }

  private void testClearance(double x, double y, int other, int partner) {
    double dx = x - discs.x(other);
    double dy = y - discs.y(other);
    double power = dx * dx + dy * dy - discs.radius(other) * discs.radius(other);
    // A neighbour's thin cell may hide a larger circle just behind it.
    if (other != partner && Math.abs(power) < 2 * resolution * largestRadius) {
      boundary.narrow(Clearance.UNCERTAIN);
    }
  }

  /** The arc that leaves one disc and enters the next. */
  private Arc arc(int vertex, int from, int to) {
    double fromX = discs.x(from) - discs.x(vertex);
    double fromY = discs.y(from) - discs.y(vertex);
    double toX = discs.x(to) - discs.x(vertex);
    double toY = discs.y(to) - discs.y(vertex);
    double between = Math.atan2(Math.abs(fromX * toY - fromY * toX), fromX * toX + fromY * toY);
    // The exact side keeps rounding from turning an arc of nothing into a whole circle.
    if (discs.orientation(vertex, from, to) <= 0) {
      between = Arc.FULL_TURN - between;
    }
    double behind = discs.coveredHalfAngle(vertex, from);
    double ahead = discs.coveredHalfAngle(vertex, to);
    return new Arc(
        power.circle(vertex), Math.atan2(fromY, fromX) + behind, between - behind - ahead);
  }
}
