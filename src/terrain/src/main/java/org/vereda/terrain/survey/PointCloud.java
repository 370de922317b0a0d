package org.vereda.terrain.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.collect.DisjointSets;
import org.vereda.planar.collect.HalfEdges;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.delaunay.Delaunay;
import org.vereda.planar.delaunay.Mesh;
import org.vereda.planar.delaunay.SpatialOrder;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.tin.Tin;

/** The Delaunay TIN of points, rid of the twins and the slivers that only rounding makes. */
final class PointCloud {
  private final Coordinate[] points;
  private final Envelope extent = new Envelope();

  /** For each point its place in the input. For a leader, the first of its set. */
  private final int[] ranks;

  private final List<Coordinate> given;

  /** The points of one set are one vertex, that of its leader. */
  private final DisjointSets merged;

  private Mesh mesh;

  private PointCloud(List<Coordinate> given, Progress progress) {
    this.given = given;
    double[] x = given.stream().mapToDouble(Coordinate::getX).toArray();
    double[] y = given.stream().mapToDouble(Coordinate::getY).toArray();
    ranks = SpatialOrder.of(x, y);
    points = Arrays.stream(ranks).mapToObj(given::get).toArray(Coordinate[]::new);
    merged = new DisjointSets(points.length);
    given.forEach(extent::expandToInclude);
    mesh = delaunay(progress);
  }

  static Tin triangulate(List<Coordinate> points, Progress progress) {
    PointCloud cloud = new PointCloud(points, progress.part(0, 0.8));
    double reach = MutableTin.reach(cloud.extent, cloud.mesh.triangleCount());
    cloud.mergeRepeats();
    if (cloud.mergeNeighbours(reach)) {
      cloud.mesh = cloud.delaunay(progress.part(0.8, 1));
    }
    return Meshes.ordered(cloud.coordinates(), cloud.corners(reach));
  }

  /** Triangulates with the points of a set in one place, where the leader is first and is kept. */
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
        merge(point, mesh.heir(point));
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
        merge(a, b);
        any = true;
      }
    }
    return any;
  }

  private void merge(int a, int b) {
    int rank = Math.min(ranks[merged.find(a)], ranks[merged.find(b)]);
    merged.join(a, b);
    ranks[merged.find(a)] = rank;
  }

  private static boolean isWithin(Coordinate one, Coordinate other, double reach) {
    return Math.abs(one.x - other.x) <= reach && one.distance(other) <= reach;
  }

  private Coordinate position(int point) {
    return given.get(ranks[merged.find(point)]);
  }

  private double[] coordinates() {
    double[] xyz = new double[3 * points.length];
    int[] counts = new int[points.length];
    for (int point = 0; point < points.length; point++) {
      int leader = merged.find(point);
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
      if (!outside.get(HalfEdges.triangle(edge))
          && Distance.pointToSegment(points[mesh.apex(edge)], from, to) <= reach) {
        outside.set(HalfEdges.triangle(edge));
        for (int side :
            new int[] {mesh.twin(HalfEdges.next(edge)), mesh.twin(HalfEdges.previous(edge))}) {
          if (!outside.get(HalfEdges.triangle(side))) {
            hull.add(side);
          }
        }
      }
    }
    IntList corners = new IntList();
    for (int edge = 0; edge < 3 * mesh.triangleCount(); edge++) {
      if (!outside.get(HalfEdges.triangle(edge))) {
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
