package org.vereda.planar.dissolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.planar.collect.DisjointSets;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;

class FragmentTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  @Test
  void fragmentsJoinIntoTheBitsOfOneOverlay() {
    for (int seed = 0; seed < Integer.getInteger("vereda.cases", 2000) / 10; seed++) {
      Random random = new Random(seed);
      boolean onLattice = random.nextBoolean();
      List<Geometry> polygons =
          Stream.generate(() -> polygon(random, onLattice)).limit(1 + random.nextInt(40)).toList();
      FillRule rule = random.nextBoolean() ? FillRule.EVEN_ODD : FillRule.NON_ZERO;
      int depth = 1 + random.nextInt(2);
      Geometry whole = Overlay.of(polygons).withFillRule(rule).withMinDepth(depth).polygons();
      List<String> expected =
          IntStream.range(0, whole.getNumGeometries())
              .mapToObj(i -> Arrays.toString(whole.getGeometryN(i).getCoordinates()))
              .toList();
      assertThat(inTiles(polygons, rule, depth, 4 + random.nextInt(40)))
          .as("seed %d", seed)
          .map(part -> Arrays.toString(part.getCoordinates()))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  private static List<Geometry> inTiles(
      List<Geometry> polygons, FillRule rule, int depth, int pointsPerTile) {
    Geometry all = FACTORY.buildGeometry(polygons);
    Tiling tiling =
        new Tiling(all.getEnvelopeInternal(), List.of(all.getCoordinates()), pointsPerTile);
    Map<Integer, List<Geometry>> tiles = new TreeMap<>();
    polygons.forEach(
        it ->
            tiling.forEachTile(
                it.getEnvelopeInternal(),
                tile -> tiles.computeIfAbsent(tile, key -> new ArrayList<>()).add(it)));
    List<Fragment> fragments = new ArrayList<>();
    tiles.forEach(
        (tile, members) ->
            fragments.addAll(Fragment.of(tiling, tile, members, rule, depth, fragments.size())));
    DisjointSets parts = new DisjointSets(fragments.size());
    fragments.stream()
        .flatMap(it -> it.seams().stream())
        .collect(Collectors.groupingBy(seam -> List.of(seam.axis(), seam.cut())))
        .values()
        .forEach(
            cut -> Seam.match(cut, (a, b) -> parts.join((int) a.fragment(), (int) b.fragment())));
    return fragments.stream()
        .collect(Collectors.groupingBy(it -> parts.find((int) it.id())))
        .values()
        .stream()
        .<Geometry>map(
            part ->
                Fragment.join(
                    tiling,
                    part.stream().<Geometry>map(Fragment::shape).toList(),
                    part.stream().flatMap(it -> it.seams().stream()).toList()))
        .toList();
  }

  private static Geometry polygon(Random random, boolean onLattice) {
    int x = random.nextInt(20);
    int y = random.nextInt(20);
    Coordinate[] ring = new Coordinate[4 + random.nextInt(4)];
    Arrays.setAll(
        ring,
        i ->
            onLattice
                ? new Coordinate(x + random.nextInt(7), y + random.nextInt(7))
                : new Coordinate(5e5 + x + random.nextDouble(7), 4e6 + y + random.nextDouble(7)));
    ring[ring.length - 1] = ring[0].copy();
    return FACTORY.createPolygon(ring);
  }
}
