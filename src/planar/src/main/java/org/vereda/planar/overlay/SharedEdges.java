package org.vereda.planar.overlay;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.vereda.Progress;
import org.vereda.planar.noding.Point;
import org.vereda.planar.tiles.Parallel;

/**
 * A short cut for layers such as districts or parcels, where most edges are there twice. Untangled
 * polygons go into the operand's pool, where equal edges add up to one edge or to none. The depth
 * of every point stays as it was.
 */
final class SharedEdges {
  private static final int SAMPLE = 4096;
  private static final int POLYGONS_PER_TASK = 1024;

  private final Chains chains;

  /** By chain: whether it joins the pool, and its weight there. */
  private final boolean[] pooled;

  private final int[] weights;

  private SharedEdges(Chains chains) {
    this.chains = chains;
    pooled = new boolean[chains.size()];
    weights = new int[chains.size()];
  }

  /** Takes the chains of one operand, and returns them as they are if few edges are shared. */
  static Chains merge(Chains chains, FillRule fillRule, Progress progress) {
    if (!areCommon(chains)) {
      return chains;
    }
    SharedEdges shared = new SharedEdges(chains);
    shared.untangle(fillRule, progress.part(0, 0.5));
    return shared.keep(shared.addUp(progress.part(0.5, 1)));
  }

  /** Samples edges by their hash, so that twins are both in the sample or both out of it. */
  private static boolean areCommon(Chains chains) {
    long skip = Integer.highestOneBit(Math.max(1, chains.vertexCount() / SAMPLE)) - 1L;
    LongStream.Builder sample = LongStream.builder();
    for (int chain = 0; chain < chains.size(); chain++) {
      for (int edge = chains.first(chain), last = chains.last(chain); edge < last; edge++) {
        long hash = hash(chains, edge);
        if ((hash & skip) == 0) {
          sample.add(hash);
        }
      }
    }
    long[] hashes = sample.build().toArray();
    Arrays.sort(hashes);
    int repeats = 0;
    for (int i = 1; i < hashes.length; i++) {
      repeats += hashes[i] == hashes[i - 1] ? 1 : 0;
    }
    return repeats > hashes.length / 5;
  }

  private static long hash(Chains chains, int edge) {
    return Point.hash(chains.x(edge), chains.y(edge))
        + 3 * Point.hash(chains.x(edge + 1), chains.y(edge + 1));
  }

  private void untangle(FillRule fillRule, Progress progress) {
    Bundles bundles = new Bundles(chains);
    int polygons = bundles.size();
    Parallel.inBatches(
        polygons,
        POLYGONS_PER_TASK,
        (first, end) -> {
          Untangled untangled = new Untangled(chains, fillRule);
          for (int polygon = first; polygon < end; polygon++) {
            progress.report((double) polygon / polygons);
            int from = bundles.firstChain(polygon);
            int to = bundles.firstChain(polygon + 1);
            Arrays.fill(pooled, from, to, untangled.weigh(from, to, weights));
          }
        });
  }

  /** Returns, by edge, the total weight at the first of each set of equal edges, and else 0. */
  private int[] addUp(Progress progress) {
    int[] totals = new int[chains.vertexCount()];
    // An open hash table of edges, each stored as its number plus one.
    int[] table = new int[2 * Integer.highestOneBit(chains.vertexCount())];
    int mask = table.length - 1;
    for (int chain = 0; chain < chains.size(); chain++) {
      if (chain % 4096 == 0) {
        progress.report((double) chain / chains.size());
      }
      int last = pooled[chain] ? chains.last(chain) : 0;
      for (int edge = chains.first(chain); edge < last; edge++) {
        int slot = (int) hash(chains, edge) & mask;
        while (table[slot] != 0 && !areEqual(edge, table[slot] - 1)) {
          slot = (slot + 1) & mask;
        }
        if (table[slot] == 0) {
          table[slot] = edge + 1;
        }
        totals[table[slot] - 1] += weights[chain];
      }
    }
    return totals;
  }

  private boolean areEqual(int edge, int other) {
    return chains.compare(edge, other) == 0 && chains.compare(edge + 1, other + 1) == 0;
  }

  private Chains keep(int[] totals) {
    Chains kept = new Chains(chains.vertexCount() / 8);
    int pool = Owner.pool(Owner.operand(chains.owner(0)));
    for (int edge = 0; edge < totals.length; edge++) {
      if (totals[edge] != 0) {
        kept.addEdge(
            chains.x(edge),
            chains.y(edge),
            chains.x(edge + 1),
            chains.y(edge + 1),
            totals[edge],
            pool);
      }
    }
    for (int chain = 0; chain < chains.size(); chain++) {
      if (!pooled[chain]) {
        kept.addChain(chains, chain);
      }
    }
    return kept;
  }
}
