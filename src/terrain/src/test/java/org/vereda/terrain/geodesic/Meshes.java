package org.vereda.terrain.geodesic;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.tin.Tin;

/** Small surfaces to search. */
public final class Meshes {
  private Meshes() {}

  /**
   * Unit squares from the origin. Square (column, row) holds faces 2 (row × side + column) and the
   * next.
   */
  static Tin grid(int side, DoubleBinaryOperator height) {
    return grid(side, height, 0, 1);
  }

  /** The same, scaled and then moved along both axes. */
  static Tin grid(int side, DoubleBinaryOperator height, double origin, double scale) {
    DoubleList xyz = new DoubleList();
    IntList corners = new IntList();
    for (int row = 0; row <= side; row++) {
      for (int column = 0; column <= side; column++) {
        xyz.add(origin + scale * column);
        xyz.add(origin + scale * row);
        xyz.add(scale * height.applyAsDouble(column, row));
        int at = row * (side + 1) + column;
        if (row < side && column < side) {
          for (int offset : new int[] {0, 1, side + 2, 0, side + 2, side + 1}) {
            corners.add(at + offset);
          }
        }
      }
    }
    return Tin.of(xyz.toArray(), corners.toArray());
  }

  /**
   * The same surface with each face cut in three, some into slivers. Face f becomes 3f to 3f + 2.
   */
  public static Tin subdivided(Tin tin, Random random) {
    DoubleList xyz = new DoubleList();
    for (int vertex = 0; vertex < tin.vertexCount(); vertex++) {
      xyz.add(tin.x(vertex));
      xyz.add(tin.y(vertex));
      xyz.add(tin.z(vertex));
    }
    IntList corners = new IntList();
    for (int face = 0; face < tin.faceCount(); face++) {
      double[] weights = {1, 1, 1};
      for (int i = 0; i < 2; i++) {
        weights[random.nextInt(3)] = random.nextBoolean() ? 1 : Math.pow(10, -random.nextInt(7));
      }
      double[] at = within(tin, face, weights);
      for (int corner = 0; corner < 3; corner++) {
        corners.add(tin.corner(face, corner));
        corners.add(tin.corner(face, (corner + 1) % 3));
        corners.add(xyz.size() / 3);
      }
      xyz.add(at[0]);
      xyz.add(at[1]);
      xyz.add(tin.height(face, at[0], at[1]));
    }
    return Tin.of(xyz.toArray(), corners.toArray());
  }

  /** The weighted mean of a face's corners on the map. */
  static double[] within(Tin tin, int face, double[] weights) {
    int first = tin.corner(face, 0);
    double sum = weights[0] + weights[1] + weights[2];
    double[] at = {tin.x(first), tin.y(first)};
    for (int corner = 1; corner < 3; corner++) {
      at[0] += weights[corner] / sum * (tin.x(tin.corner(face, corner)) - tin.x(first));
      at[1] += weights[corner] / sum * (tin.y(tin.corner(face, corner)) - tin.y(first));
    }
    return at;
  }
}
