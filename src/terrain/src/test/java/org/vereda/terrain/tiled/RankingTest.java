package org.vereda.terrain.tiled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vereda.Progress;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.accuracy.Scene;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.field.MeshTerrain;
import org.vereda.terrain.field.Ranking;
import org.vereda.terrain.network.Link;
import org.vereda.terrain.network.Measure;
import org.vereda.terrain.network.SiteNetwork;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.regions.FieldRaster;
import org.vereda.terrain.regions.RasterReader;
import org.vereda.terrain.regions.VoronoiDiagram;

/** Diagrams of every order and matrices, beside one front for each site. */
class RankingTest {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  private static final int SITES = 5;

  @ParameterizedTest
  @CsvSource({
    "1, false, false, false", "2, false, false, false", "3, false, true, false",
        "1, true, false, false",
    "2, true, true, false", "1, false, true, false", "2, false, true, true", "1, true, false, true"
  })
  void cellsAgreeWithOneFrontASiteAndCoverTheGround(
      int order, boolean farthest, boolean rated, boolean onMesh) {
    Random random =
        new Random(31L * order + (farthest ? 7 : 0) + Integer.getInteger("vereda.seed", 0));
    try (CostDistance terrain = terrain(random, onMesh)) {
      List<FieldQuery.Origin> sites =
          Stream.generate(
                  () ->
                      new FieldQuery.Origin(
                          Scatter.anywhere(random),
                          rated ? 60 * random.nextDouble() : 0,
                          rated ? 0.5 + random.nextDouble() : 1))
              .limit(SITES)
              .toList();
      List<double[]> alone =
          sites.stream()
              .map(
                  site ->
                      costs(
                          terrain.spread(
                              FieldQuery.of(site.site(), Direction.TO, UNLIMITED, 0.02),
                              Progress.NONE)))
              .toList();
      BlockField field =
          terrain.spread(
              new FieldQuery(
                  sites, Direction.TO, new Ranking(order, farthest, true), UNLIMITED, 0.02),
              Progress.NONE);
      double[] costs = costs(field);
      Map<List<Integer>, VoronoiDiagram.Cell> cells =
          VoronoiDiagram.of(field, Progress.NONE).cellsBySites(Progress.NONE);

      List<Geometry> polygons =
          cells.values().stream().<Geometry>map(VoronoiDiagram.Cell::polygon).toList();
      double area = terrain.extent().getArea();
      assertThat(polygons).allMatch(Geometry::isValid);
      assertThat(polygons.stream().mapToDouble(Geometry::getArea).sum())
          .isCloseTo(area, within(1e-6 * area));
      assertThat(OverlayNGRobust.union(polygons).getArea()).isCloseTo(area, within(1e-6 * area));
      for (int cell = 0; cell < costs.length; cell += 7) {
        int at = cell;
        IntToDoubleFunction own =
            site -> sites.get(site).offset() + sites.get(site).rate() * alone.get(site)[at];
        double[] ranked =
            IntStream.range(0, SITES)
                .mapToDouble(own)
                .map(cost -> farthest ? -cost : cost)
                .sorted()
                .map(Math::abs)
                .toArray();
        assertThat(costs[cell]).isCloseTo(ranked[order - 1], within(0.03 * ranked[order - 1]));
        Point place =
            Landscapes.point(
                Scatter.FRAME.centreX(cell % (Scatter.SIDE + 1)),
                Scatter.FRAME.centreY(cell / (Scatter.SIDE + 1)));
        List<Integer> listed =
            cells.keySet().stream()
                .filter(key -> cells.get(key).polygon().intersects(place))
                .findFirst()
                .orElseThrow();
        for (int rank = 0; rank < order; rank++) {
          assertThat(own.applyAsDouble(listed.get(rank)))
              .isCloseTo(ranked[rank], within(0.03 * ranked[rank]));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMatrixAndTheDualGraphAgreeWithAllPairs(boolean onMesh) {
    Random random = new Random(5);
    try (CostDistance terrain = terrain(random, onMesh)) {
      List<Geometry> sites =
          Stream.<Geometry>generate(() -> Scatter.anywhere(random)).limit(4).toList();
      double[][] matrix = terrain.costs(sites, sites, 4, UNLIMITED, 0.01, Progress.NONE).costs();
      for (int origin = 0; origin < sites.size(); origin++) {
        List<Optional<Route>> paths =
            terrain.cheapest(
                sites.get(origin), sites, Direction.FROM, UNLIMITED, 0.001, Progress.NONE);
        for (int end = 0; end < sites.size(); end++) {
          double cost = paths.get(end).orElseThrow().cost();
          assertThat(matrix[origin][end]).isCloseTo(cost, within(0.01 * cost + 1e-9));
        }
      }
      SiteNetwork network =
          new SiteNetwork(terrain, sites, Measure.BOTH_WAYS, 0.001, Progress.NONE);
      FieldQuery query =
          new FieldQuery(
              sites.stream().map(FieldQuery.Origin::new).toList(),
              Direction.BOTH_WAYS,
              Ranking.NEAREST,
              UNLIMITED,
              0.01);
      List<VoronoiDiagram.Cell> cells =
          VoronoiDiagram.of(terrain.spread(query, Progress.NONE), Progress.NONE)
              .cells(Progress.NONE);
      List<Link> links = network.delaunay(Progress.NONE);
      for (int one = 0; one < sites.size(); one++) {
        for (int other = one + 1; other < sites.size(); other++) {
          assertThat(network.neighbours().contains(List.of(one, other)))
              .isEqualTo(cells.get(one).polygon().intersects(cells.get(other).polygon()));
        }
      }
      assertThat(links).hasSameSizeAs(network.neighbours());
      for (Link link : links) {
        Route best =
            terrain
                .cheapest(
                    sites.get(link.destination()),
                    List.of(sites.get(link.origin())),
                    Direction.BOTH_WAYS,
                    UNLIMITED,
                    0.001,
                    Progress.NONE)
                .get(0)
                .orElseThrow();
        assertThat(link.cost()).isCloseTo(best.cost(), within(0.001 * best.cost()));
      }
    }
  }

  private static CostDistance terrain(Random random, boolean onMesh) {
    Geometry zone = Scatter.line(random, 5).convexHull().buffer(3, 1);
    Scene scene =
        Scene.onRasters("", Scatter.hills(random, 0), null, 0.6, () -> new Cover().zone(zone, 1.5));
    return onMesh
        ? new MeshTerrain(
            Terrain.of(scene.mesh().tin(), CostModel.force(), scene.mesh().friction()), false)
        : scene.product().apply(CostModel.force());
  }

  private static double[] costs(BlockField field) {
    return new RasterReader(field, Scatter.FRAME, FieldRaster.Quantity.COST)
        .read(0, 0, Scatter.SIDE + 1, Scatter.SIDE + 1);
  }
}
