package org.vereda.terrain.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.delaunay.Delaunay;
import org.vereda.planar.delaunay.Mesh;
import org.vereda.planar.delaunay.SpatialOrder;
import org.vereda.terrain.draft.Draft;
import org.vereda.terrain.tin.Tin;

/** The Delaunay TIN of points, rid of the twins and the slivers that only rounding makes. */
final class PointCloud {
  private final Coordinate[] points;
  private final Envelope extent = new Envelope();

  /** For each point its place in the input. For a root, that of the first point of its tree. */
  private final int[] ranks;

  private final List<Coordinate> given;

  /** A forest in which the points of one tree are one vertex, that of the root. */
  private final int[] leaders;

  private Mesh mesh;

  private PointCloud(List<Coordinate> given, Progress progress) {
    this.given = given;
    double[] x = given.stream().mapToDouble(Coordinate::getX).toArray();
    double[] y = given.stream().mapToDouble(Coordinate::getY).toArray();
    ranks = SpatialOrder.of(x, y);
    points = Arrays.stream(ranks).mapToObj(given::get).toArray(Coordinate[]::new);
    leaders = new int[points.length];
    Arrays.setAll(leaders, point -> point);
    given.forEach(extent::expandToInclude);
    mesh = delaunay(progress);
  }

  static Tin triangulate(List<Coordinate> points, Progress progress) {
    PointCloud cloud = new PointCloud(points, progress.part(0, 0.8));
    double reach = Draft.reach(cloud.extent, cloud.mesh.triangleCount());
    cloud.mergeRepeats();
    if (cloud.mergeNeighbours(reach)) {
      cloud.mesh = cloud.delaunay(progress.part(0.8, 1));
    }
    return Meshes.ordered(cloud.coordinates(), cloud.corners(reach));
  }

  /**
   * Triangulates with the points of a tree in one place, where the root comes first and is kept.
   */
  private Mesh delaunay(Progress progress) {
    double[] x = new double[points.length];
    double[] y = new double[points.length];
    Arrays.setAll(x, point -> position(point).x);
    Arrays.setAll(y, point -> position(point).y);
    Mesh made = Delaunay.of(x, y, progress);
    if (made.triangleCount() == 0) {
      throw noSurface();
    }
    return made;
  }

  private void mergeRepeats() {
    for (int point = 0; point < points.length; point++) {
      if (mesh.leaving(point) == Mesh.NONE) {
        leaders[point] = mesh.heir(point);
      }
    }
  }

  /** Merges the ends of edges that are too short, and returns whether there were any. */
  private boolean mergeNeighbours(double reach) {
    boolean any = false;
    for (int edge = 0; edge < 3 * mesh.triangleCount(); edge++) {
      int a = mesh.origin(edge);
      int b = mesh.destination(edge);
      if (a != Mesh.GHOST && a < b && isWithin(points[a], points[b], reach)) {
        int one = leader(a);
        int other = leader(b);
        leaders[Math.max(one, other)] = Math.min(one, other);
        ranks[Math.min(one, other)] = Math.min(ranks[one], ranks[other]);
        any = true;
      }
    }
    return any;
  }

  private static boolean isWithin(Coordinate one, Coordinate other, double reach) {
    return Math.abs(one.x - other.x) <= reach && one.distance(other) <= reach;
  }

  private Coordinate position(int point) {
    return given.get(ranks[leader(point)]);
  }

  private int leader(int point) {
    int leader = point;
    while (leaders[leader] != leader) {
      leaders[leader] = leaders[leaders[leader]];
      leader = leaders[leader];
    }
    return leader;
  }

  private double[] coordinates() {
    double[] xyz = new double[3 * points.length];
    int[] counts = new int[points.length];
    for (int point = 0; point < points.length; point++) {
      int leader = leader(point);
      xyz[3 * point] = position(point).x;
      xyz[3 * point + 1] = position(point).y;
      // A running mean, which leaves equal heights exactly as they are.
      xyz[3 * leader + 2] += (points[point].getZ() - xyz[3 * leader + 2]) / ++counts[leader];
    }
    return xyz;
  }

  /**
   * The triangles, less those that lie flat along the hull. Points on a straight side are seldom
   * collinear to the last bit, and the slivers between them would stand like walls.
   */
  private int[] corners(double reach) {
    BitSet outside = new BitSet();
    IntList hull = new IntList();
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      if (mesh.isGhost(triangle)) {
        outside.set(triangle);
        hull.add(mesh.twin(mesh.hullEdge(triangle)));
      }
    }
    while (!hull.isEmpty()) {
      int edge = hull.removeLast();
      Coordinate from = points[mesh.origin(edge)];
      Coordinate to = points[mesh.destination(edge)];
      if (!outside.get(Mesh.triangle(edge))
          && Distance.pointToSegment(points[mesh.apex(edge)], from, to) <= reach) {
        outside.set(Mesh.triangle(edge));
        for (int side : new int[] {mesh.twin(Mesh.next(edge)), mesh.twin(Mesh.previous(edge))}) {
          if (!outside.get(Mesh.triangle(side))) {
            hull.add(side);
          }
        }
      }
    }
    IntList corners = new IntList();
    for (int edge = 0; edge < 3 * mesh.triangleCount(); edge++) {
      if (!outside.get(Mesh.triangle(edge))) {
        corners.add(mesh.origin(edge));
      }
    }
    if (corners.isEmpty()) {
      throw noSurface();
    }
    return corners.toArray();
  }

  private static BadInputException noSurface() {
    return new BadInputException(
        "terrain: the points span no area. Give at least three that are not on one line.");
  }
}
