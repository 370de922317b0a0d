package org.vereda.terrain.geodesic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.terrain.geodesic.GeodesicsTest.INFINITY;
import static org.vereda.terrain.geodesic.GeodesicsTest.field;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;

/**
 * What only true shortest distances satisfy, on ground full of ties: terraces, planes with rounding
 * noise, barriers that touch at corners, slivers, and sites on edges and vertices.
 */
class GeodesicPropertiesTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 150);

  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  private static final class Case {
    final Random random;
    final String label;
    final Tin tin;
    final double[] friction;
    final Terrain terrain;

    /** Far from the origin coordinates themselves are rounded to a nanometre. */
    final double slack;

    Case(int seed) {
      random = new Random(new Random(seed).nextLong());
      label = "seed " + seed;
      double noise = Math.pow(10, -2 - random.nextInt(9));
      List<DoubleBinaryOperator> shapes =
          List.of(
              (x, y) -> 0,
              (x, y) -> random.nextInt(2),
              (x, y) -> random.nextInt(8) == 0 ? 1 : 0,
              (x, y) -> 5 * random.nextDouble(),
              (x, y) -> 0.3 * x + noise * random.nextDouble(),
              (x, y) -> (x - 4) * (y - 4) / 8,
              (x, y) -> -((x - 4) * (x - 4) + (y - 4) * (y - 4)) / 8);
      boolean far = random.nextBoolean();
      slack = far ? 1e-6 : 1e-8;
      tin =
          Meshes.grid(
              2 + random.nextInt(12), shapes.get(seed % 7), far ? 4123456.7 : 0, far ? 30 : 1);
      double barred = random.nextBoolean() ? 0 : 0.25;
      friction =
          IntStream.range(0, tin.faceCount())
              .mapToDouble(face -> face > 0 && random.nextDouble() < barred ? Friction.BARRIER : 1)
              .toArray();
      terrain = Terrain.of(tin, CostModel.length(), Friction.ofFaces(friction));
    }

    Coordinate place() {
      int face = random.nextInt(tin.faceCount());
      double[] weights = {1, random.nextInt(2), random.nextBoolean() ? 0 : random.nextDouble()};
      double[] at = Meshes.within(tin, face, weights);
      return friction[face] == 1 ? new Coordinate(at[0], at[1]) : place();
    }

    Geometry shape() {
      Coordinate first = place();
      return switch (random.nextInt(4)) {
        case 0 -> GEOMETRY.createLineString(new Coordinate[] {first, place(), place()});
        case 1 ->
            GEOMETRY
                .createMultiPointFromCoords(new Coordinate[] {first, place(), place()})
                .convexHull();
        default -> GEOMETRY.createPoint(first);
      };
    }

    Site site() {
      return Site.find(terrain, shape()).orElseGet(this::site);
    }

    void assertSame(double actual, double expected) {
      if (actual != expected) {
        assertThat(actual).as(label).isCloseTo(expected, within(slack));
      }
    }
  }

  private static double cost(CostField field, Coordinate at) {
    Leg leg = Site.of(field.terrain(), GEOMETRY.createPoint(at)).legs().get(0);
    return field.probe().at(leg.face(), at.x, at.y);
  }

  @Test
  void distanceIsTheSameBothWays() {
    for (int seed = 0; seed < CASES; seed++) {
      Case test = new Case(seed);
      PathFinder finder = new PathFinder(test.terrain, 0);
      for (int i = 0; i < 4; i++) {
        Site a = test.site();
        Site b = test.site();
        Optional<Route> back = finder.cheapest(b, a);
        test.assertSame(
            finder.cheapest(a, b).map(Route::cost).orElse(INFINITY),
            back.map(Route::cost).orElse(INFINITY));
      }
    }
  }

  @Test
  void cuttingFacesChangesNoDistance() {
    for (int seed = 0; seed < CASES; seed++) {
      Case test = new Case(seed);
      double[] friction =
          IntStream.range(0, 3 * test.friction.length)
              .mapToDouble(f -> test.friction[f / 3])
              .toArray();
      Terrain cut =
          Terrain.of(
              Meshes.subdivided(test.tin, test.random),
              CostModel.length(),
              Friction.ofFaces(friction));
      Site site = test.site();
      CostField whole = field(test.terrain, new Source(site));
      CostField parts = field(cut, new Source(Site.of(cut, site.geometry())));
      for (int i = 0; i < 30; i++) {
        Coordinate at = test.place();
        test.assertSame(cost(parts, at), cost(whole, at));
        assertTrailHasItsCost(test, parts, at);
      }
    }
  }

  @Test
  void fieldOfSeveralSitesIsTheLeastOfTheirOwn() {
    for (int seed = 0; seed < CASES; seed++) {
      Case test = new Case(seed);
      Source[] sources =
          IntStream.range(0, 3)
              .mapToObj(i -> new Source(test.site(), test.random.nextInt(2) * test.tin.length(0)))
              .toArray(Source[]::new);
      CostField all = field(test.terrain, sources);
      List<CostField> each =
          IntStream.range(0, 3).mapToObj(i -> field(test.terrain, sources[i])).toList();
      for (int i = 0; i < 30; i++) {
        Coordinate at = test.place();
        test.assertSame(
            cost(all, at), each.stream().mapToDouble(it -> cost(it, at)).min().orElseThrow());
        assertTrailHasItsCost(test, all, at);
      }
      for (int vertex = 0; vertex < test.tin.vertexCount(); vertex++) {
        if (all.vertexSource(vertex) != Tin.NONE) {
          test.assertSame(
              all.vertexCost(vertex), each.get(all.vertexSource(vertex)).vertexCost(vertex));
        }
      }
    }
  }

  private static void assertTrailHasItsCost(Case test, CostField field, Coordinate at) {
    Probe probe = field.probe();
    Leg leg = Site.of(field.terrain(), GEOMETRY.createPoint(at)).legs().get(0);
    double cost = probe.at(leg.face(), at.x, at.y);
    if (cost < INFINITY) {
      List<Leg> trail = probe.trail();
      double length = trail.stream().mapToDouble(step -> length(field.terrain().tin(), step)).sum();
      Source source = field.sources().get(probe.source());
      test.assertSame(source.startingCost() + length, cost);
      test.assertSame(
          source
              .site()
              .geometry()
              .distance(
                  GEOMETRY.createPoint(new Coordinate(trail.get(0).fromX(), trail.get(0).fromY()))),
          0);
      test.assertSame(trail.get(trail.size() - 1).part(1, 1).distance(at.x, at.y), 0);
    }
  }

  private static double length(Tin tin, Leg leg) {
    return Math.hypot(
        leg.length(),
        tin.height(leg.face(), leg.toX(), leg.toY())
            - tin.height(leg.face(), leg.fromX(), leg.fromY()));
  }
}
