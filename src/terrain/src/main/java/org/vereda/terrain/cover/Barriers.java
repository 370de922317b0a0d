package org.vereda.terrain.cover;

import org.vereda.Internal;
import org.vereda.terrain.cost.Friction;

/** Codes that stand, while cover is being cut in, for barriers with a rule of their own. */
@Internal
public final class Barriers {
  /** Ground that is too steep. No zone opens it. */
  public static final double CLIFF = -1;

  /** A cell of a grid that lets a path through where it touches another at a corner alone. */
  public static final double POROUS = -2;

  private Barriers() {}

  public static boolean isBarrier(double code) {
    return code == Friction.BARRIER || code <= CLIFF;
  }

  /** The friction that a code stands for. */
  public static double friction(double code) {
    return code <= CLIFF ? Friction.BARRIER : code;
  }

  /** The code of ground under a zone's friction, which is NaN where there is no zone. */
  public static double under(double zone, double code) {
    return Double.isNaN(zone) || code == CLIFF ? code : zone;
  }
}
