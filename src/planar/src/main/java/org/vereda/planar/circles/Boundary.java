package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.predicates.Discs;

/** Collects what an algorithm finds on the plane, rings and overlaps, and sorts it into parts. */
final class Boundary {
  private final Discs discs;
  private final DisjointSets connected;
  private final List<List<Arc>> rings = new ArrayList<>();
  private Clearance clearance = Clearance.AMPLE;

  Boundary(Discs discs) {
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
      narrow(Clearance.DOUBTFUL);
    }
    if (!arcs.isEmpty()) {
      rings.add(List.copyOf(arcs));
    }
  }

  List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    int[] places = new int[discs.size()];
    for (int circle = 0; circle < discs.size(); circle++) {
      if (discs.radius(circle) > 0) {
        int first = connected.find(circle);
        if (first == circle) {
          places[first] = parts.size();
          parts.add(new Part(new IntList(1), new ArrayList<>(1), clearance));
        }
        parts.get(places[first]).circles().add(circle);
      }
    }
    for (List<Arc> ring : rings) {
      parts.get(places[connected.find(ring.get(0).circle())]).rings().add(ring);
    }
    for (Part part : parts) {
      putShellFirst(part.rings());
    }
    return parts;
  }

  private void putShellFirst(List<List<Arc>> partRings) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < partRings.size() && partRings.size() > 1; i++) {
      double area = new ArcSums(discs).add(partRings.get(i)).measures().area();
      if (area > largest) {
        largest = area;
        Collections.swap(partRings, 0, i);
      }
    }
  }
}
