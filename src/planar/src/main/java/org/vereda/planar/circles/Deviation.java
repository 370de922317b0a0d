package org.vereda.planar.circles;

import org.vereda.BadInputException;
import org.vereda.Internal;

/** How far the chords of a drawn arc may stray from it. */
public final class Deviation {
  /** A thousandth of each circle's radius, which takes 72 chords for a whole circle. */
  public static final Deviation DEFAULT = new Deviation(0, 1e-3);

  /** Any finer and one circle alone takes over two million chords. */
  private static final double FINEST_SHARE = 1e-12;

  private final double length;
  private final double share;

  private Deviation(double length, double share) {
    this.length = length;
    this.share = share;
  }

  /** The same length for every circle, in the unit of the radii. */
  public static Deviation of(double length) {
    if (!(length > 0)) {
      throw new BadInputException(
          "maxDeviation: " + length + " is not a length. Give one above 0.");
    }
    return new Deviation(length, 0);
  }

  /** This deviation with only a share of it left to spend. */
  public Deviation times(double factor) {
    return new Deviation(length * factor, share * factor);
  }

  /** The length allowed on a circle of this radius. */
  public double at(double radius) {
    return length + share * radius;
  }

  /** How many equal chords an arc takes. A whole circle gets a vertex at each compass point. */
  int chords(Arc arc, double radius) {
    int chords = chords(arc.sweep(), radius);
    return arc.isWhole() ? (chords + 3) / 4 * 4 : chords;
  }

  /** How many equal chords an arc of so many radians takes. */
  @Internal
  public int chords(double sweep, double radius) {
    double allowed = at(radius) / radius;
    if (allowed < FINEST_SHARE) {
      throw new BadInputException(
          "maxDeviation: " + at(radius) + " is too fine for a radius of " + radius + ". Raise it.");
    }
    // A chord over the angle a strays by 2 r sin²(a/4). None spans more than a right angle.
    double sine = Math.sqrt(allowed / 2);
    return Math.max(1, (int) Math.ceil(sweep / Math.min(4 * sine, Math.PI / 2)));
  }
}
