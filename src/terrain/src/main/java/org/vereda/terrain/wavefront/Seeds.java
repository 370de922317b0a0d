package org.vereda.terrain.wavefront;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.GoldenSection;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** The sources, face by face. Within their own faces costs are exact, and need no nodes. */
final class Seeds {
  private record Seed(int source, Leg leg) {}

  private final Tin tin;
  private final List<Source> sources;
  private final BitSet faces = new BitSet();
  private final Map<Integer, List<Seed>> byFace = new HashMap<>();

  /** The cheapest source whose polygon covers each face. Empty if none covers any. */
  private int[] covering = {};

  Seeds(Tin tin, List<Source> sources) {
    this.tin = tin;
    this.sources = sources;
    for (int source = 0; source < sources.size(); source++) {
      Site site = sources.get(source).site();
      for (Leg leg : site.legs()) {
        faces.set(leg.face());
        byFace.computeIfAbsent(leg.face(), face -> new ArrayList<>()).add(new Seed(source, leg));
      }
      for (int face : site.coveredFaces()) {
        cover(face, source);
      }
    }
  }

  boolean liesIn(int face) {
    return faces.get(face);
  }

  /** The first face from this one on that holds a source, or a negative number. */
  int nextFace(int face) {
    return faces.nextSetBit(face);
  }

  /** Offers the straight steps from the sources in a face to a position in it. */
  void offer(FaceCost faceCost, int face, double x, double y, Arrival arrival) {
    if (!liesIn(face)) {
      return;
    }
    if (covering.length > 0 && covering[face] != Tin.NONE) {
      arrival.offerStart(start(covering[face]), covering[face], face, x, y);
    }
    int asked = Tin.NONE;
    for (Seed seed : byFace.getOrDefault(face, List.of())) {
      int source = seed.source();
      if (source != asked
          && !faceCost.on(face).isBarrier()
          && sources.get(source).site().covers(x, y)) {
        arrival.offerStart(start(source), source, face, x, y);
      }
      asked = source;
      Leg leg = seed.leg();
      offer(faceCost, seed, leg.nearest(x, y), x, y, arrival);
      if (!leg.isPoint()) {
        double share = GoldenSection.argMin(at -> faceCost.cost(step(leg, at, x, y)), 0, 1, 1e-5);
        offer(faceCost, seed, share, x, y, arrival);
        // A road is reached only exactly, which the search above never does.
        offer(faceCost, seed, 0, x, y, arrival);
        offer(faceCost, seed, 1, x, y, arrival);
      }
    }
  }

  private void offer(
      FaceCost faceCost, Seed seed, double share, double x, double y, Arrival arrival) {
    Leg step = step(seed.leg(), share, x, y);
    double cost = start(seed.source()) + faceCost.cost(step);
    arrival.offerStart(cost, seed.source(), step.face(), step.fromX(), step.fromY());
  }

  private static Leg step(Leg from, double share, double x, double y) {
    return new Leg(from.face(), from.x(share), from.y(share), x, y);
  }

  private double start(int source) {
    return sources.get(source).startingCost();
  }

  private void cover(int face, int source) {
    if (covering.length == 0) {
      covering = new int[tin.faceCount()];
      Arrays.fill(covering, Tin.NONE);
    }
    if (covering[face] == Tin.NONE || start(source) < start(covering[face])) {
      covering[face] = source;
    }
    faces.set(face);
  }
}
