package org.vereda.terrain.tracer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.Progress;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Dem;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

class TracerTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 40);
  private static final double[] SQUARE = {0, 0, 0, 100, 0, 0, 100, 100, 0, 0, 100, 0};
  private static final Tin TWO_TRIANGLES = Tin.of(SQUARE, new int[] {0, 1, 2, 0, 2, 3});

  private interface Formula {
    int label(int face, double x, double y);
  }

  private record Given(Tin tin, double precision, Formula formula, List<Leg> seeds)
      implements Labelling {
    @Override
    public Sample at(int face, double x, double y) {
      return new Sample(formula.label(face, x, y), precision);
    }

    @Override
    public int atVertex(int vertex) {
      int leaving = tin.leaving(vertex);
      return leaving < 0 ? NONE : formula.label(Tin.face(leaving), tin.x(vertex), tin.y(vertex));
    }

    @Override
    public boolean mayHide(int face) {
      return false;
    }
  }

  @Test
  void discAThousandTimesSmallerThanItsFaceIsFoundFromItsSeed() {
    // It straddles the diagonal, and the seed is on one side only.
    Formula disc = (face, x, y) -> Math.hypot(x - 33.3, y - 33.28) < 0.05 ? 1 : 0;
    Partition partition =
        trace(new Given(TWO_TRIANGLES, 1e-5, disc, List.of(Leg.at(0, 33.3, 33.28))), uniform());

    assertThat(partition.region(1).getArea())
        .isCloseTo(Math.PI * 0.05 * 0.05, withinPercentage(0.05));
    Coverage.assertTiles(regions(partition, 2), 10_000);
  }

  @Test
  void thinStripIsFollowedFromOneSeedThroughFacesThatShowNoSignOfIt() {
    Tin grid = grid(101, new double[101 * 101], 0, 0);
    Formula strip = (face, x, y) -> Math.abs(y - 50.37) < 0.02 ? 0 : Labelling.NONE;
    List<Leg> seed = List.of(Leg.at(grid.locate(10.2, 50.37), 10.2, 50.37));

    MultiPolygon found = trace(new Given(grid, 1e-3, strip, seed), uniform()).region(0);

    assertThat(found.getNumGeometries()).isOne();
    assertThat(found.getArea()).isCloseTo(100 * 0.04, withinPercentage(0.2));
  }

  @Test
  void bandsUniteIntoNestedRegionsWithoutSeams() {
    Formula rings = (face, x, y) -> (int) (Math.hypot(x - 50, y - 50) / 10);
    Partition partition = trace(new Given(TWO_TRIANGLES, 1e-3, rings, List.of()), uniform());

    Geometry disc = partition.regions(0, 3);
    assertThat(disc.getBoundary().getNumGeometries()).isOne();
    assertThat(disc.getArea()).isCloseTo(Math.PI * 1600, withinPercentage(0.01));
    assertThat(partition.region(3).getArea()).isCloseTo(Math.PI * 700, withinPercentage(0.01));
  }

  @Test
  void wallVanishesInsideARegionAndPartsUnlikeOnes() {
    double[] xyz = {0, 0, 0, 100, 0, 0, 100, 100, 0, 0, 0, 0, 100, 100, 0, 0, 100, 0};
    Tin walled = Tin.of(xyz, new int[] {0, 1, 2, 3, 4, 5});
    Formula steps = (face, x, y) -> x < (face == 0 ? 30 : 60) ? 0 : 1;
    Partition partition = trace(new Given(walled, 1e-3, steps, List.of()), uniform());

    assertThat(partition.region(0).getNumGeometries()).isOne();
    assertThat(partition.region(0).getArea()).isCloseTo(450 + 6000 - 1800, withinPercentage(1e-3));
    Coverage.assertTiles(regions(partition, 2), 10_000);
  }

  @Test
  void onlyBorderFacesAreAskedAbout() {
    Tin grid = grid(301, new double[301 * 301], 0, 0);
    AtomicInteger questions = new AtomicInteger();
    Formula halves =
        (face, x, y) -> {
          questions.addAndGet(x == (int) x && y == (int) y ? 0 : 1);
          return x + 0.1 * y < 150.05 ? 0 : 1;
        };
    trace(new Given(grid, 0.05, halves, List.of()), uniform());

    assertThat(questions.get()).isLessThan(300 * 40);
  }

  @Test
  void anyLabellingTilesAnyGround() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed);
      Tin tin = rough(random);
      double[] frictions = new double[tin.faceCount()];
      Arrays.setAll(frictions, face -> random.nextInt(8) == 0 ? Friction.BARRIER : 1);
      Labelling labelling = new Given(tin, 0.02, wild(tin, random), List.of());

      Partition partition = trace(labelling, tin, Friction.ofFaces(frictions));

      double open =
          IntStream.range(0, frictions.length)
              .filter(face -> frictions[face] == 1)
              .mapToDouble(face -> area(tin, face))
              .sum();
      Coverage.assertTiles(regions(partition, 4), open);
    }
  }

  @Test
  void resultDoesNotDependOnTheThreads() throws Exception {
    Random random = new Random(1);
    Tin tin = rough(random);
    Given labelling = new Given(tin, 0.01, wild(tin, random), List.of());
    List<List<MultiPolygon>> results = new ArrayList<>();
    for (int threads : new int[] {1, 7}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      results.add(pool.submit(() -> regions(trace(labelling, uniform()), 4)).get());
      pool.shutdown();
    }
    assertThat(results.get(0)).isEqualTo(results.get(1));
  }

  /** Waves, ties along the mesh's own edges, or jumps from face to face. */
  private static Formula wild(Tin tin, Random random) {
    double x0 = tin.extent().getMinX();
    double y0 = tin.extent().getMinY();
    double a = random.nextDouble(3);
    double b = random.nextDouble(3);
    return switch (random.nextInt(3)) {
      case 0 -> (face, x, y) -> (int) (1.99 + Math.sin(a * (x - x0)) + Math.cos(b * (y - y0)));
      case 1 -> (face, x, y) -> Math.floorMod((int) (x - x0) + 2 * (int) (y - y0), 4);
      default -> (face, x, y) -> (face / 3 + (int) (a * (x - x0) / 2 + b * (y - y0) / 2)) % 4;
    };
  }

  /** A small grid far from the origin, with holes, walls, and rows as thin as rounding allows. */
  private static Tin rough(Random random) {
    int side = 3 + random.nextInt(5);
    double[] heights = random.doubles((long) side * side).toArray();
    heights[side * side - 1 - random.nextInt(side)] = Double.NaN;
    Tin grid = grid(side, heights, 500_000, 4_000_000);
    double thin = Math.scalb(Math.ulp(4e6), 2 + random.nextInt(12));
    double[] xyz = new double[3 * grid.vertexCount()];
    for (int vertex = 0; vertex < grid.vertexCount(); vertex++) {
      double y = vertex / side == 1 ? grid.y(0) - thin : grid.y(vertex);
      xyz[3 * vertex] = grid.x(vertex);
      xyz[3 * vertex + 1] = y + 0.3 * (vertex % side);
      xyz[3 * vertex + 2] = grid.z(vertex);
    }
    int[] corners = IntStream.range(0, grid.halfEdgeCount()).map(grid::origin).toArray();
    int wall = 3 + random.nextInt(9);
    return Tin.of(xyz, corners, halfEdge -> halfEdge % wall == 0);
  }

  private static Tin grid(int side, double[] heights, double west, double south) {
    AffineTransformation centres = new AffineTransformation(1, 0, west, 0, -1, south + side - 1);
    return Tin.of(new Dem(side, side, heights, centres));
  }

  private static double area(Tin tin, int face) {
    Coordinate[] corners = new Coordinate[3];
    Arrays.setAll(
        corners, i -> new Coordinate(tin.x(tin.corner(face, i)), tin.y(tin.corner(face, i))));
    return Triangle.area(corners[0], corners[1], corners[2]);
  }

  private static Friction uniform() {
    return Friction.uniform(1);
  }

  private static Partition trace(Given labelling, Friction friction) {
    return trace(labelling, labelling.tin(), friction);
  }

  private static Partition trace(Labelling labelling, Tin tin, Friction friction) {
    Terrain terrain = Terrain.of(tin, CostModel.length(), friction);
    return new Partition.Builder()
        .add(Tracer.trace(terrain, labelling, tin.extent(), Progress.NONE).pieces())
        .build(tin.extent(), Progress.NONE);
  }

  private static List<MultiPolygon> regions(Partition partition, int count) {
    return IntStream.range(0, count).mapToObj(partition::region).toList();
  }
}
