package org.vereda.terrain.field;

import java.util.Arrays;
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
import static java.util.Objects.requireNonNull;

/** Reads the fields of several sites as one. It probes only those that may rank on a face. */
final class RankedProbe implements Probe {
  /** Along a face a field changes by one way's cost at most, and a little more for its errors. */
  private static final double LEEWAY = 1.25;

  private final Tin tin;
  private final FaceCost faceCost;
  private final List<RankedField.Layer> layers;
  private final Ranker ranker;
  private final @Nullable Probe[] probes;

  /** For each layer, a cost that it is above all over the face. */
  private final double[] floors;

  /** The layers, of which the first have the lowest floors. */
  private final int[] order;

  private final double[] costs;
  private final int depth;
  private int face = Tin.NONE;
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
  public double at(int inFace, double x, double y) {
    if (inFace != face && order.length > depth) {
      turnTo(inFace);
    }
    double ceiling = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < order.length; i++) {
      int layer = order[i];
      costs[layer] =
          i < depth || floors[layer] <= ceiling
              ? layers.get(layer).rate() * probe(layer).at(inFace, x, y)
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

  private void turnTo(int newFace) {
    face = newFace;
    double swing = faceCost.on(face).isBarrier() ? Double.POSITIVE_INFINITY : LEEWAY * faceCost.roundTrip();
    Arrays.setAll(floors, layer -> layers.get(layer).rate() * (highestKnownCorner(layer) - swing));
    // The order of equal floors must not depend on the faces that this thread has met.
Arrays.setAll(order, layer -> layer);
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

  /** Or minus infinity: a front that stopped short of the corners may still be on the face. */
  private double highestKnownCorner(int layer) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < 3; corner++) {
      double there = layers.get(layer).field().vertexCost(tin.corner(face, corner));
      highest = there < Double.POSITIVE_INFINITY ? Math.max(highest, there) : highest;
    }
    return highest;
  }
}
