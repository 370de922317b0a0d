package org.vereda.terrain.field;

import java.util.function.IntToDoubleFunction;

/** Ranks the costs of some sites at one place after another. Each thread needs its own. */
public final class Ranker {
  /**
   * Costs that differ by no more than a share and an amount are a tie. The earlier site wins it.
   */
  public record Noise(double share, double amount) {
    static final Noise ROUNDING = new Noise(1e-12, 0);
  }

  private final Ranking ranking;
  private final Noise noise;
  private final CellLabels labels;
  private final int[] sites;
  private final boolean complete;
  private final double[] costs;
  private final int[] ranks;
  private final int[] first;

  /**
   * @param sites ascending: those that may rank here, out of so many in all
   */
  public Ranker(Ranking ranking, Noise noise, CellLabels labels, int[] sites, int siteCount) {
    this.noise = noise;
    this.ranking = ranking;
    this.labels = labels;
    this.sites = sites;
    complete = sites.length >= ranking.depth(siteCount) && sites.length >= ranking.order();
    costs = new double[sites.length];
    ranks = new int[ranking.order()];
    first = new int[ranking.order()];
  }

  /** Takes the cost of each site by its position, and returns that of the site of the order. */
  public double rank(IntToDoubleFunction costOf) {
    int known = 0;
    for (int i = 0; i < costs.length && complete; i++) {
      costs[i] = costOf.applyAsDouble(i);
      if (costs[i] == Double.POSITIVE_INFINITY) {
        if (ranking.farthest()) {
          return costs[i];
        }
      } else if (known < ranks.length || beats(i, ranks[known - 1])) {
        known = Math.min(known + 1, ranks.length);
        int slot = known - 1;
        for (; slot > 0 && beats(i, ranks[slot - 1]); slot--) {
          ranks[slot] = ranks[slot - 1];
        }
        ranks[slot] = i;
      }
    }
    return known < ranks.length ? Double.POSITIVE_INFINITY : costs[position()];
  }

  /** How many of the cheapest sites must be known at a place. The others may seem infinite. */
  int depth() {
    return ranking.depth(sites.length);
  }

  /** The position of the site whose cost the last finite ranking gave. */
  public int position() {
    return ranks[ranks.length - 1];
  }

  /** The label of the last finite ranking. */
  public int label() {
    for (int rank = 0; rank < ranks.length; rank++) {
      first[rank] = sites[ranks[rank]];
    }
    return labels.label(first);
  }

  private boolean beats(int later, int earlier) {
    double lead = costs[earlier] - costs[later];
    return (ranking.farthest() ? -lead : lead)
        > noise.share * Math.abs(costs[later]) + noise.amount;
  }
}
