package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.List;
import org.vereda.Progress;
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
  private final Boundary boundary;
  private final double resolution;
  private final boolean[] covered;
  private final boolean[] links;
  private int recent;

  private DualComplex(PowerMesh power, Boundary boundary, double resolution) {
    this.power = power;
    this.boundary = boundary;
    this.resolution = resolution;
    mesh = power.mesh;
    discs = power.discs;
    covered = new boolean[mesh.triangleCount()];
    links = new boolean[3 * mesh.triangleCount()];
  }

  static void trace(PlaneCircles circles, Boundary boundary, Progress progress) {
    PowerMesh power = new PowerMesh(circles.discs, circles.envelope(), progress.part(0, 0.6));
    DualComplex complex = new DualComplex(power, boundary, circles.resolution());
    int edges = complex.links.length;
    Loops.run(edges / 3, progress.part(0.6, 0.7), complex::testTriangle);
    Loops.run(edges, progress.part(0.7, 0.8), complex::testEdge);
    int[] order = power.spatialOrder();
    Loops.run(order.length, progress.part(0.8, 0.85), i -> complex.testCircle(order[i]));
    boolean[] walked = new boolean[edges];
    Loops.run(edges, progress.part(0.85, 1), edge -> complex.walk(edge, walked));
  }

  private void testTriangle(int triangle) {
    if (mesh.isGhost(triangle)) {
      return;
    }
    int a = mesh.origin(3 * triangle);
    int b = mesh.origin(3 * triangle + 1);
    int c = mesh.origin(3 * triangle + 2);
    double radius = discs.radius(a);
    double largest = Math.max(radius, Math.max(discs.radius(b), discs.radius(c)));
    covered[triangle] = discs.hasRadicalCentreWithin(a, b, c, radius);
    if (!covered[triangle]
        && discs.hasRadicalCentreWithin(
            a, b, c, Math.sqrt(radius * radius + 4 * resolution * largest))) {
      boundary.narrow(Clearance.DOUBTFUL);
    }
  }

  private void testEdge(int edge) {
    int twin = mesh.twin(edge);
    int a = mesh.origin(edge);
    int b = mesh.origin(twin);
    if (a < 0 || a > b || b >= power.count) {
      return;
    }
    boolean left = covered[Mesh.triangle(edge)];
    boolean right = covered[Mesh.triangle(twin)];
    if (!left || !right) {
      double gap = Math.sqrt(discs.squaredDistance(a, b)) - discs.radius(a) - discs.radius(b);
      boundary.narrow(Math.abs(gap) < resolution ? Clearance.GRAZING : Clearance.AMPLE);
    }
    if (left || right || discs.overlap(a, b)) {
      boundary.join(a, b);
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
  private void testCircle(int circle) {
    if (discs.radius(circle) == 0) {
      return;
    }
    IntList fan = power.fan(circle);
    if (fan.isEmpty()) {
      joinHidden(circle);
      return;
    }
    for (int i = 0; i < fan.size(); i++) {
      if (links[fan.get(i)] || !discs.keepsCentre(circle, mesh.destination(fan.get(i)))) {
        return;
      }
    }
    boundary.addRing(new ArrayList<>(List.of(Arc.whole(circle))));
  }

  /** A disc with no cell is covered by the three of the triangle that its centre lies in. */
  private void joinHidden(int circle) {
    recent = mesh.locate(discs.x(circle), discs.y(circle), recent);
    for (int edge = 3 * recent; edge < 3 * recent + 3; edge++) {
      if (discs.overlap(circle, mesh.origin(edge))) {
        boundary.join(circle, mesh.origin(edge));
      }
    }
  }

  /** Follows the ring that has a corner on the left of a half-edge, if there is a new one. */
  private void walk(int first, boolean[] walked) {
    if (!links[first] || covered[Mesh.triangle(first)] || walked[first]) {
      return;
    }
    List<Arc> ring = new ArrayList<>();
    for (int from = first; !walked[from]; ) {
      walked[from] = true;
      int to = mesh.turn(from);
      while (!links[to]) {
        to = mesh.turn(to);
      }
      ring.add(arc(mesh.origin(from), mesh.destination(from), mesh.destination(to)));
      from = mesh.twin(to);
    }
    boundary.addRing(ring);
  }

  /** The arc that leaves one disc and enters the next. */
  private Arc arc(int circle, int from, int to) {
    double fromX = discs.x(from) - discs.x(circle);
    double fromY = discs.y(from) - discs.y(circle);
    double toX = discs.x(to) - discs.x(circle);
    double toY = discs.y(to) - discs.y(circle);
    double between = Math.atan2(Math.abs(fromX * toY - fromY * toX), fromX * toX + fromY * toY);
    // The exact side keeps rounding from turning an arc of nothing into a whole circle.
    if (discs.orientation(circle, from, to) <= 0) {
      between = Arc.FULL_TURN - between;
    }
    double behind = discs.coveredHalfAngle(circle, from);
    double ahead = discs.coveredHalfAngle(circle, to);
    return new Arc(circle, Math.atan2(fromY, fromX) + behind, between - behind - ahead);
  }
}
