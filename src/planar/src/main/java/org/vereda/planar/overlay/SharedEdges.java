package org.vereda.planar.overlay;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Polygon;
import org.vereda.Progress;
import org.vereda.planar.noding.Point;
import org.vereda.planar.tiles.Parallel;

/**
 * A short cut for layers such as districts or parcels, where most edges are there twice. Polygons
 * that do not cross themselves go into the operand's merged group, where equal edges add up to one
 * edge or to none. The depth of every point stays as it was.
 */
final class SharedEdges {
  private static final int SAMPLE = 4096;
  private static final int POLYGONS_PER_TASK = 1024;

  private final Chains chains;

  /** By chain: whether it joins the merged group, and its weight there. */
  private final boolean[] merging;

  private final int[] weights;

  private SharedEdges(Chains chains) {
    this.chains = chains;
    merging = new boolean[chains.size()];
    weights = new int[chains.size()];
  }

  /** Reads the polygons of one operand, and leaves them as they are if few edges are shared. */
  static Chains read(List<Polygon> polygons, int operand, FillRule fillRule, Progress progress) {
    if (polygons.size() < 2 || !areCommon(polygons)) {
      return PolygonReader.read(polygons, operand, 0, progress);
    }
    // Neighbours mostly stand near each other in a layer, so most edges cancel within a batch.
    Chains[] batches = new Chains[(polygons.size() - 1) / POLYGONS_PER_TASK + 1];
    Parallel.inBatches(
        polygons.size(),
        POLYGONS_PER_TASK,
        (from, to) -> {
          Progress batch = progress.part(0.8 * from / polygons.size(), 0.8 * to / polygons.size());
          SharedEdges shared =
              new SharedEdges(PolygonReader.read(polygons.subList(from, to), operand, from, batch));
          shared.normalise(fillRule, batch);
          batches[from / POLYGONS_PER_TASK] = shared.keep(shared.addUp(batch), operand);
        });
    if (batches.length == 1) {
      return batches[0];
    }
    Chains all = new Chains(Arrays.stream(batches).mapToInt(Chains::vertexCount).sum());
    for (int i = 0; i < batches.length; i++) {
      all.addAll(batches[i]);
      batches[i] = all;
    }
    SharedEdges shared = new SharedEdges(all);
    for (int chain = 0; chain < all.size(); chain++) {
      shared.merging[chain] = RingGroup.isMerged(all.group(chain));
      shared.weights[chain] = all.weight(chain);
    }
    return shared.keep(shared.addUp(progress.part(0.8, 1)), operand);
  }

  /** Samples edges by their hash, so that twins are both in the sample or both out of it. */
  private static boolean areCommon(List<Polygon> polygons) {
    long vertices = 0;
    for (Polygon polygon : polygons) {
      vertices += polygon.getNumPoints();
    }
    long skip = Long.highestOneBit(Math.max(1, vertices / SAMPLE)) - 1;
    LongStream.Builder sample = LongStream.builder();
    Parallel.inBatches(
        polygons.size(),
        POLYGONS_PER_TASK,
        (from, to) -> polygons.subList(from, to).forEach(it -> sample(it, skip, sample)));
    long[] hashes = sample.build().toArray();
    Arrays.sort(hashes);
    int repeats = 0;
    for (int i = 1; i < hashes.length; i++) {
      repeats += hashes[i] == hashes[i - 1] ? 1 : 0;
    }
    return repeats > hashes.length / 5;
  }

  private static void sample(Polygon polygon, long skip, LongStream.Builder sample) {
    for (int ring = 0; ring <= polygon.getNumInteriorRing(); ring++) {
      CoordinateSequence points = PolygonReader.ring(polygon, ring);
      long previous = 0;
      for (int i = 0; i < points.size(); i++) {
        long hash = Point.hash(points.getX(i) + 0.0, points.getY(i) + 0.0);
        if (((previous + hash) & skip) == 0 && i > 0 && hash != previous) {
          synchronized (sample) {
            sample.add(previous + hash);
          }
        }
        previous = hash;
      }
    }
  }

  private void normalise(FillRule fillRule, Progress progress) {
    WindingNormaliser normaliser = new WindingNormaliser(chains, fillRule);
    for (int from = 0, to = 0; from < chains.size(); from = to) {
      progress.report((double) from / chains.size());
      while (to < chains.size() && chains.group(to) == chains.group(from)) {
        to++;
      }
      Arrays.fill(merging, from, to, normaliser.weigh(from, to, weights));
    }
  }

  /** Returns, by edge, the total weight at the first of each set of equal edges, and else 0. */
  private int[] addUp(Progress progress) {
    int[] totals = new int[chains.vertexCount()];
    // An open hash table of edges, each its number plus one under the high bits of its hash.
    int[] table = new int[2 * Integer.highestOneBit(chains.vertexCount())];
    int mask = table.length - 1;
    for (int chain = 0; chain < chains.size(); chain++) {
      if (chain % 4096 == 0) {
        progress.report((double) chain / chains.size());
      }
      int last = merging[chain] ? chains.last(chain) : 0;
      long end = Point.hash(chains.x(chains.first(chain)), chains.y(chains.first(chain)));
      for (int edge = chains.first(chain); edge < last; edge++) {
        long start = end;
        end = Point.hash(chains.x(edge + 1), chains.y(edge + 1));
        int hash = (int) (start + end);
        int slot = hash & mask;
        while (table[slot] != 0
            && (((table[slot] ^ hash) & ~mask) != 0 || !areEqual(edge, (table[slot] & mask) - 1))) {
          slot = (slot + 1) & mask;
        }
        if (table[slot] == 0) {
          table[slot] = (hash & ~mask) | (edge + 1);
        }
        totals[(table[slot] & mask) - 1] += weights[chain];
      }
    }
    return totals;
  }

  private boolean areEqual(int edge, int other) {
    return chains.compare(edge, other) == 0 && chains.compare(edge + 1, other + 1) == 0;
  }

  private Chains keep(int[] totals, int operand) {
    Chains kept = new Chains(chains.vertexCount() / 8);
    int merged = RingGroup.merged(operand);
    for (int edge = 0; edge < totals.length; edge++) {
      if (totals[edge] != 0) {
        kept.addEdge(
            chains.x(edge),
            chains.y(edge),
            chains.x(edge + 1),
            chains.y(edge + 1),
            totals[edge],
            merged);
      }
    }
    for (int chain = 0; chain < chains.size(); chain++) {
      if (!merging[chain]) {
        kept.addChain(chains, chain);
      }
    }
    return kept;
  }
}
