package org.vereda.terrain.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.Progress;
import org.vereda.terrain.Formula;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.draft.Tins;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Site;

/**
 * Tiny terraced grids with holes, walls, roads and lakes, where everything falls on everything else
 * and friction equals the gradient of many faces.
 */
class AwkwardGroundTest {
  private static final int FIRST = Integer.getInteger("vereda.seed", 0);
  private static final int CASES = Integer.getInteger("vereda.cases", 60);
  private static final int SQUARES = 5;

  @Test
  void pathCanBeFollowedAndCostsTheSameSolvedFromEitherEnd() {
    long found = IntStream.range(FIRST, FIRST + CASES).filter(AwkwardGroundTest::check).count();
    assertThat(found).isGreaterThan(CASES / 3);
  }

  private static boolean check(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    double offset = random.nextBoolean() ? 0 : 4_000_000;
    Terrain terrain = terrain(random, offset);
    Optional<Site> from = Site.find(terrain, shape(random, offset, random.nextInt(7) - 3));
    Optional<Site> to = Site.find(terrain, shape(random, offset, random.nextInt(7) - 3));
    if (from.isEmpty() || to.isEmpty()) {
      return false;
    }
    Optional<Route> there = new PathFinder(terrain).cheapest(from.get(), to.get());
    Optional<Route> back =
        new PathFinder(terrain.travelling(Direction.TO)).cheapest(to.get(), from.get());
    assertThat(back.isPresent()).as("case %d", seed).isEqualTo(there.isPresent());
    if (there.isEmpty()) {
      return false;
    }
    Route route = there.get();
    double slack = 1e-3 * route.cost() + 1e-3;
    assertThat(Math.abs(back.get().cost() - route.cost())).as("case %d", seed).isLessThan(slack);
    assertThat(route.line().getStartPoint().distance(from.get().geometry())).isLessThan(1e-5);
    assertThat(route.line().getEndPoint().distance(to.get().geometry())).isLessThan(1e-5);
    Optional<Route> followed = Route.along(terrain, route.line(), Progress.NONE);
    assertThat(followed).as("case %d", seed).isPresent();
    assertThat(Math.abs(followed.get().cost() - route.cost()))
        .as("case %d", seed)
        .isLessThan(slack);
    return true;
  }

  private static Terrain terrain(Random random, double offset) {
    Tin bare =
        Tins.grid(
            SQUARES,
            new AffineTransformation(10, 0, offset, 0, 10, offset),
            (x, y) -> random.nextInt(25) == 0 ? Double.NaN : 5 * (random.nextInt(5) / 2));
    Cover cover = new Cover();
    for (int layer = random.nextInt(5); layer > 0; layer--) {
      switch (random.nextInt(4)) {
        case 0 -> cover.zone(shape(random, offset, 3).buffer(0), 0.25 * (1 + random.nextInt(8)));
        case 1 -> cover.barrier(shape(random, offset, 2 + random.nextInt(2)));
        default -> cover.road(shape(random, offset, 2), 0.1 * (1 + random.nextInt(5)));
      }
    }
    CoveredTin covered = cover.cutInto(bare, Friction.uniform(0.5), Progress.NONE);
    CostModel model = Formula.values()[random.nextInt(6)].model;
    return Terrain.of(
        covered.tin(), random.nextInt(4) == 0 ? model.withMaxSlope(20) : model, covered.friction());
  }

  /** A point, a segment or a triangle with corners on the half-cell lattice. */
  private static Geometry shape(Random random, double offset, int corners) {
    List<Coordinate> at =
        random
            .ints(0, (2 * SQUARES + 1) * (2 * SQUARES + 1))
            .distinct()
            .limit(Math.max(corners, 1))
            .mapToObj(
                i ->
                    new Coordinate(
                        offset + 5 * (i % (2 * SQUARES + 1)), offset + 5 * (i / (2 * SQUARES + 1))))
            .toList();
    return new GeometryFactory()
        .createMultiPointFromCoords(at.toArray(Coordinate[]::new))
        .convexHull();
  }
}
