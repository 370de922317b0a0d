package org.vereda.terrain.field;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.WayBack;

/** Reads the fields of several sites as one. It probes only those that may rank at a place. */
final class RankedProbe implements Probe {
  /** A field's errors within a face, as a share of the costliest step to a corner. */
  private static final double LEEWAY = 0.1;

  private final Tin tin;
  private final FaceCost faceCost;
  private final List<RankedField.Layer> layers;
  private final Ranker ranker;
  private final @Nullable Probe[] probes;

  /** The cost of the step from the place to each corner of its face. */
  private final double[] steps = new double[3];

  /** For each layer, a cost that it is above there. */
  private final double[] floors;

  /** The layers, of which the first have the lowest floors. */
  private final int[] order;

  private final double[] costs;
  private final int depth;

  private double cost = Double.POSITIVE_INFINITY;

  RankedProbe(Terrain terrain, List<RankedField.Layer> layers, Ranker ranker) {
    tin = terrain.tin();
    faceCost = new FaceCost(terrain);
    this.layers = layers;
    this.ranker = ranker;
    probes = new Probe[layers.size()];
    floors = new double[layers.size()];
    order = IntStream.range(0, layers.size()).toArray();
    costs = new double[layers.size()];
    depth = ranker.depth();
  }

  @Override
  public double at(int face, double x, double y) {
    if (order.length > depth) {
      findFloors(face, x, y);
    }
    double ceiling = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < order.length; i++) {
      int layer = order[i];
      costs[layer] =
          i < depth || floors[layer] <= ceiling
              ? layers.get(layer).rate() * probe(layer).at(face, x, y)
              : Double.POSITIVE_INFINITY;
      ceiling = i < depth ? Math.max(ceiling, costs[layer]) : ceiling;
    }
    cost = ranker.rank(layer -> costs[layer]);
    return cost;
  }

  @Override
  public double costOf(Site site) {
    cost = ranker.rank(layer -> layers.get(layer).rate() * probe(layer).costOf(site));
    return cost;
  }

  @Override
  public int source() {
    return cost < Double.POSITIVE_INFINITY ? ranker.label() : Tin.NONE;
  }

  @Override
  public WayBack.@Nullable Hop lastStep() {
    return probe(ranker.position()).lastStep();
  }

  @Override
  public List<Leg> trail() {
    return probe(ranker.position()).trail();
  }

  private Probe probe(int layer) {
    if (probes[layer] == null) {
      probes[layer] = layers.get(layer).field().probe();
    }
    return requireNonNull(probes[layer]);
  }

  /** No corner costs more than the way there through the place. */
  private void findFloors(int face, double x, double y) {
    boolean open = !faceCost.on(face).isBarrier();
    double longest = 0;
    for (int corner = 0; corner < 3; corner++) {
      int vertex = tin.corner(face, corner);
      steps[corner] =
          open ? faceCost.cost(tin.x(vertex) - x, tin.y(vertex) - y) : Double.POSITIVE_INFINITY;
      longest = Math.max(longest, steps[corner]);
    }
    for (int layer = 0; layer < order.length; layer++) {
      double floor = Double.NEGATIVE_INFINITY;
      for (int corner = 0; corner < 3; corner++) {
        double there = layers.get(layer).field().vertexCost(tin.corner(face, corner));
        // A front that stopped short of a corner may still be on the face.
        floor = there < Double.POSITIVE_INFINITY ? Math.max(floor, there - steps[corner]) : floor;
      }
      floors[layer] = layers.get(layer).rate() * (floor - LEEWAY * longest);
      order[layer] = layer;
    }
    for (int rank = 0; rank < depth; rank++) {
      for (int i = rank + 1; i < order.length; i++) {
        if (floors[order[i]] < floors[order[rank]]) {
          int lower = order[i];
          order[i] = order[rank];
          order[rank] = lower;
        }
      }
    }
  }
}
