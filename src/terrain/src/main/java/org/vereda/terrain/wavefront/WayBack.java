package org.vereda.terrain.wavefront;

import org.vereda.Internal;
import org.vereda.terrain.tin.Leg;

/**
 * The rule by which a walk back through a field is sure to end.
 *
 * <p>Every node has a cheaper one or a source near it, so insisting on a lower cost at each step
 * ends there. But across a sliver the two interpolations may differ by more than the step, so a few
 * steps in a row are free to rise, once after each new low.
 */
@Internal
public final class WayBack {
  private static final int FREE_STEPS = 6;

  private double ceiling = Double.POSITIVE_INFINITY;
  private double lowest = Double.POSITIVE_INFINITY;
  private int sinceLowest;

  /**
   * The last step of the way to some place.
   *
   * @param cost at its end
   * @param before the cost at its start, or NaN if that is on the source itself
   */
  public record Hop(Leg leg, double cost, double before) {
    public boolean isFromSource() {
      return Double.isNaN(before);
    }
  }

  /** Takes note that the walk has gone to the start of a step. */
  public void take(Hop hop) {
    ceiling = hop.before;
    boolean fell = ceiling < lowest - (hop.cost - ceiling) / 100;
    sinceLowest = fell ? 0 : sinceLowest + 1;
    lowest = fell ? ceiling : lowest;
  }

  /** The cost where the walk is. */
  public double ceiling() {
    return ceiling;
  }

  boolean mayRise() {
    return sinceLowest < FREE_STEPS;
  }
}
