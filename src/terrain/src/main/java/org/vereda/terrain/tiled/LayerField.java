package org.vereda.terrain.tiled;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Wavefront;
import org.vereda.terrain.wavefront.WayBack;

/** One layer of a front on the mesh of one block. Near a site it reads the seed's window too. */
final class LayerField implements Field {
  private final Front front;
  private final Wavefront labels;
  private final List<Seed> seeds;
  private final Supplier<Probe> lattice;

  LayerField(Front front, long id, int layer, Block block, BlockMesh mesh, double tolerance) {
    this.front = front;
    labels = mesh.front(block, front.labels(id, layer), front.model.model());
    lattice =
        block instanceof PlainBlock
            ? () -> new SmoothProbe(labels, mesh.nodes(), tolerance)
            : labels::probe;
    seeds = front.seeds(id).stream().filter(seed -> seed.layer() == layer).toList();
  }

  @Override
  public Terrain terrain() {
    return labels.terrain();
  }

  @Override
  public double vertexCost(int vertex) {
    return labels.cost(vertex);
  }

  @Override
  public int vertexSource(int vertex) {
    return 0;
  }

  @Override
  public Probe probe() {
    return seeds.isEmpty() ? lattice.get() : new SeededProbe();
  }

  private final class SeededProbe implements Probe {
    private final Probe own = lattice.get();
    private final List<SeedWindow.Reader> windows =
        seeds.stream()
            .filter(seed -> !seed.covered())
            .flatMap(seed -> front.read(seed).stream())
            .toList();
    private @Nullable Probe cheapest;
    private double cost;
    private Leg place = Leg.at(Tin.NONE, 0, 0);

    @Override
    public double at(int face, double x, double y) {
      place = Leg.at(face, x, y);
      cost = own.at(face, x, y);
      cheapest = own;
      Leg inside = Leg.centre(terrain().tin(), face);
      for (SeedWindow.Reader window : windows) {
        double near = window.at(x, y, inside);
        if (near <= cost) {
          cost = near;
          cheapest = window.probe;
        }
      }
      for (Seed seed : seeds) {
        if (seed.covered()
            && seed.start() < cost
            && seed.shape().covers(x, y)
            && !terrain().friction().isBarrier(face)) {
          cost = seed.start();
          cheapest = null;
        }
      }
      return cost;
    }

    @Override
    public int source() {
      return cost < Double.POSITIVE_INFINITY ? 0 : Tin.NONE;
    }

    @Override
    public WayBack.@Nullable Hop lastStep() {
      return cheapest == null ? new WayBack.Hop(place, cost, Double.NaN) : cheapest.lastStep();
    }

    @Override
    public List<Leg> trail() {
      throw new UnsupportedOperationException("A way back leaves its block: see Trail");
    }

    @Override
    public double costOf(Site site) {
      return site.placesAlong(Double.POSITIVE_INFINITY).stream()
          .mapToDouble(it -> at(it.face(), it.fromX(), it.fromY()))
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }
  }
}
