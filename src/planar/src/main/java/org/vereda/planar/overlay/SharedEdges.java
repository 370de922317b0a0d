package org.vereda.planar.overlay;

import java.util.ArrayList;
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
  private static final int PATCHES = 16;
  private static final int POLYGONS_PER_PATCH = 128;

  /** So many edges can be added up in the processor's cache. */
  private static final int VERTICES_PER_TASK = 1 << 15;

  private final EdgeSums sums;

  /** The polygons that cross themselves, and so keep groups of their own. */
  private final Chains tangled = new Chains(0);

  private SharedEdges(int edges) {
    sums = new EdgeSums(edges);
  }

  /** Reads the polygons of one operand, and leaves them as they are if few edges are shared. */
  static Chains read(List<Polygon> polygons, int operand, FillRule fillRule, Progress progress) {
    if (polygons.size() < 2) {
      return PolygonReader.read(polygons, operand, 0, progress);
    }
    SortedPolygons sorted = new SortedPolygons(polygons);
    if (!areCommon(sorted.sample(PATCHES, POLYGONS_PER_PATCH))) {
      return PolygonReader.read(polygons, operand, 0, progress);
    }
    // Most edges cancel within a batch of neighbours.
    int[] starts = sorted.batches(VERTICES_PER_TASK);
    SharedEdges[] batches = new SharedEdges[starts.length - 1];
    Parallel.inBatches(
        batches.length,
        1,
        (batch, next) -> {
          Progress part = progress.part(0.8 * batch / batches.length, 0.8 * next / batches.length);
          batches[batch] = new SharedEdges(sorted.vertexCount(starts[batch], starts[next]));
          batches[batch].add(sorted, starts[batch], starts[next], operand, fillRule, part);
          batches[batch].sums.compact();
        });
    SharedEdges all = batches.length == 1 ? batches[0] : join(batches, progress.part(0.8, 1));
    Chains chains = new Chains(all.sums.count() * 3 / 2);
    all.sums.addTo(chains, RingGroup.merged(operand));
    chains.addAll(all.tangled);
    return chains;
  }

  private static SharedEdges join(SharedEdges[] batches, Progress progress) {
    SharedEdges all = new SharedEdges(Arrays.stream(batches).mapToInt(it -> it.sums.count()).sum());
    for (int i = 0; i < batches.length; i++) {
      progress.report((double) i / batches.length);
      batches[i].sums.addTo(all.sums);
      all.tangled.addAll(batches[i].tangled);
      batches[i] = all;
    }
    return all;
  }

  private void add(
      SortedPolygons polygons,
      int first,
      int end,
      int operand,
      FillRule fillRule,
      Progress progress) {
    SmallRings rings = new SmallRings(fillRule);
    List<Polygon> others = new ArrayList<>();
    for (int place = first; place < end; place++) {
      Polygon polygon = polygons.get(place);
      if (rings.load(List.of(polygon), 0)) {
        rings.addTo(sums);
      } else {
        others.add(polygon);
      }
    }
    progress.report(0);
    Chains chains = PolygonReader.read(others, operand, first, progress.part(0, 0.5));
    WindingNormaliser normaliser = new WindingNormaliser(chains, fillRule);
    int[] weights = new int[chains.size()];
    for (int from = 0, to = 0; from < chains.size(); from = to) {
      progress.report(0.5 + 0.5 * from / chains.size());
      while (to < chains.size() && chains.group(to) == chains.group(from)) {
        to++;
      }
      boolean simple = normaliser.weigh(from, to, weights);
      for (int chain = from; chain < to; chain++) {
        if (simple) {
          chains.addTo(sums, chain, weights[chain]);
        } else {
          tangled.addChain(chains, chain);
        }
      }
    }
  }

  /** Samples edges by their hash, so that twins are both in the sample or both out of it. */
  private static boolean areCommon(List<Polygon> polygons) {
    long vertices = PolygonReader.vertexCount(polygons);
    long skip = Long.highestOneBit(Math.max(1, vertices / SAMPLE)) - 1;
    LongStream.Builder sample = LongStream.builder();
    Parallel.inBatches(
        polygons.size(),
        POLYGONS_PER_PATCH,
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
}
