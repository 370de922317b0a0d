package org.vereda.terrain.tin;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.HalfEdges;
import org.vereda.planar.predicates.Predicates;

/**
 * A triangulated irregular network, as half-edges.
 *
 * <p>Half-edge {@code 3f + i} leaves corner {@code i} of face {@code f}, which lies on its left.
 * Faces are joined along an edge where their half-edges are twins, and at every vertex that they
 * share. So a wall is an edge whose sides are not twins, with a copy of its vertices for each side.
 */
public final class Tin {
  /** No such face, half-edge or vertex. */
  public static final int NONE = -1;

  private final double[] xyz;
  private final int[] origins;

  /** The twin. Where a fan of faces ends: the complement of the half-edge that opens the next. */
  private final int[] twins;

  private final int[] leaving;
  private final Envelope extent = new Envelope();
  private final double blur;
  private volatile @Nullable FaceIndex index;

  Tin(double[] xyz, int[] origins, int[] twins) {
    this.xyz = xyz;
    this.origins = origins;
    this.twins = twins;
    this.leaving = new int[xyz.length / 3];
    Arrays.fill(leaving, NONE);
    for (int halfEdge = 0; halfEdge < origins.length; halfEdge++) {
      if (twins[halfEdge] < 0) {
        chainFan(halfEdge);
        extent.expandToInclude(x(origins[halfEdge]), y(origins[halfEdge]));
      }
    }
    for (int halfEdge = 0; halfEdge < origins.length; halfEdge++) {
      leaving[origins[halfEdge]] = halfEdge;
    }
    blur = blur(extent);
  }

  /** The {@link #blur()} of any mesh that fills a box. */
  @Internal
  public static double blur(Envelope extent) {
    double farX = Math.max(-extent.getMinX(), extent.getMaxX());
    double farY = Math.max(-extent.getMinY(), extent.getMaxY());
    return 64 * Math.ulp(Math.max(farX, farY));
  }

  /**
   * The surface through the cell centres, each square cut from north-west to south-east. A triangle
   * with a corner on no data is a hole. Vertex {@code row * columns + column} is that cell's.
   */
  public static Tin of(Dem dem) {
    return GridMesh.of(dem);
  }

  /**
   * Takes over a mesh that is known to be sound.
   *
   * @param xyz three numbers a vertex
   * @param corners three vertices a face, anticlockwise
   */
  public static Tin of(double[] xyz, int[] corners) {
    return of(xyz, corners, halfEdge -> false);
  }

  /** As {@link #of(double[], int[])}, leaving an edge unjoined if either of its sides is a wall. */
  public static Tin of(double[] xyz, int[] corners, IntPredicate isWall) {
    return new Tin(xyz, corners, Twins.of(corners, xyz.length / 3, isWall));
  }

  /**
   * Joins loose triangles, wound either way, into a surface whose face i is triangle i.
   *
   * @param triangles x, y and z of each corner: nine numbers a triangle
   * @throws BadTriangleException if one has no area, or two overlap or disagree at their seam
   */
  public static Tin ofTriangles(double[] triangles, Progress progress) {
    return LooseTriangles.join(triangles, progress);
  }

  /** The surface whose face i is face {@code faces[i]} of this one. They must be ascending. */
  @Internal
  public Tin select(int[] faces) {
    int[] renumbered = new int[vertexCount()];
    DoubleList kept = new DoubleList();
    int[] keptOrigins = new int[3 * faces.length];
    for (int i = 0; i < keptOrigins.length; i++) {
      int vertex = corner(faces[i / 3], i % 3);
      if (renumbered[vertex] == 0) {
        kept.add(x(vertex));
        kept.add(y(vertex));
        kept.add(z(vertex));
        renumbered[vertex] = kept.size() / 3;
      }
      keptOrigins[i] = renumbered[vertex] - 1;
    }
    return of(kept.toArray(), keptOrigins, i -> twin(halfEdge(faces[i / 3], i % 3)) == NONE);
  }

  /**
   * About how many bytes a DEM takes: each cell as a vertex and two faces, with its height and its
   * share of the index.
   */
  @Internal
  public static long bytes(long cells) {
    return 96 * cells;
  }

  /**
   * About how many bytes loose triangles take: each corner, the table that welds it, and the mesh.
   */
  @Internal
  public static long bytesToWeld(long corners) {
    return 80 * corners;
  }

  public int vertexCount() {
    return leaving.length;
  }

  public int faceCount() {
    return origins.length / 3;
  }

  /** At most so many faces, evenly spread over the numbering. */
  @Internal
  public int[] sampleFaces(int most) {
    int[] faces = new int[Math.min(faceCount(), most)];
    Arrays.setAll(faces, i -> (int) ((long) i * faceCount() / faces.length));
    return faces;
  }

  public int halfEdgeCount() {
    return origins.length;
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

  /** The vertex at corner 0, 1 or 2 of a face. */
  public int corner(int face, int corner) {
    return origins[halfEdge(face, corner)];
  }

  public static int halfEdge(int face, int corner) {
    return 3 * face + corner;
  }

  public static int face(int halfEdge) {
    return HalfEdges.triangle(halfEdge);
  }

  /** The corner of its face, 0, 1 or 2, that a half-edge leaves. */
  @Internal
  public static int cornerOf(int halfEdge) {
    return halfEdge % 3;
  }

  public static int next(int halfEdge) {
    return HalfEdges.next(halfEdge);
  }

  public static int previous(int halfEdge) {
    return HalfEdges.previous(halfEdge);
  }

  public int origin(int halfEdge) {
    return origins[halfEdge];
  }

  public int target(int halfEdge) {
    return origins[next(halfEdge)];
  }

  /** The other side of an edge, or {@link #NONE} on the boundary, a hole or a wall. */
  public int twin(int halfEdge) {
    return Math.max(twins[halfEdge], NONE);
  }

  /** Some half-edge that leaves a vertex, or {@link #NONE} if no face uses the vertex. */
  public int leaving(int vertex) {
    return leaving[vertex];
  }

  /**
   * The next half-edge out of the same vertex, anticlockwise. Repeated, it comes back to the first
   * after one visit to each face at that vertex, stepping over any gaps between them.
   */
  public int nextAround(int halfEdge) {
    int twin = twins[previous(halfEdge)];
    return twin >= 0 ? twin : ~twin;
  }

  public Envelope extent() {
    return extent.copy();
  }

  /** A map distance that rounding may blur but that no survey resolves. */
  @Internal
  public double blur() {
    return blur;
  }

  /** The height of a face's plane above a map position. */
  public double height(int face, double x, double y) {
    int a = corner(face, 0);
    int b = corner(face, 1);
    int c = corner(face, 2);
    double area = cross(a, b, x(c), y(c));
    return z(a)
        + cross(c, a, x, y) / area * (z(b) - z(a))
        + cross(a, b, x, y) / area * (z(c) - z(a));
  }

  /** How far a map position lies from a half-edge's line, positive on the side of its face. */
  @Internal
  public double inset(int halfEdge, double x, double y) {
    return cross(origin(halfEdge), target(halfEdge), x, y) / length(halfEdge);
  }

  /** The length of an edge on the map. */
  public double length(int halfEdge) {
    double dx = x(target(halfEdge)) - x(origin(halfEdge));
    double dy = y(target(halfEdge)) - y(origin(halfEdge));
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** Whether a position lies in a face or on its border, exactly. */
  public boolean contains(int face, double x, double y) {
    for (int corner = 0; corner < 3; corner++) {
      int from = corner(face, corner);
      int to = target(halfEdge(face, corner));
      if (Predicates.orientation(x(from), y(from), x(to), y(to), x, y) < 0) {
        return false;
      }
    }
    return true;
  }

  /** A face that contains a position, or {@link #NONE}. */
  public int locate(double x, double y) {
    int[] found = {NONE};
    forEachFaceNear(
        new Envelope(x, x, y, y),
        face -> {
          if (found[0] == NONE && contains(face, x, y)) {
            found[0] = face;
          }
        });
    return found[0];
  }

  /** Visits each face whose bounding box meets a box. */
  public void forEachFaceNear(Envelope box, IntConsumer visitor) {
    FaceIndex built = index;
    if (built == null) {
      built = buildIndex();
    }
    built.query(box, visitor);
  }

  private synchronized FaceIndex buildIndex() {
    FaceIndex built = index;
    if (built == null) {
      built = new FaceIndex(this);
      index = built;
    }
    return built;
  }

  private double cross(int from, int to, double x, double y) {
    return (x(to) - x(from)) * (y - y(from)) - (y(to) - y(from)) * (x - x(from));
  }

  /** Splices the fan that a half-edge opens into the ring of fans around its origin. */
  private void chainFan(int opening) {
    int closing = previous(opening);
    while (twins[closing] >= 0) {
      closing = previous(twins[closing]);
    }
    int vertex = origins[opening];
    int lastClosing = leaving[vertex];
    if (lastClosing == NONE) {
      twins[closing] = ~opening;
    } else {
      twins[closing] = twins[lastClosing];
      twins[lastClosing] = ~opening;
    }
    leaving[vertex] = closing;
  }
}
