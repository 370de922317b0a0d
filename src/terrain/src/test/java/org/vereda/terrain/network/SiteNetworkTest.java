package org.vereda.terrain.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.terrain.Landscapes.point;
import static org.vereda.terrain.draft.Tins.wkt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;

class SiteNetworkTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 1);
  private static final double TOLERANCE = 0.001;
  private static final double FAR = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @EnumSource(Measure.class)
  void networksAgreeWithAllPairs(Measure measure) {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed);
      Tin tin = Landscapes.irregular(random, 150, Landscapes.hills(random));
      double[] frictions = random.doubles(tin.faceCount(), 0.3, 0.9).toArray();
      Terrain terrain = Terrain.of(tin, CostModel.force(), Friction.ofFaces(frictions));
      List<Site> sites =
          Stream.generate(() -> point(random.nextDouble(150, 850), random.nextDouble(150, 850)))
              .limit(7)
              .map(point -> Site.of(terrain, point))
              .toList();
      double[][] costs =
          measure == Measure.MEETING ? meetings(terrain, sites) : roundTrips(terrain, sites);
      double[] nearest = Arrays.stream(costs).mapToDouble(SiteNetworkTest::least).toArray();

      SiteNetwork network = new SiteNetwork(terrain, sites, measure, TOLERANCE, Progress.NONE);

      assertClose(network.closestPair(Progress.NONE).orElseThrow().cost(), least(nearest));
      List<Optional<Link>> neighbours = network.nearestNeighbours(Progress.NONE);
      for (int site = 0; site < nearest.length; site++) {
        assertThat(neighbours.get(site).orElseThrow().origin()).isEqualTo(site);
        assertClose(neighbours.get(site).orElseThrow().cost(), nearest[site]);
      }
      List<Link> tree = network.spanningForest(Progress.NONE).links();
      tree.forEach(link -> assertClose(link.cost(), costs[link.origin()][link.destination()]));
      assertClose(tree.stream().mapToDouble(Link::cost).sum(), prim(costs));
    }
  }

  @ParameterizedTest
  @EnumSource(Measure.class)
  void treeCrossesABridgeRoundsAWallAndJoinsSitesThatCoincide(Measure measure) {
    CoveredTin ground =
        new Cover()
            .barrier(wkt("POLYGON((-50 -300, 50 -300, 50 300, -50 300, -50 -300))"))
            .road(wkt("LINESTRING(-50 0, 50 0)"), 1)
            .barrier(wkt("LINESTRING(100 -40, 100 90)"))
            .cutInto(Landscapes.square(4, (x, y) -> 0), Friction.uniform(1), Progress.NONE);
    Terrain terrain = Terrain.of(ground.tin(), CostModel.length(), ground.friction());
    List<Site> sites =
        Stream.<Geometry>of(point(-70, 0), point(70, 0), point(130, 0), point(-70, 0))
            .map(site -> Site.of(terrain, site))
            .toList();
    double each = measure == Measure.MEETING ? 0.5 : 2;

    List<Link> tree =
        new SiteNetwork(terrain, sites, measure, TOLERANCE, Progress.NONE)
            .spanningForest(Progress.NONE)
            .links();

    assertThat(tree).hasSize(3);
    assertThat(tree.get(0).cost()).isCloseTo(0, within(1e-9));
    assertClose(tree.get(1).cost(), 100 * each);
    assertClose(tree.get(2).cost(), 140 * each);
    assertClose(tree.get(2).length(), 140);
  }

  @ParameterizedTest
  @EnumSource(Measure.class)
  void linkCrossesLongFacesWhoseCornersAreAllFarFromIt(Measure measure) {
    Terrain terrain = Terrain.of(Landscapes.planks(), CostModel.length(), Friction.uniform(1));
    List<Site> sites = List.of(Site.of(terrain, point(-87, 11)), Site.of(terrain, point(113, 11)));

    Optional<Link> link =
        new SiteNetwork(terrain, sites, measure, TOLERANCE, Progress.NONE)
            .closestPair(Progress.NONE);

    assertClose(link.orElseThrow().length(), 200);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          in a polygon | POINT(73 31) | POLYGON((60 10, 190 10, 190 90, 60 90, 60 10)) | 0
          on a line | POINT(73 31) | LINESTRING(63 21, 93 51) | 0
          a hair from a line | POINT(73 31) | LINESTRING(60 31.000001, 190 31.000001) | 0.000001
          a hair across an edge | POINT(73 -0.000001) | LINESTRING(60 0.000001, 190 0.000001) | 0.000002
          on a bridge | POINT(13 0) | LINESTRING(-70 0, 70 0) | 0
          one part of two | MULTIPOINT((73 31), (180 -90)) | LINESTRING(63 21, 93 51) | 0
          """)
  void siteWithNoCellOfItsOwnIsLinkedToTheOneAroundIt(
      String name, String inner, String outer, double distance) {
    CoveredTin ground =
        new Cover()
            .barrier(wkt("POLYGON((-50 -300, 50 -300, 50 300, -50 300, -50 -300))"))
            .road(wkt("LINESTRING(-50 0, 50 0)"), 1)
            .cutInto(Landscapes.square(40, (x, y) -> 0), Friction.uniform(1), Progress.NONE);
    Terrain terrain = Terrain.of(ground.tin(), CostModel.length(), ground.friction());
    for (Measure measure : Measure.values()) {
      for (List<String> order : List.of(List.of(inner, outer), List.of(outer, inner))) {
        List<Site> sites = order.stream().map(site -> Site.of(terrain, wkt(site))).toList();

        Optional<Link> link =
            new SiteNetwork(terrain, sites, measure, TOLERANCE, Progress.NONE)
                .closestPair(Progress.NONE);

        assertThat(link.map(Link::length))
            .as("%s of %s", measure, order)
            .hasValueSatisfying(length -> assertThat(length).isCloseTo(distance, within(1e-3)));
      }
    }
  }

  @Test
  void toleranceOfZeroGivesGeodesics() {
    Terrain roof =
        Terrain.of(
            Landscapes.square(4, (x, y) -> -0.75 * Math.abs(x)),
            CostModel.length(),
            Friction.uniform(1));
    List<Site> sites = List.of(Site.of(roof, point(-40, 0)), Site.of(roof, point(80, 80)));

    Link link =
        new SiteNetwork(roof, sites, Measure.BOTH_WAYS, 0, Progress.NONE)
            .closestPair(Progress.NONE)
            .orElseThrow();

    assertThat(link.cost()).isCloseTo(2 * 170, within(1e-7));
  }

  private static double[][] roundTrips(Terrain terrain, List<Site> sites) {
    PathFinder finder = new PathFinder(terrain.travelling(Direction.BOTH_WAYS), TOLERANCE);
    double[][] costs = unlinked(sites.size());
    for (int a = 1; a < costs.length; a++) {
      List<Optional<Route>> routes =
          finder.cheapest(sites.get(a), sites.subList(0, a), FAR, Progress.NONE);
      for (int b = 0; b < a; b++) {
        costs[a][b] = routes.get(b).orElseThrow().cost();
        costs[b][a] = costs[a][b];
      }
    }
    return costs;
  }

  /** A fine field from each site, and for each pair the best point of a lattice that zooms in. */
  private static double[][] meetings(Terrain terrain, List<Site> sites) {
    List<Probe> probes = new ArrayList<>();
    for (Site site : sites) {
      probes.add(
          CostField.of(terrain, List.of(new Source(site)), Direction.FROM, FAR, 3e-4, Progress.NONE)
              .probe());
    }
    Tin tin = terrain.tin();
    List<Leg> lattice =
        IntStream.range(0, 100 * 100)
            .mapToObj(i -> at(tin, 10 * (i % 100), 10 * (i / 100)))
            .filter(place -> place.face() != Tin.NONE)
            .toList();
    double[][] fields =
        probes.stream()
            .map(probe -> lattice.stream().mapToDouble(at -> cost(probe, at)).toArray())
            .toArray(double[][]::new);
    double[][] costs = unlinked(sites.size());
    for (int a = 1; a < costs.length; a++) {
      for (int b = 0; b < a; b++) {
        double[] one = fields[a];
        double[] other = fields[b];
        Probe first = probes.get(a);
        Probe second = probes.get(b);
        costs[a][b] =
            IntStream.range(0, lattice.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.max(one[i], other[i])))
                .limit(6)
                .mapToDouble(i -> zoom(tin, first, second, lattice.get(i)))
                .min()
                .orElseThrow();
        costs[b][a] = costs[a][b];
      }
    }
    return costs;
  }

  private static double zoom(Tin tin, Probe first, Probe second, Leg start) {
    Random random = new Random(0);
    Leg best = start;
    double least = FAR;
    for (double reach = 15; reach > 0.02; reach *= 0.993) {
      Leg at =
          at(
              tin,
              best.fromX() + reach * random.nextGaussian(),
              best.fromY() + reach * random.nextGaussian());
      double cost = at.face() == Tin.NONE ? FAR : Math.max(cost(first, at), cost(second, at));
      best = cost < least ? at : best;
      least = Math.min(least, cost);
    }
    return least;
  }

  private static Leg at(Tin tin, double x, double y) {
    return Leg.at(tin.locate(x, y), x, y);
  }

  private static double cost(Probe probe, Leg at) {
    return probe.at(at.face(), at.fromX(), at.fromY());
  }

  private static double prim(double[][] costs) {
    double[] toTree = costs[0].clone();
    List<Integer> outside = new ArrayList<>(IntStream.range(1, costs.length).boxed().toList());
    double total = 0;
    while (!outside.isEmpty()) {
      outside.sort(Comparator.comparingDouble(site -> toTree[site]));
      int next = outside.remove(0);
      total += toTree[next];
      Arrays.setAll(toTree, site -> Math.min(toTree[site], costs[next][site]));
    }
    return total;
  }

  private static double[][] unlinked(int sites) {
    double[][] costs = new double[sites][sites];
    Arrays.stream(costs).forEach(row -> Arrays.fill(row, FAR));
    return costs;
  }

  private static double least(double[] values) {
    return Arrays.stream(values).min().orElseThrow();
  }

  private static void assertClose(double cost, double expected) {
    assertThat(cost).isCloseTo(expected, withinPercentage(100 * TOLERANCE));
  }
}
