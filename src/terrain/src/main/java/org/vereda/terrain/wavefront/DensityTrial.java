package org.vereda.terrain.wavefront;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Promise;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** A front on a small mesh, solved ever more densely until two solutions agree. */
@Internal
public final class DensityTrial {
  /** Two solutions are compared at the vertices, and at so many points on the faces. */
  private static final int POINTS = 4000;

  private final Terrain terrain;
  private final List<Source> sources;
  private final IntToDoubleFunction weight;
  private final double maxCost;

  private final Progress progress;
  private @Nullable Wavefront densest;
  private double errorOfDensest;
  private double error;

  /**
   * @param weight the share of the density that a half-edge gets, the same for twins
   */
  public DensityTrial(
      Terrain terrain,
      List<Source> sources,
      IntToDoubleFunction weight,
      double maxCost,
      Progress progress) {
    this.terrain = terrain;
    this.sources = sources;
    this.weight = weight;
    this.maxCost = maxCost;

    this.progress = progress;
  }

  /** About how many steps from node to node a solution takes. */
  public double steps(double density) {
    return overFaces(share -> MeshDensity.steps(1, Math.max(2, share * density)));
  }

  /** About how many bytes its nodes take. */
  public double bytes(double density) {
    return overFaces(share -> SteinerPoints.bytes(1, Math.max(2, share * density)));
  }

  /**
   * The first density, or the least double of it that keeps a promise or can be afforded.
   *
   * @param cell the map distance that the promise counts in
   */
  public MeshDensity refine(
      double first, Promise promise, double cell, DoublePredicate isAffordable) {
    double tolerance = promise.tolerance();
    double least = leastCost(promise.cells() * cell);
    double density = first;
    double tried = first >= 4 ? first / 2 : first;
    double[] costs = costs(tried);
    boolean failed = false;
    boolean goesOn;
    do {
      tried *= 2;
      double[] finer = costs(tried);
      double gap = promise.metBy(gaps(costs, finer, least));
      costs = finer;
      errorOfDensest = Calibration.errorLeft(terrain.model(), gap);
      error = Calibration.errorOfCoarser(terrain.model(), gap);
      // Once the first density has failed, the ground is hard enough to hide errors between the
      // points.
      boolean isWanted = error > tolerance || density > first;
      if (tried == first || (isWanted && isAffordable.test(tried))) {
        density = tried;
        error = errorOfDensest;
      }
      // Where cost is not convex, a zigzag may pay only on denser nodes. So two solutions must
      // agree twice.
      goesOn = error > tolerance || (failed && !terrain.model().isConvex());
      failed = error > tolerance;
    } while (goesOn && isAffordable.test(2 * tried));
    return new MeshDensity(density, error > tolerance ? error : 0);
  }

  /** The mean error to expect at the density that {@link #refine} gave. */
  public double error() {
    return error;
  }

  /** The last solution that {@link #refine} tried. */
  public Wavefront densest() {
    return requireNonNull(densest);
  }

  public double errorOfDensest() {
    return errorOfDensest;
  }

  public Wavefront solve(double density) {
    List<Site> sites = sources.stream().map(Source::site).toList();
    Wavefront front =
        new Wavefront(
            terrain, SteinerPoints.of(terrain.tin(), density, weight, sites), sources, Grain.FINE);
    front.spread(maxCost, progress);
    return front;
  }

  private double overFaces(DoubleUnaryOperator byWeight) {
    return IntStream.range(0, terrain.tin().faceCount())
        .mapToDouble(face -> byWeight.applyAsDouble(weight.applyAsDouble(Tin.halfEdge(face, 0))))
        .sum();
  }

  /** The points are spread over the faces, and in step with nothing on them. */
  private double[] costs(double density) {
    // The last solution is freed before the next is made.
    densest = null;
    densest = solve(density);
    Tin tin = terrain.tin();
    Probe probe = densest.probe();
    double[] costs = new double[POINTS + tin.vertexCount()];
    for (int i = 0; i < POINTS; i++) {
      int face = (int) ((long) i * tin.faceCount() / POINTS);
      Leg side = Leg.of(tin, Tin.halfEdge(face, 0));
      int apex = tin.corner(face, 2);
      double along = (0.5 + 0.7548777 * i) % 1;
      Leg ray = new Leg(face, tin.x(apex), tin.y(apex), side.x(along), side.y(along));
      double depth = Math.sqrt((0.5 + 0.5698403 * i) % 1);
      costs[i] = probe.at(face, ray.x(depth), ray.y(depth));
    }
    for (int vertex = 0; vertex < tin.vertexCount(); vertex++) {
      costs[POINTS + vertex] = densest.vertexCost(vertex);
    }
    return costs;
  }

  private double leastCost(double distance) {
    FaceCost faceCost = new FaceCost(terrain);
    return IntStream.range(0, terrain.tin().faceCount())
        .mapToDouble(face -> faceCost.on(face).levelCost(distance))
        .filter(cost -> cost > 0)
        .min()
        .orElse(1);
  }

  private DoubleSummaryStatistics gaps(double[] coarse, double[] fine, double least) {
    return IntStream.range(0, fine.length)
        .filter(i -> Math.max(coarse[i], fine[i]) < maxCost)
        .mapToDouble(i -> Math.abs(coarse[i] - fine[i]) / Math.max(Math.abs(fine[i]), least))
        .summaryStatistics();
  }
}
