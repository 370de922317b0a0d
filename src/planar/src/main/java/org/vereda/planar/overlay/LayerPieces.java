package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.planar.overlay.Overlays.Mode;
import org.vereda.planar.overlay.Overlays.Piece;
import org.vereda.planar.overlay.Overlays.Pieces;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.BoxIndex;

/** One overlay of two layers that keeps the parents of each piece. */
final class LayerPieces {
  // A key is a place among the chosen of a and one among those of b. Two more follow all places.
  private static final int REST = Integer.MAX_VALUE - 1;
  private static final int WHOLE = Integer.MAX_VALUE;

  private final Overlays overlays;
  private final Mode mode;
  private final List<Geometry> a;
  private final GeometryFactory factory;

  /** The positions of the geometries that can matter, with neighbours near each other. */
  private final int[] chosenOfA;

  private final int[] chosenOfB;
  private final List<Overlay> regionsOfB;
  private final Pieces pieces = new Pieces(new ArrayList<>(), new HashMap<>(), new HashMap<>());

  LayerPieces(Overlays overlays, List<Geometry> a, Mode mode, List<Geometry> b) {
    this.overlays = overlays;
    this.mode = mode;
    this.a = a;
    factory = Overlay.factoryLike(a);
    double[] boxesOfA = PolygonReader.boxes(a);
    double[] boxesOfB = PolygonReader.boxes(b);
    BoxIndex indexOfA = new BoxIndex(boxesOfA);
    BoxIndex indexOfB = new BoxIndex(boxesOfB);
    chosenOfA = choose(boxesOfA, indexOfA, mode.keepsRestOfA() ? null : indexOfB);
    chosenOfB = choose(boxesOfB, indexOfB, mode == Mode.UNION ? null : indexOfA);
    List<Geometry> ofB = Arrays.stream(chosenOfB).mapToObj(b::get).toList();
    regionsOfB =
        mode.dissolvesB()
            ? List.of(overlays.region(ofB))
            : ofB.stream().map(it -> overlays.region(List.of(it))).toList();
  }

  Pieces ofPolygons() {
    List<Overlay> regions = new ArrayList<>();
    Arrays.stream(chosenOfA).forEach(it -> regions.add(overlays.region(List.of(a.get(it)))));
    regions.addAll(regionsOfB);
    Arrangement arrangement = overlays.arrange(regions, chosenOfA.length, List.of());
    BitSet parents = parents(arrangement);
    overlays
        .unite(arrangement, over -> keys(over, parents), factory)
        .forEach(it -> add(it.key(), it.shape()));
    return sorted();
  }

  Pieces ofLinesOrPoints() {
    List<Geometry> chosen = Arrays.stream(chosenOfA).mapToObj(a::get).toList();
    Arrangement arrangement = overlays.arrange(regionsOfB, 0, chosen);
    LineCutter cutter = new LineCutter(arrangement, overlays.gridSize(), factory);
    for (int place = 0; place < chosen.size(); place++) {
      overlays.progress().report(0.75 + 0.25 * place / chosen.size());
      int ofA = place;
      cutter
          .cut(
              chosen.get(place),
              regionsOfB.size() + place,
              over -> Arrays.stream(keysOfOne(ofA, over, 0, 0)))
          .forEach(
              (key, shape) -> {
                overlays.meter().accept(shape.getNumPoints());
                add(key, shape);
              });
    }
    return sorted();
  }

  private Pieces sorted() {
    // NONE is the largest of all unsigned numbers.
    pieces
        .list()
        .sort(
            (one, other) ->
                one.a() == other.a()
                    ? Integer.compareUnsigned(one.b(), other.b())
                    : Integer.compareUnsigned(one.a(), other.a()));
    return pieces;
  }

  private void add(long key, Geometry shape) {
    int ofA = (int) (key >> 32);
    int ofB = (int) key;
    if (ofB == WHOLE) {
      pieces.wholesOfA().put(chosenOfA[ofA], shape);
    } else if (ofA == WHOLE) {
      pieces.wholesOfB().put(chosenOfB[ofB], shape);
    } else {
      pieces
          .list()
          .add(
              new Piece(
                  ofA == REST ? Overlays.NONE : chosenOfA[ofA],
                  ofB == REST || mode.dissolvesB() ? Overlays.NONE : chosenOfB[ofB],
                  shape));
    }
  }

  /** The regions that may have a piece. No other is built whole. */
  private BitSet parents(Arrangement arrangement) {
    BitSet parents = new BitSet();
    for (int face = 0; face < arrangement.subdivision.cycleCount(); face++) {
      int[] over = arrangement.regionsOver(face);
      int split = countOfA(over);
      if (split == 0 ? mode == Mode.UNION : split < over.length || mode.keepsRestOfA()) {
        for (int region : over) {
          parents.set(region);
        }
      }
    }
    return parents;
  }

  private int countOfA(int[] regions) {
    int count = 0;
    while (count < regions.length && regions[count] < chosenOfA.length) {
      count++;
    }
    return count;
  }

  /** The pieces and the parents that a face belongs to, given the regions over it. */
  private long[] keys(int[] over, BitSet parents) {
    int split = countOfA(over);
    LongStream.Builder keys = LongStream.builder();
    for (int i = 0; i < split; i++) {
      if (parents.get(over[i])) {
        for (long key : keysOfOne(over[i], over, split, chosenOfA.length)) {
          keys.add(key);
        }
      }
    }
    for (int i = split; i < over.length && split == 0 && mode == Mode.UNION; i++) {
      keys.add(key(REST, over[i] - chosenOfA.length));
    }
    for (int i = split; i < over.length && !mode.dissolvesB(); i++) {
      if (parents.get(over[i])) {
        keys.add(key(WHOLE, over[i] - chosenOfA.length));
      }
    }
    return keys.build().toArray();
  }

  /** Those of one geometry of a, where the regions of b are those from some place in a list on. */
  private long[] keysOfOne(int ofA, int[] over, int split, int firstOfB) {
    int pairs = mode == Mode.ERASE ? 0 : over.length - split;
    boolean rest = split == over.length && mode.keepsRestOfA();
    long[] keys = new long[pairs + (rest ? 2 : 1)];
    Arrays.setAll(
        keys,
        i ->
            key(ofA, i < pairs ? over[split + i] - firstOfB : i == keys.length - 1 ? WHOLE : REST));
    return keys;
  }

  private static long key(int ofA, int ofB) {
    return (long) ofA << 32 | ofB;
  }

  /**
   * The boxes that come near any of some others, or else all. On a grid, what is a cell apart may
   * meet.
   */
  private int[] choose(double[] boxes, BoxIndex own, @Nullable BoxIndex others) {
    return IntStream.range(0, boxes.length / 4)
        .parallel()
        .map(own::inSpatialOrder)
        .filter(
            i ->
                others == null
                    || others.anyMatch(
                        Box.around(boxes, 2 * i, 2 * i + 2).grown(2 * overlays.gridSize()),
                        any -> true))
        .toArray();
  }
}
