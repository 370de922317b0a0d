package org.vereda.terrain.tin;

import java.util.Arrays;
import org.vereda.BadInputException;

/**
 * Meshes a grid in one pass, square by square, finding twins from the squares just passed.
 *
 * <p>Each square gives a triangle on the side of the row before and one on the side of the row
 * after. Both hold the diagonal, and one side of the square each that they share with a neighbour.
 */
final class GridMesh {
  private final double[] xyz;
  private final int[] origins;
  private final int[] twins;

  /** Whether rows are walked backwards, so that the diagonals run from north-west to south-east. */
  private final boolean mirrored;

  /** Whether walking along a row and then on to the next row turns clockwise on the map. */
  private final boolean clockwise;

  private int halfEdgeCount;

  private GridMesh(Dem dem) {
    xyz = new double[3 * dem.columns() * dem.rows()];
    for (int row = 0, at = 0; row < dem.rows(); row++) {
      for (int column = 0; column < dem.columns(); column++) {
        xyz[at++] = dem.x(column, row);
        xyz[at++] = dem.y(column, row);
        xyz[at++] = dem.height(column, row);
      }
    }
    origins = new int[6 * (dem.columns() - 1) * (dem.rows() - 1)];
    twins = new int[origins.length];
    Arrays.fill(twins, Tin.NONE);
    mirrored = southEastward(dem, 1, 1) < southEastward(dem, -1, 1);
    double turn =
        (dem.x(1, 0) - dem.x(0, 0)) * (dem.y(0, 1) - dem.y(0, 0))
            - (dem.y(1, 0) - dem.y(0, 0)) * (dem.x(0, 1) - dem.x(0, 0));
    clockwise = (turn < 0) != mirrored;
  }

  static Tin of(Dem dem) {
    return new GridMesh(dem).mesh(dem);
  }

  private Tin mesh(Dem dem) {
    int columns = dem.columns();
    int along = mirrored ? -1 : 1;
    int[] sideBelow = new int[columns];
    Arrays.fill(sideBelow, Tin.NONE);
    for (int row = 0; row < dem.rows() - 1; row++) {
      int sideAhead = Tin.NONE;
      for (int square = 0; square < columns - 1; square++) {
        int first = row * columns + (mirrored ? columns - 1 - square : square);
        int opposite = first + along + columns;
        int before = triangle(first, first + along, opposite);
        int after = triangle(opposite, first + columns, first);
        join(side(before, 0), sideBelow[square]);
        join(side(after, 1), sideAhead);
        join(side(before, 2), side(after, 2));
        sideAhead = side(before, 1);
        sideBelow[square] = side(after, 0);
      }
    }
    if (halfEdgeCount == 0) {
      throw new BadInputException(
          "no three neighbouring cells have heights. Check the no-data value and the extent.");
    }
    return new Tin(xyz, used(origins), used(twins));
  }

  /** How far a step on the grid runs along the line from north-west to south-east, either way. */
  private static double southEastward(Dem dem, int columns, int rows) {
    return Math.abs(dem.x(columns, rows) - dem.x(0, 0) - dem.y(columns, rows) + dem.y(0, 0));
  }

  /** Adds a face if all its corners have heights, and returns it. */
  private int triangle(int a, int b, int c) {
    if (!Double.isFinite(xyz[3 * a + 2] + xyz[3 * b + 2] + xyz[3 * c + 2])) {
      return Tin.NONE;
    }
    origins[halfEdgeCount++] = a;
    origins[halfEdgeCount++] = clockwise ? c : b;
    origins[halfEdgeCount++] = clockwise ? b : c;
    return halfEdgeCount / 3 - 1;
  }

  /** The half-edge of side ab, bc or ca (0, 1, 2) of a triangle as it was given. */
  private int side(int face, int side) {
    if (face == Tin.NONE) {
      return Tin.NONE;
    }
    return Tin.halfEdge(face, clockwise ? 2 - side : side);
  }

  private void join(int halfEdge, int other) {
    if (halfEdge != Tin.NONE && other != Tin.NONE) {
      twins[halfEdge] = other;
      twins[other] = halfEdge;
    }
  }

  private int[] used(int[] perHalfEdge) {
    return halfEdgeCount == perHalfEdge.length
        ? perHalfEdge
        : Arrays.copyOf(perHalfEdge, halfEdgeCount);
  }
}
