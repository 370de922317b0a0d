package org.vereda.bench;

import static org.vereda.bench.ReferenceTerrain.vertex;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vereda.Progress;
import org.vereda.bench.ReferenceTerrain.Journey;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;

/** The error of paths and surfaces on real terrain, at the default tolerances. */
final class TerrainAccuracy implements Benchmark {
  /** Where no outside costs exist, surfaces are held against so many of our own paths. */
  private static final int OWN_PATHS = 60;

  @Override
  public String name() {
    return "accuracy";
  }

  @Override
  public String heap() {
    return "2g";
  }

  @Override
  public void run(Report report) throws IOException {
    for (String name :
        List.of("spearfish_20k", "tujunga_tin_20k", "tujunga_100k", "tujunga_500k")) {
      ReferenceTerrain mesh = ReferenceTerrain.read(name);
      Tin tin = mesh.tin();
      List<Journey> geodesics = mesh.geodesics();
      Terrain lengths = Terrain.of(tin, CostModel.length(), Friction.uniform(1));
      if (tin.faceCount() < 200_000) {
        paths(report, name + ", length", lengths, geodesics);
      }
      surface(report, name + ", length", lengths, geodesics);
      if (name.startsWith("spearfish")) {
        for (double friction : new double[] {0.2, 0.6}) {
          Terrain forces = Terrain.of(tin, CostModel.force(), Friction.uniform(friction));
          paths(report, name + ", force " + friction, forces, mesh.forces(friction));
          surface(report, name + ", force " + friction, forces, mesh.forces(friction));
        }
      } else {
        ownSurface(report, name + ", force 0.5", tin, CostModel.force(), 0.5, geodesics);
      }
      if (tin.faceCount() > 200_000) {
        // Cost has creases under these, and only a large mesh gets no more nodes than it needs.
        ownSurface(report, name + ", hiking", tin, CostModel.hiking(), 1, geodesics);
        ownSurface(report, name + ", naismith", tin, CostModel.naismith(), 1, geodesics);
        ownSurface(report, name + ", energy", tin, CostModel.energy(), 1, geodesics);
        ownSurface(report, name + ", work 0.5", tin, CostModel.work(), 0.5, geodesics);
        CostModel gentle = CostModel.length().withMaxSlope(10);
        ownSurface(report, name + ", length within 10 degrees", tin, gentle, 1, geodesics);
      }
    }
  }

  /** Holds a surface against our own paths, for some of the journeys. */
  private static void ownSurface(
      Report report, String what, Tin tin, CostModel model, double friction, List<Journey> all) {
    Terrain terrain = Terrain.of(tin, model, Friction.uniform(friction));
    List<Journey> some =
        IntStream.range(0, OWN_PATHS).mapToObj(i -> all.get(i * all.size() / OWN_PATHS)).toList();
    surface(report, what, terrain, solved(terrain, some));
  }

  private static void paths(Report report, String what, Terrain terrain, List<Journey> known) {
    List<Journey> found = solved(terrain, known);
    DoubleSummaryStatistics excess =
        IntStream.range(0, known.size())
            .mapToDouble(i -> found.get(i).cost() / known.get(i).cost() - 1)
            .summaryStatistics();
    report.check(what, "paths: " + describe(excess), excess.getMax() <= 0.001);
  }

  private static void surface(Report report, String what, Terrain terrain, List<Journey> known) {
    CostField field =
        CostField.of(terrain, List.of(new Source(vertex(terrain, known.get(0).from()))));
    DoubleSummaryStatistics error =
        known.stream()
            .mapToDouble(journey -> Math.abs(field.vertexCost(journey.to()) / journey.cost() - 1))
            .summaryStatistics();
    report.check(
        what, "surface: " + describe(error), error.getAverage() <= 0.01 && error.getMax() <= 0.04);
  }

  /** The same journeys, at the cost of the paths that we find. */
  private static List<Journey> solved(Terrain terrain, List<Journey> journeys) {
    int from = journeys.get(0).from();
    List<Site> ends = journeys.stream().map(journey -> vertex(terrain, journey.to())).toList();
    List<Optional<Route>> routes =
        new PathFinder(terrain)
            .cheapest(vertex(terrain, from), ends, Double.POSITIVE_INFINITY, Progress.NONE);
    return IntStream.range(0, ends.size())
        .mapToObj(i -> new Journey(from, journeys.get(i).to(), routes.get(i).orElseThrow().cost()))
        .toList();
  }

  private static String describe(DoubleSummaryStatistics shares) {
    return String.format(
        Locale.ROOT, "mean %.4f%%, worst %.4f%%", 100 * shares.getAverage(), 100 * shares.getMax());
  }
}
