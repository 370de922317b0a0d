package org.vereda.terrain.tiled;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Triangle;
import org.vereda.Progress;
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
import org.vereda.terrain.field.Ranking;
import org.vereda.terrain.regions.Contours;
import org.vereda.terrain.regions.PathCorridor;
import org.vereda.terrain.regions.VoronoiDiagram;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Coverage;
import org.vereda.terrain.wavefront.Site;

/** Regions that are traced block by block, on ground with holes, corners and walls on the seams. */
class TiledRegionsTest {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  static IntStream seeds() {
    int first = Integer.getInteger("vereda.seed", 0);
    return IntStream.range(first, first + Integer.getInteger("vereda.cases", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void cellsContoursAndCorridorsAreValidAndCoverWhatIsReached(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    Scene scene = scene(random, seed);
    CostModel model = random.nextBoolean() ? CostModel.length() : CostModel.hiking();
    try (CostDistance terrain = scene.product().apply(model)) {
      List<Point> sites =
          Stream.generate(() -> Scatter.GEOMETRY.createPoint(Scatter.point(random)))
              .filter(terrain::isOpen)
              .limit(2 + random.nextInt(10))
              .toList();
      BlockField field =
          terrain.spread(
              new FieldQuery(
                  sites.stream().map(FieldQuery.Origin::new).toList(),
                  Direction.FROM,
                  Ranking.NEAREST,
                  UNLIMITED,
                  0.1),
              Progress.NONE);
      List<MultiPolygon> cells =
          VoronoiDiagram.of(field, Progress.NONE).cells(Progress.NONE).stream()
              .map(VoronoiDiagram.Cell::polygon)
              .toList();
      double reached = areaReached(scene, sites);
      Coverage.assertTiles(cells, reached);

      List<MultiPolygon> contours =
          Contours.of(field, new double[] {40, 100, 160, 1e9}, Progress.NONE);
      contours.forEach(contour -> Coverage.assertValid(List.of(contour)));
      assertThat(contours).extracting(Geometry::getArea).isSorted();
      Coverage.assertTiles(contours.subList(3, 4), reached);

      PathCorridor.between(terrain, sites.get(0), sites.get(1), 0.3, 0.1, Progress.NONE)
          .ifPresent(corridor -> Coverage.assertValid(List.of(corridor.polygon())));
    }
  }

  /** Hills or a plain with holes, or a friction grid with holes, and on some of them lines. */
  private static Scene scene(Random random, int seed) {
    double holes = 0.02 + 0.1 * random.nextDouble();
    Supplier<Cover> lines = seed % 4 == 3 ? () -> Scatter.cover(seed) : Cover::new;
    DoubleBinaryOperator speckled = (x, y) -> random.nextDouble() < holes ? Double.NaN : 1;
    return switch (seed % 3) {
      case 0 -> Scene.onRasters("hills", Scatter.hills(random, holes), null, 1, lines);
      case 1 -> Scene.onRasters("plain", Rasters.of(Scatter.FRAME, speckled), null, 1, lines);
      default ->
          Scene.onRasters(
              "grid", null, Rasters.of(RasterGround.between(Scatter.FRAME), speckled), 1, lines);
    };
  }

  /** By a flood over the vertices of the whole mesh, which walls and closed corners have split. */
  private static double areaReached(Scene scene, List<Point> sites) {
    Tin tin = scene.mesh().tin();
    Friction friction = scene.mesh().friction();
    Terrain whole = Terrain.of(tin, CostModel.length(), friction);
    BitSet wet = new BitSet();
    for (Point site : sites) {
      for (Leg place : Site.of(whole, site).legs()) {

        for (int corner = 0; corner < 3; corner++) {
          int edge = Tin.halfEdge(place.face(), corner);
          if (!friction.isBarrier(place.face())
              || (friction.isRoad(edge) && place.keepsTo(tin, edge, tin.blur()))) {
            wet.set(tin.origin(edge));
          }
        }
      }
    }
    for (int before = -1; wet.cardinality() > before; ) {
      before = wet.cardinality();
      for (int edge = 0; edge < tin.halfEdgeCount(); edge++) {
        boolean passable = !friction.isBarrier(Tin.face(edge)) || friction.isRoad(edge);
        if (passable && (wet.get(tin.origin(edge)) || wet.get(tin.target(edge)))) {
          wet.set(tin.origin(edge));
          wet.set(tin.target(edge));
        }
      }
    }
    return IntStream.range(0, tin.faceCount())
        .filter(face -> !friction.isBarrier(face) && wet.get(tin.corner(face, 0)))
        .mapToDouble(
            face -> Triangle.area(corner(tin, face, 0), corner(tin, face, 1), corner(tin, face, 2)))
        .sum();
  }

  private static Coordinate corner(Tin tin, int face, int corner) {
    return new Coordinate(tin.x(tin.corner(face, corner)), tin.y(tin.corner(face, corner)));
  }
}
