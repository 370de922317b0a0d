package org.vereda.terrain.wavefront;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.geodesic.Geodesics;
import org.vereda.terrain.tin.Leg;

/** The costs for a tolerance of 0: exact geodesic distances, at one price a metre. */
@Internal
public final class ExactField implements Field {
  private final Terrain terrain;
  private final double price;

  /** The least starting cost, from which the search counts so as to keep its digits. */
  private final double base;

  private final Geodesics search;

  /** Starts a search, which spreads when it is asked to. */
  public ExactField(Terrain terrain, List<Source> sources, Progress progress) {
    check(terrain);
    this.terrain = terrain;
    price = price(terrain);
    base = sources.stream().mapToDouble(Source::startingCost).min().orElse(0);
    double[] starts = sources.stream().mapToDouble(it -> metres(it.startingCost())).toArray();
    search = new Geodesics(terrain, sources.stream().map(Source::site).toList(), starts, progress);
  }

  /** Refuses a terrain whose cheapest paths are not its shortest. */
  public static void check(Terrain terrain) {
    String need = null;
    if (!terrain.model().isLength()) {
      need = "the model length, without maxSlope";
    } else if (!terrain.friction().isUniform()) {
      need = "one friction everywhere, without roads (barriers are fine)";
    }
    if (need != null) {
      throw new BadInputException(
          "tolerance: 0 asks for exact geodesics, which need "
              + need
              + ". Change that, or give a tolerance such as 0.001.");
    }
  }

  /** What a metre costs, there and back too if that is how the terrain is travelled. */
  private static double price(Terrain terrain) {
    for (int face = 0; face < terrain.tin().faceCount(); face++) {
      if (!terrain.friction().isBarrier(face)) {
        FaceCost faceCost = new FaceCost(terrain).on(face);
        return faceCost.cost(1, 0)
            / Math.hypot(Math.sqrt(faceCost.runSquared(1, 0)), faceCost.rise(1, 0));
      }
    }
    return 1;
  }

  void spread(double maxCost, Progress progress) {
    search.spread(metres(maxCost), progress);
  }

  /** The shortest way to the nearest point of a site's edge, if one is within a cost. */
  public Optional<List<Leg>> trailTo(Site site, double maxCost, Progress progress) {
    return search
        .spreadTo(site, metres(maxCost) * (1 + 1e-12), progress)
        .map(reach -> reach.lastLegs(Integer.MAX_VALUE));
  }

  @Override
  public Terrain terrain() {
    return terrain;
  }

  @Override
  public double vertexCost(int vertex) {
    return cost(search.distance(vertex));
  }

  @Override
  public int vertexSource(int vertex) {
    return search.site(vertex);
  }

  @Override
  public Probe probe() {
    return new ExactProbe();
  }

  private double metres(double cost) {
    return (cost - base) / price;
  }

  private double cost(double metres) {
    return base + price * metres;
  }

  private final class ExactProbe implements Probe {
    private Geodesics.@Nullable Reach reach;

    @Override
    public double at(int face, double x, double y) {
      reach = search.at(face, x, y);
      return cost(reach.distance());
    }

    @Override
    public int source() {
      return requireNonNull(reach).site();
    }

    @Override
    public WayBack.Hop lastStep() {
      return new WayBack.Hop(
          requireNonNull(reach).lastLegs(1).get(0), cost(reach.distance()), Double.NaN);
    }

    @Override
    public double costOf(Site site) {
      reach = search.nearest(site).orElse(null);
      return reach == null ? Double.POSITIVE_INFINITY : cost(reach.distance());
    }

    @Override
    public List<Leg> trail() {
      return requireNonNull(reach).lastLegs(Integer.MAX_VALUE);
    }
  }
}
