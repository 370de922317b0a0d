package org.vereda.terrain.field;

/**
 * Which site a place belongs to.
 *
 * @param order 1 for the cheapest, 2 for the next, and so on
 * @param farthest whether the count starts from the costliest
 * @param named whether it matters which site that is, or only what it costs
 */
public record Ranking(int order, boolean farthest, boolean named) {
  public static final Ranking NEAREST = new Ranking(1, false, true);
  public static final Ranking COST_ONLY = new Ranking(1, false, false);

  /** How many of the cheapest sites must be known at each place, out of so many. */
  public int depth(int sites) {
    return farthest ? sites : order;
  }
}
