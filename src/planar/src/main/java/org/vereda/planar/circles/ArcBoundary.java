package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vereda.planar.collect.DisjointSets;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.predicates.Discs;

/** Collects what an algorithm finds on the plane, rings and overlaps, and sorts it into parts. */
final class ArcBoundary {
  private final Discs discs;
  private final DisjointSets connected;
  private final List<Ring> rings = new ArrayList<>();
  private Clearance clearance = Clearance.AMPLE;

  ArcBoundary(Discs discs) {
    this.discs = discs;
    connected = new DisjointSets(discs.size());
  }

  /** Records that two discs overlap. Enough pairs must be given to connect each part. */
  void join(int a, int b) {
    connected.join(a, b);
  }

  boolean areJoined(int a, int b) {
    return connected.find(a) == connected.find(b);
  }

  void narrow(Clearance found) {
    clearance = found.compareTo(clearance) > 0 ? found : clearance;
  }

  /** Whether an arc is too short for coordinates to tell its ends apart. */
  boolean isSliver(Arc arc) {
    int circle = arc.circle();
    double radius = discs.radius(circle);
    double reach = Math.abs(discs.x(circle)) + Math.abs(discs.y(circle)) + radius;
    return arc.sweep() < 1e-6 && radius * arc.sweep() < 16 * Math.ulp(reach);
  }

  void addRing(List<Arc> arcs) {
    if (arcs.removeIf(this::isSliver)) {
      narrow(Clearance.UNCERTAIN);
    }
    if (!arcs.isEmpty()) {
      rings.add(new Ring(arcs.get(0).circle(), List.copyOf(arcs), ArcSums.of(discs, arcs)));
    }
  }

  /** In the order of their first circles. */
  List<Part> parts() {
    List<Growing> parts = new ArrayList<>();
    int[] places = new int[discs.size()];
    for (int circle = 0; circle < discs.size(); circle++) {
      if (discs.radius(circle) > 0) {
        int first = connected.find(circle);
        if (first == circle) {
          places[first] = parts.size();
          parts.add(new Growing());
        }
        parts.get(places[first]).circles.add(circle);
      }
    }
    for (Ring ring : rings) {
      parts.get(places[connected.find(ring.circle)]).add(ring);
    }
    return parts.stream().map(it -> new Part(it.circles, it.rings, it.sums, clearance)).toList();
  }

  private record Ring(int circle, List<Arc> arcs, ArcSums sums) {}

  private static final class Growing {
    final IntList circles = new IntList(1);
    final List<List<Arc>> rings = new ArrayList<>(1);
    ArcSums sums = ArcSums.NONE;
    private double shellArea = Double.NEGATIVE_INFINITY;

    void add(Ring ring) {
      rings.add(ring.arcs);
      sums = sums.plus(ring.sums);
      if (ring.sums.area() > shellArea) {
        shellArea = ring.sums.area();
        Collections.swap(rings, 0, rings.size() - 1);
      }
    }
  }
}
