package org.vereda.terrain.cover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.terrain.Landscapes.point;
import static org.vereda.terrain.Landscapes.square;
import static org.vereda.terrain.draft.Tins.wkt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.vereda.Progress;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.draft.Tins;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;

/** Paths among random walls on level ground, beside the visibility graph of their corners. */
class WallPathsTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 36);
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final AffineTransformation TO_MAP =
      AffineTransformation.translationInstance(4e5, 5e6);

  private static Coordinate at(double x, double y) {
    return TO_MAP.transform(new Coordinate(x, y), new Coordinate());
  }

  @Test
  void aPathGoesRoundLinesAndThinPolygonsByTheShortestWay() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      List<Geometry> walls = new ArrayList<>();
      Cover cover = new Cover();
      for (int i = 0; i < 6; i++) {
        Geometry line =
            new LineSegment(
                    at(random.nextDouble(20, 280), random.nextDouble(20, 280)),
                    at(random.nextDouble(20, 280), random.nextDouble(20, 280)))
                .toGeometry(FACTORY);
        walls.add(seed % 2 == 0 ? line : line.buffer(0.01, 1, BufferParameters.CAP_FLAT));
        cover.barrier(walls.get(i));
      }
      int squares = new int[] {1, 3, 10}[seed % 3];
      AffineTransformation cells =
          AffineTransformation.scaleInstance(300.0 / squares, 300.0 / squares).compose(TO_MAP);
      CoveredTin ground =
          cover.cutInto(Tins.grid(squares, cells, (x, y) -> 0), Friction.uniform(1), Progress.NONE);
      Terrain terrain = Terrain.of(ground.tin(), CostModel.length(), ground.friction());
      Coordinate from = at(10, random.nextDouble(100, 200));
      Coordinate to = at(290, random.nextDouble(100, 200));
      Route route =
          new PathFinder(terrain)
              .cheapest(FACTORY.createPoint(from), FACTORY.createPoint(to))
              .orElseThrow();
      assertThat(route.cost())
          .as("seed %d", seed)
          .isCloseTo(shortest(from, to, walls), withinPercentage(0.1));
    }
  }

  @Test
  void aPathThatFollowsAWallFromItsGateKeepsToOneSide() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      double lean = random.nextDouble(-30, 30);
      // Behind the gate a swamp reaches over the wall, so the best way hugs that.
      Terrain terrain =
          level(
              16,
              new Cover()
                  .barrier(wkt("LINESTRING(%s -250, %s 250)".formatted(-lean, lean)))
                  .road(wkt("LINESTRING(-90 -19, 90 -9)"), 0.5)
                  .zone(
                      wkt("POLYGON((%s -3, %<s 22, 90 22, 90 -3, %<s -3))".formatted(lean / 13)),
                      4));
      Geometry origin = point(random.nextDouble(-60, -10), -22);
      Geometry destination = point(random.nextDouble(20, 60), 76);

      Route route = new PathFinder(terrain).cheapest(origin, destination).orElseThrow();

      assertThat(Route.along(terrain, route.line(), Progress.NONE)).as("seed %d", seed).isPresent();
    }
  }

  @Test
  void aPolygonIsReachedWhereABridgeLandsInsideIt() {
    Terrain terrain =
        level(
            16,
            new Cover()
                .barrier(wkt("POLYGON((-50 -300, 50 -300, 50 300, -50 300, -50 -300))"))
                .road(wkt("LINESTRING(-60 3, 60 3)"), 1));
    Geometry bank = wkt("POLYGON((40 -90, 170 -90, 170 90, 40 90, 40 -90))");

    Route route = new PathFinder(terrain).cheapest(point(-100, 3), bank).orElseThrow();

    assertThat(route.cost()).isCloseTo(140, withinPercentage(0.1));
  }

  private static Terrain level(int squares, Cover cover) {
    CoveredTin ground =
        cover.cutInto(square(squares, (x, y) -> 0), Friction.uniform(1), Progress.NONE);
    return Terrain.of(ground.tin(), CostModel.length(), ground.friction());
  }

  private static double shortest(Coordinate from, Coordinate to, List<Geometry> walls) {
    List<Coordinate> nodes = new ArrayList<>(List.of(from, to));
    walls.forEach(wall -> nodes.addAll(Arrays.asList(wall.getCoordinates())));
    double[] costs = new double[nodes.size()];
    Arrays.fill(costs, 1, costs.length, Double.POSITIVE_INFINITY);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int a = 0; a < costs.length; a++) {
        for (int b = 0; b < costs.length; b++) {
          LineSegment step = new LineSegment(nodes.get(a), nodes.get(b));
          if (costs[a] + step.getLength() < costs[b]
              && walls.stream().noneMatch(wall -> crosses(step, wall.getCoordinates()))) {
            costs[b] = costs[a] + step.getLength();
            changed = true;
          }
        }
      }
    }
    return costs[1];
  }

  private static boolean crosses(LineSegment step, Coordinate[] wall) {
    for (int i = 1; i < wall.length; i++) {
      LineSegment side = new LineSegment(wall[i - 1], wall[i]);
      if (step.orientationIndex(side.p0) * step.orientationIndex(side.p1) < 0
          && side.orientationIndex(step.p0) * side.orientationIndex(step.p1) < 0) {
        return true;
      }
    }
    return false;
  }
}
