package org.vereda.terrain.draft;

import static org.vereda.terrain.tin.Tin.NONE;
import static org.vereda.terrain.tin.Tin.face;
import static org.vereda.terrain.tin.Tin.next;
import static org.vereda.terrain.tin.Tin.previous;

import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Triangle;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.predicates.Predicates;
import org.vereda.terrain.tin.Tin;

/**
 * A half-edge mesh that can be split and flipped, numbered as a {@link Tin} is.
 *
 * <p>The faces round a vertex form one fan. Where the TIN has several that only touch there, each
 * gets its own copy of the vertex.
 */
public final class MutableTin {
  private final Tin source;
  private final double reach;

  /** The vertex that each copy was made from. Copies follow the TIN's own vertices. */
  private final IntList copied = new IntList();

  private double[] xyz;

  /** For each vertex a half-edge that leaves it: the one along the boundary, if there is one. */
  private int[] leaving;

  private int[] origins;
  private int[] twins;
  private int[] labels;
  private int[] parents;
  private int vertexCount;
  private int faceCount;

  /** A copy of the TIN in which every edge has the same label. */
  public MutableTin(Tin tin, int label) {
    this(tin, label, reach(tin.extent(), tin.faceCount()));
  }

  /** The same for a part of a terrain, which must join what the other parts join. */
  public MutableTin(Tin tin, int label, double reach) {
    source = tin;
    vertexCount = tin.vertexCount();
    faceCount = tin.faceCount();
    leaving = new int[roomFor(vertexCount)];
    xyz = new double[3 * leaving.length];
    parents = new int[roomFor(faceCount)];
    origins = new int[3 * parents.length];
    twins = new int[origins.length];
    labels = new int[origins.length];
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      move(vertex, tin.x(vertex), tin.y(vertex));
      setHeight(vertex, tin.z(vertex));
    }
    Arrays.setAll(parents, face -> face);
    Arrays.fill(labels, label);
    Arrays.fill(leaving, NONE);
    for (int edge = 0; edge < 3 * faceCount; edge++) {
      origins[edge] = tin.origin(edge);
      twins[edge] = tin.twin(edge);
      leaving[origins[edge]] = edge;
    }
    separateFans();
    this.reach = reach;
  }

  /**
   * The distance within which two things count as one, on a terrain of that extent and size.
   *
   * <p>At 65,536 units in the last place, rounding cannot tilt the thinnest face by more than a few
   * parts in 100,000. The second term serves small coordinates, whose last place is far finer than
   * any survey.
   */
  public static double reach(Envelope extent, long faces) {
    double farthest =
        Math.max(
            Math.max(-extent.getMinX(), extent.getMaxX()),
            Math.max(-extent.getMinY(), extent.getMaxY()));
    return Math.max(0x1p16 * Math.ulp(farthest), 1e-8 * Math.sqrt(extent.getArea() / faces));
  }

  /** The distance within which two things count as one, in map units. */
  public double reach() {
    return reach;
  }

  private static int roomFor(int count) {
    return count + count / 8 + 64;
  }

  private void separateFans() {
    for (int edge = 0; edge < 3 * faceCount; edge++) {
      if (twins[edge] != NONE) {
        continue;
      }
      int vertex = origins[edge];
      if (leaving[vertex] != edge && twins[leaving[vertex]] == NONE) {
        copied.add(vertex);
        vertex = addVertex(x(vertex), y(vertex), z(vertex));
        for (int spoke = edge; spoke != NONE; spoke = twins[previous(spoke)]) {
          origins[spoke] = vertex;
        }
      }
      leaving[vertex] = edge;
    }
  }

  /** The TIN that this began as. */
  public Tin source() {
    return source;
  }

  /** The face of the source that a face was cut from. */
  public int parent(int face) {
    return parents[face];
  }

  public int vertexCount() {
    return vertexCount;
  }

  public int faceCount() {
    return faceCount;
  }

  public double x(int vertex) {
    return xyz[3 * vertex];
  }

  public double y(int vertex) {
    return xyz[3 * vertex + 1];
  }

  public double z(int vertex) {
    return xyz[3 * vertex + 2];
  }

  public void setHeight(int vertex, double z) {
    xyz[3 * vertex + 2] = z;
  }

  public int origin(int edge) {
    return origins[edge];
  }

  public int target(int edge) {
    return origins[next(edge)];
  }

  /** The corner that faces a half-edge in its own face. */
  public int apex(int edge) {
    return origins[previous(edge)];
  }

  public int twin(int edge) {
    return twins[edge];
  }

  public int label(int edge) {
    return labels[edge];
  }

  public boolean isFixed(int edge) {
    return labels[edge] != Label.FREE || twins[edge] == NONE;
  }

  /** Adds to the label of both halves of an edge. */
  public void mark(int edge, int label) {
    link(edge, twins[edge], Label.merge(labels[edge], label));
  }

  /** The first of the half-edges that leave a vertex, or {@link Tin#NONE} if no face has it. */
  public int firstSpoke(int vertex) {
    return leaving[vertex];
  }

  /** The next anticlockwise out of the same vertex, or {@link Tin#NONE} after the last. */
  public int nextAround(int spoke) {
    int next = twins[previous(spoke)];
    return next == leaving[origins[spoke]] ? NONE : next;
  }

  /** Returns 1 if a point lies left of the line from one vertex to another, -1 if right, else 0. */
  public int side(int from, int to, double x, double y) {
    return Predicates.orientation(x(from), y(from), x(to), y(to), x, y);
  }

  int side(int from, int to, int vertex) {
    return side(from, to, x(vertex), y(vertex));
  }

  boolean contains(int face, double x, double y) {
    int a = origin(3 * face);
    int b = target(3 * face);
    int c = apex(3 * face);
    return side(a, b, x, y) >= 0 && side(b, c, x, y) >= 0 && side(c, a, x, y) >= 0;
  }

  /** The height at a point of a face. */
  public double heightAt(int face, double x, double y) {
    double sum = 0;
    double weights = 0;
    double base = z(origin(3 * face));
    for (int edge = 3 * face; edge < 3 * face + 3; edge++) {
      int a = origin(edge);
      int b = target(edge);
      double weight = Math.max(0, (x(a) - x) * (y(b) - y) - (y(a) - y) * (x(b) - x));
      sum += weight * (z(apex(edge)) - base);
      weights += weight;
    }
    return weights > 0 ? base + sum / weights : base;
  }

  public Coordinate position(int vertex) {
    return new Coordinate(x(vertex), y(vertex), z(vertex));
  }

  public Coordinate centre(int face) {
    return Triangle.centroid(
        position(origin(3 * face)), position(target(3 * face)), position(apex(3 * face)));
  }

  /** The least height of a face over one of its sides, in plan. */
  public double width(int face) {
    return width(origin(3 * face), target(3 * face), apex(3 * face));
  }

  double width(int a, int b, int c) {
    double ux = x(b) - x(a);
    double uy = y(b) - y(a);
    double vx = x(c) - x(a);
    double vy = y(c) - y(a);
    double opposite = (ux - vx) * (ux - vx) + (uy - vy) * (uy - vy);
    double longest = Math.max(opposite, Math.max(ux * ux + uy * uy, vx * vx + vy * vy));
    return (ux * vy - uy * vx) / Math.sqrt(longest);
  }

  /** The vertices, three numbers each, with room after them for so many more. */
  public double[] coordinates(int spare) {
    return Arrays.copyOf(xyz, 3 * (vertexCount + spare));
  }

  /** The corners of the faces, with copies of a vertex joined again. */
  public int[] corners() {
    int[] corners = Arrays.copyOf(origins, 3 * faceCount);
    for (int copy = 0; copy < copied.size(); copy++) {
      int vertex = source.vertexCount() + copy;
      for (int spoke = firstSpoke(vertex); spoke != NONE; spoke = nextAround(spoke)) {
        corners[spoke] = copied.get(copy);
      }
    }
    return corners;
  }

  int addVertex(double x, double y, double z) {
    if (vertexCount == leaving.length) {
      leaving = Arrays.copyOf(leaving, vertexCount + vertexCount / 2);
      xyz = Arrays.copyOf(xyz, 3 * leaving.length);
    }
    move(vertexCount, x, y);
    setHeight(vertexCount, z);
    leaving[vertexCount] = NONE;
    return vertexCount++;
  }

  private void move(int vertex, double x, double y) {
    xyz[3 * vertex] = x;
    xyz[3 * vertex + 1] = y;
  }

  /** Joins a new vertex to the three corners of the face that it lies in. */
  void splitFace(int face, int vertex) {
    int edge = 3 * face;
    int second = sprout(edge + 1, vertex);
    int third = sprout(edge + 2, vertex);
    origins[edge + 2] = vertex;
    link(edge + 1, second + 2, Label.FREE);
    link(second + 1, third + 2, Label.FREE);
    link(third + 1, edge + 2, Label.FREE);
    anchor(edge);
    anchor(second);
    anchor(third);
  }

  /** Splits an edge at a new vertex, and with it the faces on both sides. */
  void splitEdge(int edge, int vertex) {
    int twin = twins[edge];
    int label = labels[edge];
    int rest = halve(edge, vertex);
    int twinRest = twin == NONE ? NONE : halve(twin, vertex);
    link(edge, twinRest, label);
    link(rest, twin, label);
    anchor(edge);
    anchor(rest);
    if (twin != NONE) {
      anchor(twin);
      anchor(twinRest);
    }
  }

  /** Makes a half-edge end at the vertex, and returns the rest of it, in a new face. */
  private int halve(int edge, int vertex) {
    int outer = sprout(next(edge), vertex);
    origins[next(edge)] = vertex;
    link(next(edge), outer + 1, Label.FREE);
    return outer + 2;
  }

  /** Moves a half-edge to a new face whose apex is the vertex, and returns its new number. */
  private int sprout(int edge, int vertex) {
    if (faceCount == parents.length) {
      parents = Arrays.copyOf(parents, faceCount + faceCount / 2);
      origins = Arrays.copyOf(origins, 3 * parents.length);
      twins = Arrays.copyOf(twins, origins.length);
      labels = Arrays.copyOf(labels, origins.length);
    }
    parents[faceCount] = parents[face(edge)];
    int moved = 3 * faceCount++;
    origins[moved] = origin(edge);
    origins[moved + 1] = target(edge);
    origins[moved + 2] = vertex;
    link(moved, twins[edge], labels[edge]);
    return moved;
  }

  /** Whether the two faces of an edge form a strictly convex quadrilateral. */
  boolean canFlip(int edge) {
    int near = apex(edge);
    int far = apex(twins[edge]);
    return side(far, near, origin(edge)) > 0 && side(far, near, target(edge)) < 0;
  }

  /**
   * Replaces an edge by the other diagonal, which is free and keeps its numbers. Both faces then
   * have the parent of the twin's.
   */
  void flip(int edge) {
    int twin = twins[edge];
    // The four outer half-edges, anticlockwise, each take the place of the one before.
    int first = next(edge);
    int second = previous(edge);
    int third = next(twin);
    int fourth = previous(twin);
    int firstOrigin = origins[first];
    int firstTwin = twins[first];
    int firstLabel = labels[first];
    origins[edge] = origins[fourth];
    origins[twin] = origins[second];
    shift(second, first);
    shift(third, second);
    shift(fourth, third);
    origins[fourth] = firstOrigin;
    link(fourth, firstTwin, firstLabel);
    link(edge, twin, Label.FREE);
    parents[face(edge)] = parents[face(twin)];
    anchor(edge);
    anchor(twin);
  }

  private void shift(int from, int to) {
    origins[to] = origins[from];
    link(to, twins[from], labels[from]);
  }

  private void link(int edge, int twin, int label) {
    twins[edge] = twin;
    labels[edge] = label;
    if (twin != NONE) {
      twins[twin] = edge;
      labels[twin] = label;
    }
  }

  /** Mends the first spokes of the corners of a half-edge's face, after a change to it. */
  private void anchor(int halfEdge) {
    for (int edge = 3 * face(halfEdge), end = edge + 3; edge < end; edge++) {
      int vertex = origins[edge];
      if (twins[edge] == NONE || leaving[vertex] == NONE || origins[leaving[vertex]] != vertex) {
        leaving[vertex] = edge;
      }
    }
  }
}
