package org.vereda.terrain.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.terrain.Landscapes.vertex;
import static org.vereda.terrain.path.PathFinderTest.route;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vereda.Progress;
import org.vereda.terrain.DenseSolver;
import org.vereda.terrain.Formula;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.geodesic.Meshes;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Site;

/** Paths on irregular TINs with mixed friction, against brute force. */
class DensePathTest {
  private static final int LANDSCAPES = Integer.getInteger("vereda.cases", 1);

  @ParameterizedTest
  @EnumSource(Formula.class)
  void pathsAreWithinTheToleranceOfBruteForceAndCostWhatTheirLinesCost(Formula formula) {
    for (int seed = 0; seed < LANDSCAPES; seed++) {
      Random random = new Random(seed * 31L + formula.name().hashCode());
      Tin tin = Landscapes.irregular(random, 400, Landscapes.hills(random));
      double[] friction = mixedFriction(random, tin);
      Terrain terrain = Terrain.of(tin, formula.model, Friction.ofFaces(friction));
      DenseSolver dense = new DenseSolver(tin, formula, face -> friction[face], 47, 0);
      int[] ends = random.ints(24, 1, tin.vertexCount()).toArray();
      List<Site> sites = IntStream.of(ends).mapToObj(end -> vertex(terrain, end)).toList();
      List<Optional<Route>> routes =
          new PathFinder(terrain)
              .cheapest(vertex(terrain, 0), sites, Double.POSITIVE_INFINITY, Progress.NONE);
      for (int i = 0; i < ends.length; i++) {
        Route route = routes.get(i).orElseThrow();
        double drawn = formula.line(tin, face -> friction[face], route.line());
        assertThat(Math.abs(route.cost() - drawn)).isLessThan(1e-6 * drawn + 1e-6);
        assertThat(route.cost())
            .as("landscape %d, vertex %d", seed, ends[i])
            .isLessThanOrEqualTo(1.001 * dense.cost(ends[i]) + 1e-6);
      }
    }
  }

  @Test
  void splittingFacesChangesNoCost() {
    for (int seed = 0; seed < LANDSCAPES; seed++) {
      Random random = new Random(seed);
      Tin tin = Landscapes.irregular(random, 300, Landscapes.hills(random));
      double[] friction = mixedFriction(random, tin);
      Tin split = Meshes.subdivided(tin, random);
      double[] splitFriction =
          IntStream.range(0, split.faceCount()).mapToDouble(face -> friction[face / 3]).toArray();
      Terrain whole = Terrain.of(tin, CostModel.force(), Friction.ofFaces(friction));
      Terrain parts = Terrain.of(split, CostModel.force(), Friction.ofFaces(splitFriction));
      for (int end = 20; end < 300; end += 25) {
        assertThat(cost(parts, end)).isCloseTo(cost(whole, end), withinPercentage(0.1));
      }
    }
  }

  @Test
  void endAHairOffAnEdgeCostsWhatItDoesOnTheEdge() {
    Random random = new Random(0);
    Tin tin = Landscapes.irregular(random, 150, Landscapes.hills(random));
    Terrain terrain =
        Terrain.of(tin, CostModel.force(), Friction.ofFaces(mixedFriction(random, tin)));
    for (int i = 0; i < 12; i++) {
      Leg edge = Leg.of(tin, random.nextInt(tin.halfEdgeCount()));
      double x = edge.x(0.4);
      double y = edge.y(0.4);
      double fromX = x + (500 - x) / 3;
      double fromY = y + (500 - y) / 3;
      assertThat(route(terrain, fromX, fromY, x - 1e-6 * edge.dy(), y + 1e-6 * edge.dx()).cost())
          .isCloseTo(route(terrain, fromX, fromY, x, y).cost(), withinPercentage(0.02));
    }
  }

  private static double cost(Terrain terrain, int end) {
    return new PathFinder(terrain)
        .cheapest(vertex(terrain, 0), vertex(terrain, end))
        .orElseThrow()
        .cost();
  }

  private static double[] mixedFriction(Random random, Tin tin) {
    return random.doubles(tin.faceCount()).map(share -> 0.15 * Math.pow(6, share)).toArray();
  }
}
