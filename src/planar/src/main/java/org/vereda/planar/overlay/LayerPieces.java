package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

  /** The positions of the geometries that can matter. */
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
    chosenOfA =
        mode.keepsRestOfA() ? IntStream.range(0, a.size()).toArray() : near(boxesOfA, boxesOfB);
    chosenOfB =
        mode == Mode.UNION ? IntStream.range(0, b.size()).toArray() : near(boxesOfB, boxesOfA);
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
    overlays.unite(arrangement, this::keys, factory).forEach(it -> add(it.key(), it.shape()));
    return pieces;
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

  /** The pieces and the parents that a face belongs to, given the regions over it. */
  private long[] keys(int[] over) {
    int split = 0;
    while (split < over.length && over[split] < chosenOfA.length) {
      split++;
    }
    LongStream.Builder keys = LongStream.builder();
    for (int i = 0; i < split; i++) {
      for (long key : keysOfOne(over[i], over, split, chosenOfA.length)) {
        keys.add(key);
      }
    }
    for (int i = split; i < over.length && split == 0 && mode == Mode.UNION; i++) {
      keys.add(key(REST, over[i] - chosenOfA.length));
    }
    for (int i = split; i < over.length && !mode.dissolvesB(); i++) {
      keys.add(key(WHOLE, over[i] - chosenOfA.length));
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

  /** The boxes that come near any of the others. On a grid, what is a cell apart may meet. */
  private int[] near(double[] boxes, double[] others) {
    BoxIndex index = new BoxIndex(others);
    return IntStream.range(0, boxes.length / 4)
        .parallel()
        .filter(
            i ->
                index.anyMatch(
                    Box.around(boxes, 2 * i, 2 * i + 2).grown(2 * overlays.gridSize()),
                    any -> true))
        .toArray();
  }
}
