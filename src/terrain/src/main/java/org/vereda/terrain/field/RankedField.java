package org.vereda.terrain.field;

import java.util.List;
import java.util.function.Supplier;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Probe;

/** The fields of single sites on one mesh, read as one. Its sources are {@link CellLabels}. */
public final class RankedField implements Field {
  private final Terrain terrain;
  private final List<Layer> layers;
  private final Supplier<Ranker> rankers;
  private final double[] vertexCosts;
  private final int[] vertexLabels;

  /** The field of one site, and what multiplies it. */
  public record Layer(Field field, double rate) {}

  /**
   * @param rankers for the sites of the layers, in their order
   */
  public RankedField(Terrain terrain, List<Layer> layers, Supplier<Ranker> rankers) {
    this.terrain = terrain;
    this.layers = layers;
    this.rankers = rankers;
    vertexCosts = new double[terrain.tin().vertexCount()];
    vertexLabels = new int[vertexCosts.length];
    Ranker ranker = rankers.get();
    for (int vertex = 0; vertex < vertexCosts.length; vertex++) {
      int at = vertex;
      vertexCosts[at] = ranker.rank(i -> layers.get(i).rate * layers.get(i).field.vertexCost(at));
      vertexLabels[at] = vertexCosts[at] < Double.POSITIVE_INFINITY ? ranker.label() : Tin.NONE;
    }
  }

  @Override
  public Terrain terrain() {
    return terrain;
  }

  @Override
  public double vertexCost(int vertex) {
    return vertexCosts[vertex];
  }

  @Override
  public int vertexSource(int vertex) {
    return vertexLabels[vertex];
  }

  @Override
  public Probe probe() {
    return new RankedProbe(terrain, layers, rankers.get());
  }
}
