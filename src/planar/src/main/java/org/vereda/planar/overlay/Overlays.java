package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Internal;
import org.vereda.Progress;

/**
 * Overlays with many results, whose neighbours share their borders vertex for vertex. Input may be
 * invalid, as for {@link Overlay}.
 *
 * @param gridSize as {@link Overlay#withGridSize}, for all results together
 * @param meter told how many more pieces of boundary are held, from any thread
 */
@Internal
public record Overlays(FillRule fillRule, double gridSize, IntConsumer meter, Progress progress) {
  /** Stands for no geometry of a layer. */
  public static final int NONE = -1;

  /** What an overlay of two layers keeps. */
  public enum Mode {
    /** A piece for each pair that shares ground. */
    INTERSECTION,
    /** Those, and what is left of both layers. */
    UNION,
    /** Those, and what is left of a. */
    IDENTITY,
    /** What each of a has in common with all of b. */
    CLIP,
    /** What each of a has outside b. */
    ERASE;

    boolean dissolvesB() {
      return this == CLIP || this == ERASE;
    }

    boolean keepsRestOfA() {
      return this != INTERSECTION && this != CLIP;
    }
  }

  /** Ground of one geometry of each layer, by their positions. Either may be NONE. */
  public record Piece(int a, int b, Geometry shape) {}

  /**
   * Pieces in order of a and then of b, with NONE last.
   *
   * @param wholesOfA by position: each parent of a piece, valid and rounded as its pieces are
   */
  public record Pieces(
      List<Piece> list, Map<Integer, Geometry> wholesOfA, Map<Integer, Geometry> wholesOfB) {}

  /** The ground under just these geometries, given by their positions in order. */
  public record Overlap(int[] members, MultiPolygon shape) {}

  /** Overlays two layers of polygons. */
  public Pieces ofPolygons(List<Geometry> a, Mode mode, List<Geometry> b) {
    return new LayerPieces(this, a, mode, b).ofPolygons();
  }

  /**
   * Cuts lines, or else points, by polygons. What lies on a polygon's boundary is in it.
   *
   * @param mode any but UNION
   */
  public Pieces ofLinesOrPoints(List<Geometry> a, Mode mode, List<Geometry> b) {
    return new LayerPieces(this, a, mode, b).ofLinesOrPoints();
  }

  /** One overlap for each set of geometries that alone cover some ground, in dictionary order. */
  public List<Overlap> overlaps(List<Geometry> polygons) {
    List<int[]> sets = new ArrayList<>();
    Map<int[], Integer> numbers = new TreeMap<>(Arrays::compare);
    List<Arrangement.Union> unions =
        unite(
            arrange(
                polygons.stream().map(it -> region(List.of(it))).toList(),
                polygons.size(),
                List.of()),
            over -> {
              if (numbers.putIfAbsent(over, sets.size()) == null) {
                sets.add(over);
              }
              return new long[] {Objects.requireNonNull(numbers.get(over))};
            },
            Overlay.factoryLike(polygons));
    List<Overlap> overlaps = new ArrayList<>();
    unions.forEach(it -> overlaps.add(new Overlap(sets.get((int) it.key()), it.shape())));
    overlaps.sort(Comparator.comparing(Overlap::members, Arrays::compare));
    return overlaps;
  }

  /** Builds regions together, so that those that met still do, with no gap and no overlap. */
  public List<MultiPolygon> together(List<Overlay> regions) {
    GeometryFactory factory = regions.isEmpty() ? new GeometryFactory() : regions.get(0).factory();
    List<Overlay> filled = regions.stream().map(it -> it.withFillRule(fillRule)).toList();
    MultiPolygon[] shapes = new MultiPolygon[regions.size()];
    Arrays.fill(shapes, factory.createMultiPolygon());
    unite(
            arrange(filled, filled.size(), List.of()),
            over -> Arrays.stream(over).asLongStream().toArray(),
            factory)
        .forEach(it -> shapes[(int) it.key()] = it.shape());
    return List.of(shapes);
  }

  Overlay region(List<Geometry> polygons) {
    return Overlay.of(polygons).withFillRule(fillRule);
  }

  Arrangement arrange(List<Overlay> regions, int firstOfB, List<Geometry> lines) {
    Linework linework = Linework.of(regions, lines, gridSize, meter, progress.part(0, 0.5));
    return new Arrangement(linework, firstOfB, regions.size(), meter, progress.part(0.5, 0.75));
  }

  List<Arrangement.Union> unite(
      Arrangement arrangement, Function<int[], long[]> keysOf, GeometryFactory factory) {
    return arrangement.unite(keysOf, factory, meter, progress.part(0.75, 1));
  }
}
