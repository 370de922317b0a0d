package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.HalfEdges;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.delaunay.Mesh;
import org.vereda.planar.predicates.Discs;
import org.vereda.planar.space.Vector3;

/**
 * The power diagram of caps. A point p goes to the cap with the greatest p · centre / cos(angle),
 * so the cells' corners are the normals of the convex hull of the points centre / cos(angle).
 *
 * <p>The largest cap's point is on that hull. Seen from it, the rest of the hull is a weighted
 * triangulation of the plane, and the largest cap itself is the fence, all but infinitely far off.
 */
final class GlobeCells {
  /** Radians. The power has no meaning for a hemisphere. */
  private static final double LARGEST_CAP = 1.5;

  /** Borders are drawn to this share of their distance from the centres, or to a centimetre. */
  private static final double DEVIATION = 1e-4;

  private final List<Cap> caps;
  private final WorldMap map;
  private final double metresPerRadian;
  private final int largest;
  private final Vector3 eye;
  private final Vector3 right;
  private final Vector3 up;
  private final PowerMesh power;
  private final int[] corners;

  /** For each cap, its disc, or -1 for the largest and its equals. */
  private final int[] discOfCap;

  private final IntList capOfDisc = new IntList();

  GlobeCells(List<Cap> caps, WorldMap map, double metresPerRadian, Progress progress) {
    this.caps = caps;
    this.map = map;
    this.metresPerRadian = metresPerRadian;
    Cap widest = Collections.max(caps, Comparator.comparingDouble(Cap::angle));
    largest = caps.indexOf(widest);
    if (widest.angle() > LARGEST_CAP) {
      throw new BadInputException(
          "radius: circle "
              + largest
              + " covers about half the globe or more, where power has no"
              + " meaning. Keep radii under "
              + 100 * (int) (LARGEST_CAP * metresPerRadian / 1e5)
              + " km.");
    }
    eye = widest.centre();
    right = eye.perpendicular();
    up = eye.cross(right);
    discOfCap = new int[caps.size()];
    Discs discs = project(widest);
    double reach = 1;
    for (int i = 0; i < discs.size(); i++) {
      reach = Math.max(reach, Math.abs(discs.x(i)) + Math.abs(discs.y(i)) - discs.radius(i));
    }
    power =
        new PowerMesh(
            discs,
            new Envelope(-1e12 * reach, 1e12 * reach, -1e12 * reach, 1e12 * reach),
            progress);
    corners = power.corners();
  }

  /** Smaller caps lie inside the sphere through the eye, which makes their radii imaginary. */
  private Discs project(Cap widest) {
    DoubleList x = new DoubleList();
    DoubleList y = new DoubleList();
    DoubleList radius = new DoubleList();
    for (int i = 0; i < caps.size(); i++) {
      Cap cap = caps.get(i);
      double sum = widest.angle() + cap.angle();
      // 1 - cos(widest) / cos(angle): how far below the unit sphere the cap's point lies.
      double sunk =
          2
              * Math.sin(sum / 2)
              * Math.sin((widest.angle() - cap.angle()) / 2)
              / Math.cos(cap.angle());
      Vector3 offset = cap.centre().minus(eye);
      double depth = sunk + (1 - sunk) * offset.dot(offset) / 2;
      discOfCap[i] = depth > 1e-30 ? capOfDisc.size() : -1;
      if (discOfCap[i] >= 0) {
        capOfDisc.add(i);
        x.add((1 - sunk) * offset.dot(right) / depth);
        y.add((1 - sunk) * offset.dot(up) / depth);
        radius.add(-Math.sqrt(sunk * (2 - sunk)) / depth);
      }
    }
    return new Discs(x.toArray(), y.toArray(), radius.toArray());
  }

  MultiPolygon cell(int cap) {
    if (cap == largest && power.count == 0) {
      return map.fill(List.of(), 1, Progress.NONE);
    }
    IntList fan =
        cap == largest
            ? fenceFan()
            : discOfCap[cap] < 0 ? new IntList() : power.fan(power.vertex(discOfCap[cap]));
    List<Coordinate> ring = new ArrayList<>();
    // The plane shows the globe from inside, so a fan runs clockwise on the ground.
    for (int i = fan.size() - 1; i >= 0; i--) {
      addBorder(fan.get(i), ring);
    }
    // A cell is convex, so no more than half the globe.
    return map.fill(ring.size() < 3 ? List.of() : List.of(map.loop(ring)), 0.25, Progress.NONE);
  }

  /** The half-edges from the fence to the discs, in the order of a fan round infinity. */
  private IntList fenceFan() {
    Mesh mesh = power.mesh;
    int edge = 0;
    while (mesh.origin(edge) < power.count || !isDisc(mesh.destination(edge))) {
      edge++;
    }
    IntList fan = new IntList();
    do {
      fan.add(edge);
      edge = isDisc(mesh.apex(edge)) ? mesh.turn(edge) : mesh.twin(HalfEdges.next(edge));
    } while (edge != fan.get(0));
    return fan;
  }

  private boolean isDisc(int vertex) {
    return vertex >= 0 && vertex < power.count;
  }

  /** Adds the border across a half-edge, from its left end up to but without its right end. */
  private void addBorder(int edge, List<Coordinate> ring) {
    int twin = power.mesh.twin(edge);
    // Both neighbours trace it the same way, and so get the same vertices.
    int leading = power.mesh.origin(edge) < power.mesh.origin(twin) ? edge : twin;
    int left = corners[HalfEdges.triangle(leading)];
    int right = corners[HalfEdges.triangle(power.mesh.twin(leading))];
    if (left == right) {
      return;
    }
    Vector3 from = corner(left);
    Vector3 to = corner(right);
    double angle = from.angleTo(to);
    Vector3 ahead = from.cross(to.minus(from.times(Math.signum(from.dot(to))))).cross(from).unit();
    Vector3 site = caps.get(capOfDisc.get(power.circle(power.mesh.origin(leading)))).centre();
    WorldMap.Curve border =
        new WorldMap.Curve(
            along ->
                along == 0
                    ? from
                    : along == angle
                        ? to
                        : from.times(Math.cos(along)).plus(ahead, Math.sin(along)),
            point -> Math.max(0.01, DEVIATION * metresPerRadian * point.minus(site).length()));
    List<Coordinate> vertices = map.trace(border, 0, angle, 1 + (int) (angle * 16));
    if (leading != edge) {
      Collections.reverse(vertices);
    }
    ring.addAll(vertices.subList(0, vertices.size() - 1));
  }

  /** The normal of a triangle's face of the hull: (2 o, |o|² - power - 1) at radical centre o. */
  private Vector3 corner(int triangle) {
    int base = power.base(triangle);
    int disc = power.mesh.origin(base);
    double[] offset = power.radicalCentre(base);
    double x = power.discs.x(disc);
    double y = power.discs.y(disc);
    double radius = power.discs.radius(disc);
    double height = x * (x + 2 * offset[0]) + y * (y + 2 * offset[1]) - radius * radius - 1;
    return eye.times(height).plus(right, 2 * (x + offset[0])).plus(up, 2 * (y + offset[1])).unit();
  }
}
