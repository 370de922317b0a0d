package org.vereda.terrain.tiled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.terrain.Formula;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.Rasters;
import org.vereda.terrain.accuracy.Scene;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.field.MeshTerrain;
import org.vereda.terrain.field.Ranking;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.regions.FieldRaster;
import org.vereda.terrain.regions.RasterReader;
import org.vereda.terrain.regions.VoronoiDiagram;
import org.vereda.terrain.store.Storage;

class TiledTerrainTest {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("vereda.effort", 1) * 40);
  }

  /** The whole mesh has no seams, so it is the oracle for what they must not change. */
  @ParameterizedTest
  @MethodSource("seeds")
  void seamsNeitherLeakNorBlock(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    RasterSource dem = Scatter.hills(random, seed % 4 == 0 ? 0.05 : 0);
    double shift = seed % 10 == 0 ? 3.3 : 0;
    RasterFrame cells =
        new RasterFrame(23, 23, 500_000 - shift, 4_000_000, 2 * Scatter.CELL, 2 * Scatter.CELL);
    RasterSource grid =
        seed % 5 > 0 ? null : Rasters.of(cells, (x, y) -> random.nextInt(4) == 0 ? Double.NaN : 1);
    Scene scene = Scene.onRasters("", dem, grid, 1, () -> Scatter.cover(seed));
    MeshTerrain whole =
        new MeshTerrain(
            Terrain.of(scene.mesh().tin(), CostModel.length(), scene.mesh().friction()), true);
    Geometry site =
        Stream.generate(
                () ->
                    seed % 3 == 0
                        ? Scatter.line(random, 2)
                        : Scatter.GEOMETRY.createPoint(Scatter.point(random)))
            .filter(whole::isOpen)
            .findFirst()
            .orElseThrow();
    FieldQuery query =
        new FieldQuery(
            List.of(new FieldQuery.Origin(site)),
            Direction.FROM,
            Ranking.NEAREST,
            UNLIMITED,
            0.01,
            FieldQuery.Purpose.BRANCHES);

    try (CostDistance tiles = scene.product().apply(CostModel.length())) {
      BlockField field = tiles.spread(query, Progress.NONE);
      BlockField truth = whole.spread(query, Progress.NONE);
      double[] costs = read(field, FieldRaster.Quantity.COST);
      double[] expected = read(truth, FieldRaster.Quantity.COST);
      for (int cell = 0; cell < costs.length; cell++) {
        assertThat(costs[cell])
            .as("cell %d", cell)
            .isCloseTo(
                expected[cell],
                within(Double.isNaN(expected[cell]) ? 0 : 0.04 * expected[cell] + 0.5));
      }
      for (Point end :
          Stream.generate(() -> Scatter.anywhere(random)).filter(whole::isOpen).limit(3).toList()) {
        double cost = truth.costOf(end);
        Optional<Route> path =
            tiles
                .cheapest(site, List.of(end), Direction.FROM, UNLIMITED, 0.001, Progress.NONE)
                .get(0);
        assertThat(path.map(Route::cost).orElse(UNLIMITED))
            .isCloseTo(cost, within(path.isEmpty() ? 0 : 0.01 * cost + 0.1));
        assertThat(
                field
                    .branchTo(end.getX(), end.getY())
                    .map(it -> it.route().cost())
                    .orElse(UNLIMITED))
            .isCloseTo(cost, within(path.isEmpty() ? 0 : 0.04 * cost + 0.5));
      }
      Geometry reached =
          VoronoiDiagram.of(field, Progress.NONE).cells(Progress.NONE).get(0).polygon();
      assertThat(reached.isValid()).isTrue();
      assertThat(reached.getArea())
          .isCloseTo(
              VoronoiDiagram.of(truth, Progress.NONE)
                  .cells(Progress.NONE)
                  .get(0)
                  .polygon()
                  .getArea(),
              within(1e-3));
    }
  }

  @ParameterizedTest
  @EnumSource
  void threadsMemoryAndVectorsChangeNoBit(Formula formula) throws Exception {
    Direction direction = Direction.values()[formula.ordinal() % 3];
    CostModel model = formula.ordinal() % 2 == 0 ? formula.model.withMaxSlope(12) : formula.model;
    List<double[]> results = new ArrayList<>();
    for (int variant = 0; variant < 2; variant++) {
      Random random = new Random(7);
      RasterSource dem = Scatter.hills(random, 0.002);
      boolean drives = formula == Formula.HIKING;
      RasterSource grid =
          Rasters.of(
              Scatter.FRAME,
              (x, y) ->
                  drives && random.nextInt(9) == 0
                      ? Friction.ofSpeed(5)
                      : random.nextInt(30) / 20.0);
      RasterGround ground =
          new RasterGround(
              RasterGround.between(dem.frame()),
              dem,
              new FrictionRaster(grid, null),
              1,
              new Cover().road(Scatter.line(random, 2), 0.3),
              GroundScale.METRES);
      List<FieldQuery.Origin> sites =
          Stream.generate(() -> new FieldQuery.Origin(Scatter.anywhere(random))).limit(3).toList();
      Tuning tuning =
          new Tuning(false, variant == 0 ? Tuning.Vectors.ALWAYS : Tuning.Vectors.NEVER);
      ForkJoinPool pool = new ForkJoinPool(variant == 0 ? 3 : 1);
      try (TiledTerrain tiles =
          new TiledTerrain(
              ground,
              model,
              Rasters.storage(variant == 0 ? 1 << 28 : 1 << 19),
              tuning,
              bytes -> {})) {
        FieldQuery query = new FieldQuery(sites, direction, Ranking.NEAREST, UNLIMITED, 0.5);
        results.add(
            pool.submit(() -> read(tiles.spread(query, Progress.NONE), FieldRaster.Quantity.COST))
                .get());
      } finally {
        pool.shutdown();
      }
    }
    assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector")).isPresent();
    assertThat(Arrays.mismatch(results.get(0), results.get(1))).isEqualTo(-1);
  }

  @Test
  void aShortPathReadsOnlyTheTilesNearIt() {
    AtomicLong read = new AtomicLong();
    RasterFrame frame = new RasterFrame(1_000_000, 1_000_000, 0, 1e7, 10, 10);
    RasterSource dem =
        RasterSource.of(
            frame,
            (column, row, columns, rows) -> {
              read.addAndGet((long) columns * rows);
              return new double[columns * rows];
            });
    try (TiledTerrain tiles =
        Rasters.lean(Rasters.ground(dem, 1, new Cover()), CostModel.length())) {
      Route path =
          tiles
              .cheapest(
                  Landscapes.point(5e6, 5e6),
                  List.of(Landscapes.point(5e6 + 3000, 5e6 + 4000)),
                  Direction.FROM,
                  UNLIMITED,
                  0.001,
                  Progress.NONE)
              .get(0)
              .orElseThrow();
      assertThat(path.cost()).isCloseTo(5000, within(1e-3));
    }
    assertThat(read.get()).isLessThan(1_500_000);
  }

  @Test
  void temporaryFilesHaveALimitAndLeaveNothingBehind(@TempDir Path folder) {
    assertThatThrownBy(() -> spill(new Storage(1 << 14, 1 << 15, folder), Progress.NONE))
        .hasStackTraceContaining(Storage.DISK_PROPERTY);
    assertThatThrownBy(
            () -> spill(new Storage(1 << 14, 1 << 30, folder.resolve("gone")), Progress.NONE))
        .hasStackTraceContaining("no such folder. Free some space");
    AtomicInteger reports = new AtomicInteger();
    Progress cancelling =
        share -> {
          if (reports.incrementAndGet() > 4) {
            throw new IllegalStateException("cancelled");
          }
        };
    assertThatThrownBy(() -> spill(new Storage(1 << 14, 1 << 30, folder), cancelling))
        .hasStackTraceContaining("cancelled");
    // What the failed jobs wrote no longer counts against the limit.
    spill(new Storage(1 << 14, 1 << 21, folder), Progress.NONE);
    assertThat(folder).isEmptyDirectory();
  }

  private static void spill(Storage storage, Progress progress) {
    RasterGround ground = Rasters.ground(Scatter.hills(new Random(1), 0), 1, new Cover());
    try (TiledTerrain tiles =
        new TiledTerrain(
            ground,
            CostModel.length(),
            storage,
            new Tuning(false, Tuning.Vectors.NEVER),
            bytes -> {})) {
      tiles.spread(
          FieldQuery.of(Scatter.anywhere(new Random(1)), Direction.FROM, UNLIMITED, 0.5), progress);
    }
  }

  private static double[] read(BlockField field, FieldRaster.Quantity quantity) {
    return new RasterReader(field, Scatter.FRAME, quantity)
        .read(0, 0, Scatter.SIDE + 1, Scatter.SIDE + 1);
  }
}
