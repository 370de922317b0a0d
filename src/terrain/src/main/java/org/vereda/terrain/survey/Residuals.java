package org.vereda.terrain.survey;

import static org.vereda.terrain.tin.Tin.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.draft.Inserter;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.tin.Tin;

/**
 * The vertices of a fine mesh that a coarse one lacks, face by face, and how far it misses them.
 */
final class Residuals {
  /** The points over one face, the one that it misses by the most, and by how much. */
  static final class Bin {
    private static final Bin EMPTY = new Bin(new int[0], NONE, 0);

    private final int[] points;
    final int worst;
    final double error;

    private Bin(int[] points, int worst, double error) {
      this.points = points;
      this.worst = worst;
      this.error = error;
    }
  }

  private final MutableTin fine;
  private final MutableTin coarse;
  private final BitSet waiting;
  private final List<Bin> bins = new ArrayList<>();

  /** The points over each face of a fan, while they are being dealt out. */
  private final List<IntList> hands = new ArrayList<>();

  private final IntList spokes = new IntList();

  Residuals(MutableTin fine, MutableTin coarse, BitSet waiting) {
    this.fine = fine;
    this.coarse = coarse;
    this.waiting = waiting;
  }

  Bin bin(int face) {
    return bins.get(face);
  }

  /** Sorts all the points into faces afresh, by exact tests. */
  void sortAll(Inserter locator) {
    int[] points = waiting.stream().toArray();
    int[] faces = new int[points.length];
    int[] counts = new int[coarse.faceCount()];
    for (int i = 0, face = 0; i < points.length; i++) {
      face = locator.walk(fine.x(points[i]), fine.y(points[i]), face);
      faces[i] = face;
      counts[face]++;
    }
    int[][] sorted = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = points.length - 1; i >= 0; i--) {
      sorted[faces[i]][--counts[faces[i]]] = points[i];
    }
    bins.clear();
    for (int face = 0; face < sorted.length; face++) {
      bins.add(measure(face, sorted[face]));
    }
  }

  /** Takes note that a point has become a vertex, whose faces now share what they held before. */
  void settle(int point, int vertex) {
    waiting.clear(point);
    while (bins.size() < coarse.faceCount()) {
      bins.add(Bin.EMPTY);
    }
    spokes.clear();
    for (int spoke = coarse.firstSpoke(vertex); spoke != NONE; spoke = coarse.nextAround(spoke)) {
      spokes.add(spoke);
    }
    while (hands.size() < spokes.size()) {
      hands.add(new IntList());
    }
    for (int i = 0; i < spokes.size(); i++) {
      int wedge = i;
      for (int other : bins.get(Tin.face(spokes.get(i))).points) {
        if (waiting.get(other)) {
          wedge = wedge(vertex, other, wedge);
          hands.get(wedge).add(other);
        }
      }
    }
    for (int i = 0; i < spokes.size(); i++) {
      int face = Tin.face(spokes.get(i));
      bins.set(face, measure(face, hands.get(i).toArray()));
      hands.get(i).clear();
    }
  }

  /** Which face round a vertex a point lies towards. On a spoke, either of its two will do. */
  private int wedge(int vertex, int point, int guess) {
    double x = coarse.x(vertex);
    double y = coarse.y(vertex);
    double dx = fine.x(point) - x;
    double dy = fine.y(point) - y;
    int wedge = guess;
    for (int tried = 0; tried < spokes.size(); tried++) {
      int right = coarse.target(spokes.get(wedge));
      int left = coarse.apex(spokes.get(wedge));
      if ((coarse.x(right) - x) * dy < (coarse.y(right) - y) * dx) {
        wedge = (wedge == 0 ? spokes.size() : wedge) - 1;
      } else if ((coarse.x(left) - x) * dy > (coarse.y(left) - y) * dx) {
        wedge = wedge + 1 == spokes.size() ? 0 : wedge + 1;
      } else {
        break;
      }
    }
    return wedge;
  }

  private Bin measure(int face, int[] points) {
    int a = coarse.origin(Tin.halfEdge(face, 0));
    int b = coarse.target(Tin.halfEdge(face, 0));
    int c = coarse.apex(Tin.halfEdge(face, 0));
    double x = coarse.x(a);
    double y = coarse.y(a);
    double z = coarse.z(a);
    double ux = coarse.x(b) - x;
    double uy = coarse.y(b) - y;
    double vx = coarse.x(c) - x;
    double vy = coarse.y(c) - y;
    double area = ux * vy - uy * vx;
    double perX = ((coarse.z(b) - z) * vy - (coarse.z(c) - z) * uy) / area;
    double perY = ((coarse.z(c) - z) * ux - (coarse.z(b) - z) * vx) / area;
    int worst = NONE;
    double most = 0;
    for (int point : points) {
      double rise = perX * (fine.x(point) - x) + perY * (fine.y(point) - y);
      double error = Math.abs(fine.z(point) - z - rise);
      if (error > most) {
        most = error;
        worst = point;
      }
    }
    return points.length == 0 ? Bin.EMPTY : new Bin(points, worst, most);
  }
}
