package org.vereda.planar.overlay;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.collect.RadixSort;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.tiles.Parallel;

/**
 * The faces into which many regions cut the plane, each with the regions that cover it. Every
 * result is put together from the same edges, so neighbours share their borders vertex for vertex.
 */
final class Arrangement {
  private static final int PIECES_PER_TASK = 128;
  private static final int CYCLES_PER_REPORT = 64;

  /** A face's list counts for the meter as one piece of boundary for so many regions. */
  private static final int REGIONS_PER_PIECE = 16;

  /** The faces that have a key, united. */
  record Union(long key, MultiPolygon shape) {}

  final Linework linework;
  final Subdivision subdivision;
  private final int regionCount;

  /** By face: the regions that cover it, in order. */
  private final int[][] covers;

  private int cyclesDone;

  /**
   * @param firstOfB the regions before this one are one layer, and the rest another
   */
  Arrangement(
      Linework linework, int firstOfB, int regionCount, IntConsumer meter, Progress progress) {
    this.linework = linework;
    this.regionCount = regionCount;
    subdivision = new Subdivision(linework.segments(), progress.part(0, 0.7));
    covers = windings(meter, progress.part(0.7, 1));
    for (int face = 0; face < covers.length; face++) {
      covers[face] = covers[face] == null ? new int[0] : regions(face, firstOfB);
    }
  }

  int[] regionsOver(int face) {
    return covers[face];
  }

  /**
   * Gives each face some keys, and unites the faces that have the same one, in order of key.
   *
   * @param keysOf from the regions over a face to its keys, in order. It is called on one thread.
   */
  List<Union> unite(
      Function<int[], long[]> keysOf,
      GeometryFactory factory,
      IntConsumer meter,
      Progress progress) {
    long[][] keys = new long[covers.length][];
    Arrays.setAll(
        keys, face -> covers[face].length == 0 ? new long[0] : keysOf.apply(covers[face]));
    long[] distinct = distinct(keys);
    IntList[] cycles = new IntList[distinct.length];
    Arrays.setAll(cycles, place -> new IntList(2));
    for (int cycle = 0; cycle < subdivision.cycleCount(); cycle++) {
      for (long key : keys[subdivision.faceOfCycle(cycle)]) {
        cycles[Arrays.binarySearch(distinct, key)].add(cycle);
      }
    }
    Union[] unions = new Union[distinct.length];
    Parallel.inBatches(
        unions.length,
        Math.min(PIECES_PER_TASK, 1 + unions.length / 16),
        (from, to) -> {
          progress.report((double) to / unions.length);
          for (int i = from; i < to; i++) {
            // A piece is often the whole of its parent, which comes next.
            if (i > from && Arrays.equals(cycles[i].toArray(), cycles[i - 1].toArray())) {
              unions[i] = new Union(distinct[i], unions[i - 1].shape);
            } else {
              Segments boundary = boundary(cycles[i], keys, distinct[i]);
              meter.accept(boundary.size());
              unions[i] = new Union(distinct[i], PolygonAssembler.assemble(boundary, factory));
            }
          }
        });
    return Arrays.asList(unions);
  }

  /** All keys in order, each once. */
  private static long[] distinct(long[][] keys) {
    long[] all = new long[Arrays.stream(keys).mapToInt(it -> it.length).sum()];
    for (int face = 0, at = 0; face < keys.length; at += keys[face++].length) {
      System.arraycopy(keys[face], 0, all, at, keys[face].length);
    }
    RadixSort.sort(all);
    int count = 0;
    for (long key : all) {
      if (count == 0 || key != all[count - 1]) {
        all[count++] = key;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** The half-edges of some cycles that have no face with the key on their right. */
  private Segments boundary(IntList cycles, long[][] keys, long key) {
    IntList boundary = new IntList();
    for (int i = 0; i < cycles.size(); i++) {
      subdivision.forEachInCycle(
          cycles.get(i),
          half -> {
            if (Arrays.binarySearch(keys[subdivision.face(half ^ 1)], key) < 0) {
              boundary.add(half);
            }
          });
    }
    return subdivision.select(boundary);
  }

  /** By face: each region that winds around it and how often, as pairs in order of region. */
  private int[][] windings(IntConsumer meter, Progress progress) {
    int[][] windings = new int[subdivision.cycleCount()][];
    windings[Subdivision.OUTSIDE] = new int[0];
    // From left to right each island's face is known in time. But going by number keeps to the
    // cache, and serves for most: later regions tend to be the larger ones, around the others.
    BitSet left = new BitSet();
    Arrays.stream(subdivision.islands()).forEach(left::set);
    for (int island = left.length(); (island = left.previousSetBit(island - 1)) >= 0; ) {
      if (windings[subdivision.faceOfCycle(island)] != null) {
        spread(island, windings, meter, progress);
        left.clear(island);
      }
    }
    for (int island : subdivision.islands()) {
      if (left.get(island)) {
        spread(island, windings, meter, progress);
      }
    }
    return windings;
  }

  /** Carries the winding numbers from the face around an island to all its faces. */
  private void spread(int island, int[][] windings, IntConsumer meter, Progress progress) {
    IntList waiting = new IntList(2);
    for (waiting.add(island); !waiting.isEmpty(); ) {
      if (cyclesDone++ % CYCLES_PER_REPORT == 0) {
        progress.report((double) cyclesDone / windings.length);
      }
      int cycle = waiting.removeLast();
      subdivision.forEachInCycle(
          cycle,
          half -> {
            int beyond = subdivision.face(half ^ 1);
            if (windings[beyond] == null) {
              windings[beyond] = crossed(windings[subdivision.faceOfCycle(cycle)], half);
              meter.accept(windings[beyond].length / REGIONS_PER_PIECE);
              waiting.add(beyond);
            }
          });
    }
  }

  /** The winding numbers on the right of a half-edge, from those on its left. */
  private int[] crossed(int[] left, int leader) {
    IntList right = new IntList(left.length + 4);
    for (int at = 0, half = leader; at < left.length || regionOf(half) < regionCount; ) {
      int region = Math.min(at < left.length ? left[at] : regionCount, regionOf(half));
      int winding = 0;
      if (at < left.length && left[at] == region) {
        winding = left[at + 1];
        at += 2;
      }
      for (; regionOf(half) == region; half = subdivision.nextEqual(half)) {
        winding += half % 2 == 0 ? -1 : 1;
      }
      if (winding != 0) {
        right.add(region);
        right.add(winding);
      }
    }
    return right.toArray();
  }

  private int regionOf(int half) {
    return half == Subdivision.NONE ? regionCount : linework.sources()[half / 2];
  }

  /**
   * Rounding can turn a sliver of one region over, and the neighbours on its two sides then overlap
   * there. Each such turn takes the face from one neighbour, so that a coverage stays one.
   */
  private int[] regions(int face, int firstOfB) {
    int[] windings = covers[face];
    int[] turnedOver = new int[2];
    int[] covering = new int[2];
    for (int at = 0; at < windings.length; at += 2) {
      int layer = windings[at] < firstOfB ? 0 : 1;
      turnedOver[layer] += Math.max(0, -windings[at + 1]);
      covering[layer] += windings[at + 1] > 0 ? 1 : 0;
    }
    IntList regions = new IntList(windings.length / 2);
    for (int at = 0; at < windings.length; at += 2) {
      int layer = windings[at] < firstOfB ? 0 : 1;
      if (windings[at + 1] < 0) {
        continue;
      }
      if (turnedOver[layer] > 0 && covering[layer] > 1 && comesNear(windings[at], face)) {
        turnedOver[layer]--;
        covering[layer]--;
      } else {
        regions.add(windings[at]);
      }
    }
    return regions.toArray();
  }

  /**
   * Whether a region's boundary runs along a face. One that merely lies over it is no neighbour.
   */
  private boolean comesNear(int region, int face) {
    boolean[] found = {false};
    subdivision.forEachInCycle(
        face,
        leader -> {
          for (int half = leader; half != Subdivision.NONE; half = subdivision.nextEqual(half)) {
            found[0] |= regionOf(half) == region;
          }
        });
    return found[0];
  }
}
