package org.vereda.terrain.tiled;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.terrain.Rasters;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.field.Ranking;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.regions.VoronoiDiagram;
import org.vereda.terrain.tracer.Coverage;

/** Sites that are polygons and lines, and overlap, touch or share an edge. */
class AreaSitesTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("vereda.cases", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theirCellsTileTheGroundWithFewVertices(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    RasterSource heights =
        seed % 2 == 0 ? Rasters.of(Scatter.FRAME, (x, y) -> 0) : Scatter.hills(random, 0);
    Envelope first = box(random);
    Envelope second =
        switch (seed / 2 % 4) {
          case 0 ->
              new Envelope(
                  first.getMaxX() - 10,
                  first.getMaxX() + 50,
                  first.getMinY() + 10,
                  first.getMaxY());
          case 1 ->
              new Envelope(first.getMaxX(), first.getMaxX() + 55, first.getMinY(), first.getMaxY());
          case 2 ->
              new Envelope(first.getMinX(), first.centre().x, first.getMinY(), first.getMaxY());
          default -> first;
        };
    List<FieldQuery.Origin> sites =
        Stream.of(first, second)
            .map(Scatter.GEOMETRY::toGeometry)
            .map(FieldQuery.Origin::new)
            .toList();
    try (CostDistance terrain =
        new TiledTerrain(
            Rasters.ground(heights, 1, new Cover()),
            CostModel.length(),
            Rasters.storage(64 << 20),
            Tuning.USUAL,
            bytes -> {})) {
      BlockField field =
          terrain.spread(
              new FieldQuery(
                  sites,
                  Direction.FROM,
                  Ranking.NEAREST,
                  Double.POSITIVE_INFINITY,
                  0.01,
                  FieldQuery.Purpose.BORDERS),
              Progress.NONE);

      List<MultiPolygon> cells =
          VoronoiDiagram.of(field, Progress.NONE).cells(Progress.NONE).stream()
              .map(VoronoiDiagram.Cell::polygon)
              .toList();

      Coverage.assertTiles(cells, terrain.extent().getArea());
      // The earlier site wins where both cost nothing.
      Geometry own = sites.get(0).site();
      assertThat(own.difference(cells.get(0)).getArea()).isLessThan(1e-3 * own.getArea());
      assertThat(cells.get(1).getNumPoints()).isLessThan(5_000);
    }
  }

  private static Envelope box(Random random) {
    return Stream.generate(() -> new Envelope(Scatter.point(random), Scatter.point(random)))
        .filter(it -> it.minExtent() > 30 && it.getMaxX() < 500_370)
        .findFirst()
        .orElseThrow();
  }
}
