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
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.Progress;
import org.vereda.planar.collect.DisjointSets;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.overlay.Overlays;

class FragmentTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  @Test
  void fragmentsJoinIntoTheBitsOfOneOverlay() {
    for (int seed = 0; seed < Integer.getInteger("vereda.cases", 2000) / 10; seed++) {
      checkTiled(seed);
    }
  }

  @Test
  void threeEdgesThatCrossInOnePointDoSoInEveryTiling() {
    checkTiled(249);
  }

  private static void checkTiled(int seed) {
    Random random = new Random(seed);
    boolean onLattice = random.nextBoolean();
    List<Geometry> polygons =
        Stream.generate(() -> polygon(random, onLattice)).limit(1 + random.nextInt(40)).toList();
    FillRule rule = random.nextBoolean() ? FillRule.EVEN_ODD : FillRule.NON_ZERO;
    int depth = 1 + random.nextInt(2);
    double grid = random.nextBoolean() ? 0 : new double[] {1e-6, 0.01, 0.25, 1}[random.nextInt(4)];
    int split = random.nextInt(polygons.size());
    List<List<Geometry>> groups =
        split == 0 || random.nextBoolean()
            ? List.of(polygons)
            : List.of(polygons.subList(0, split), polygons.subList(split, polygons.size()));
    List<Overlay> unions =
        groups.stream().map(it -> Overlay.of(it).withFillRule(rule).withMinDepth(depth)).toList();
    Geometry whole =
        grid > 0 && groups.size() > 1
            ? new Overlays(rule, grid, found -> {}, Progress.NONE).together(unions).get(0)
            : unions.get(0).withGridSize(grid).polygons();
    List<String> expected =
        IntStream.range(0, whole.getNumGeometries())
            .mapToObj(i -> Arrays.toString(whole.getGeometryN(i).getCoordinates()))
            .toList();
    TileUnion union = new TileUnion(rule, depth, grid, groups.size() > 1);
    assertThat(inTiles(groups, union, 4 + random.nextInt(40)))
        .as("seed %d, grid %s", seed, grid)
        .map(part -> Arrays.toString(part.getCoordinates()))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  /** The parts of the first group. */
  private static List<Geometry> inTiles(
      List<List<Geometry>> groups, TileUnion union, int pointsPerTile) {
    List<Geometry> polygons = groups.stream().flatMap(List::stream).toList();
    Geometry all = FACTORY.buildGeometry(polygons);
    Tiling tiling =
        new Tiling(
            union.reach(all.getEnvelopeInternal()), List.of(all.getCoordinates()), pointsPerTile);
    Halos halos = Halos.of(tiling, union.gridSize());
    for (int i = 0; i < Halos.WIDENINGS && union.gridSize() > 0; i++) {
      Map<Integer, Envelope> edges = new TreeMap<>();
      for (Geometry polygon : polygons) {
        halos.addEdges(polygon, edges);
      }
      halos = halos.widened(edges);
    }
    Map<Integer, Map<Integer, List<Geometry>>> tiles = new TreeMap<>();
    for (int i = 0; i < polygons.size(); i++) {
      Geometry polygon = polygons.get(i);
      int group = i < groups.get(0).size() ? 0 : 1;
      halos.forEachTile(
          polygon.getEnvelopeInternal(),
          tile ->
              tiles
                  .computeIfAbsent(tile, key -> new TreeMap<>())
                  .computeIfAbsent(group, key -> new ArrayList<>())
                  .add(polygon));
    }
    List<Fragment> fragments = new ArrayList<>();
    tiles.values().removeIf(members -> !members.containsKey(0));
    tiles.forEach(
        (tile, members) ->
            fragments.addAll(union.fragments(tiling, tile, List.copyOf(members.values())).get(0)));
    List<Long> ids = fragments.stream().map(Fragment::id).toList();
    DisjointSets parts = new DisjointSets(fragments.size());
    fragments.stream()
        .flatMap(it -> it.seams().stream())
        .collect(Collectors.groupingBy(seam -> List.of(seam.axis(), seam.cut())))
        .values()
        .forEach(
            cut ->
                Seam.match(
                    cut,
                    (a, b) -> parts.join(ids.indexOf(a.fragment()), ids.indexOf(b.fragment()))));
    return fragments.stream()
        .collect(Collectors.groupingBy(it -> parts.find(ids.indexOf(it.id()))))
        .values()
        .stream()
        .<Geometry>map(
            part ->
                union.join(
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
