package org.vereda.terrain.geodesic;

import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Tin;

/**
 * Each face laid flat, in metres, once for each of its half-edges. In a half-edge's frame its
 * origin is at (0, 0), its target at (length, 0), and the face's third corner, the apex, above
 * them.
 */
final class Unfolding {
  final Tin tin;
  private final Friction friction;

  /** For each half-edge: its length, and the x and y of its apex. */
  private final double[] frames;

  Unfolding(Terrain terrain, Progress progress) {
    tin = terrain.tin();
    friction = terrain.friction();
    frames = new double[3 * tin.halfEdgeCount()];
    for (int edge = 0; edge < tin.halfEdgeCount(); edge++) {
      if (edge % 65536 == 0) {
        progress.report(0);
      }
      int twin = tin.twin(edge);
      frames[3 * edge] =
          twin != Tin.NONE && twin < edge ? length(twin) : measure(edge, terrain.scale());
    }
    for (int face = 0; face < tin.faceCount(); face++) {
      double area =
          terrain.scale() instanceof GroundScale.Local uniform ? area(face, uniform) : area(face);
      for (int edge = Tin.halfEdge(face, 0); edge <= Tin.halfEdge(face, 2); edge++) {
        double base = length(edge);
        double left = length(Tin.previous(edge));
        double right = length(Tin.next(edge));
        frames[3 * edge + 1] = (base + (left - right) * (left + right) / base) / 2;
        frames[3 * edge + 2] = Math.max(2 * area / base, Math.ulp(base));
      }
    }
  }

  /** By the scale at its middle, since faces unfold only if they agree on the edge between them. */
  private double measure(int edge, GroundScale scale) {
    int from = tin.origin(edge);
    int to = tin.target(edge);
    double run =
        scale
            .at((tin.x(from) + tin.x(to)) / 2, (tin.y(from) + tin.y(to)) / 2)
            .length(tin.x(to) - tin.x(from), tin.y(to) - tin.y(from));
    return Wave.norm(run, tin.z(to) - tin.z(from));
  }

  /** From the corners, which keeps the digits of a sliver that its sides have lost. */
  private double area(int face, GroundScale.Local scale) {
    double[] b = side(face, 1, scale);
    double[] c = side(face, 2, scale);
    double tilted = Wave.norm(b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2]);
    return Wave.norm(tilted, b[0] * c[1] - b[1] * c[0]) / 2;
  }

  private double[] side(int face, int corner, GroundScale.Local scale) {
    int from = tin.corner(face, 0);
    int to = tin.corner(face, corner);
    double dx = tin.x(to) - tin.x(from);
    double dy = tin.y(to) - tin.y(from);
    return new double[] {scale.east(dx, dy), scale.north(dx, dy), tin.z(to) - tin.z(from)};
  }

  /** From the sides, by Heron's formula. */
  private double area(int face) {
    double a = length(Tin.halfEdge(face, 0));
    double b = length(Tin.halfEdge(face, 1));
    double c = length(Tin.halfEdge(face, 2));
    return Math.sqrt(Math.max(0, (a + b + c) * (b + c - a) * (a + c - b) * (a + b - c))) / 4;
  }

  double length(int edge) {
    return frames[3 * edge];
  }

  double apexX(int edge) {
    return frames[3 * edge + 1];
  }

  double apexY(int edge) {
    return frames[3 * edge + 2];
  }

  /** The angle of a face at the origin of one of its half-edges. */
  double angle(int edge) {
    return Math.atan2(apexY(edge), apexX(edge));
  }

  boolean isOpen(int face) {
    return !friction.isBarrier(face);
  }

  /** The twin by which a wave leaves a half-edge's face, or none at a boundary, wall or barrier. */
  int exit(int edge) {
    int twin = tin.twin(edge);
    return twin != Tin.NONE && isOpen(Tin.face(twin)) ? twin : Tin.NONE;
  }

  /** A map position in a face, in the frame of one of that face's half-edges. */
  Place place(int edge, double x, double y) {
    int origin = tin.origin(edge);
    int target = tin.target(edge);
    int apex = tin.origin(Tin.previous(edge));
    double baseX = tin.x(target) - tin.x(origin);
    double baseY = tin.y(target) - tin.y(origin);
    double sideX = tin.x(apex) - tin.x(origin);
    double sideY = tin.y(apex) - tin.y(origin);
    double dx = x - tin.x(origin);
    double dy = y - tin.y(origin);
    // Rounding can put a point many times a sliver's width outside it.
    double share = (baseX * dy - baseY * dx) / (baseX * sideY - baseY * sideX);
    double up = share > 0 ? Math.min(share, 1) : 0;
    double along =
        ((dx - up * sideX) * baseX + (dy - up * sideY) * baseY) / (baseX * baseX + baseY * baseY);
    return new Place(along * length(edge) + up * apexX(edge), up * apexY(edge));
  }
}
