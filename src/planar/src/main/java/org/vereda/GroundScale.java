package org.vereda;

/** How map coordinates turn into metres on the ground, from place to place. */
@FunctionalInterface
public interface GroundScale {
  GroundScale METRES = uniform(1);

  /** The scale around one map position. Called in hot loops, from any thread. */
  Local at(double x, double y);

  /** A map whose unit is everywhere the same length, such as a foot. */
  static GroundScale uniform(double metresPerUnit) {
    return new Local(metresPerUnit, 0, 0, metresPerUnit);
  }

  /** Metres east and north for one map unit along x and along y. As a scale it holds everywhere. */
  record Local(double eastPerX, double eastPerY, double northPerX, double northPerY)
      implements GroundScale {
    @Override
    public Local at(double x, double y) {
      return this;
    }

    public double east(double dx, double dy) {
      return eastPerX * dx + eastPerY * dy;
    }

    public double north(double dx, double dy) {
      return northPerX * dx + northPerY * dy;
    }

    /** The length of a short step, in metres. */
    public double length(double dx, double dy) {
      double east = east(dx, dy);
      double north = north(dx, dy);
      return Math.sqrt(east * east + north * north);
    }

    /** Square metres in one square map unit. */
    public double area() {
      return Math.abs(eastPerX * northPerY - eastPerY * northPerX);
    }
  }
}
