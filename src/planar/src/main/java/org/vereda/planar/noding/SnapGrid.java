package org.vereda.planar.noding;

/** The values that a coordinate may take: the multiples of a size, or all doubles if that is 0. */
public final class SnapGrid {
  private final double size;

  /** Cells in one unit, if that is a whole number, else 0. */
  private final double perUnit;

  public SnapGrid(double size) {
    this.size = size;
    double whole = Math.rint(1 / size);
    perUnit = Math.abs(whole * size - 1) < 1e-15 ? whole : 0;
  }

  public boolean isFloating() {
    return size == 0;
  }

  /** Halves go up, so that a shift by whole cells shifts the result. */
  public double round(double value) {
    // 3 / 10.0 is the double that prints as 0.3, and 3 * 0.1 is not.
    double cells = perUnit > 0 ? value * perUnit : value / size;
    if (!(Math.abs(cells) < 0x1p52)) {
      return value; // Doubles are no finer than the grid here.
    }
    double whole = (double) Math.round(cells);
    return perUnit > 0 ? whole / perUnit : whole * size;
  }
}
