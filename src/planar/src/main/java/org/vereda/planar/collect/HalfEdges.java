package org.vereda.planar.collect;

/** How every mesh numbers its half-edges: 3t + i leaves corner i of triangle t, anticlockwise. */
public final class HalfEdges {
  private HalfEdges() {}

  public static int triangle(int edge) {
    return edge / 3;
  }

  public static int next(int edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
  }

  public static int previous(int edge) {
    return edge % 3 == 0 ? edge + 2 : edge - 1;
  }
}
