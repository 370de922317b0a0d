package org.vereda.terrain.wavefront;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.cost.Heuristic;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** The sites that a front is bound for: how far off they must still be, and what they cost. */
final class Goals {
  private final Tin tin;
  private final SteinerPoints nodes;
  private final Labels labels;
  private final Probe probe;
  private final Heuristic floor;
  private final Deque<Site> unreached;

  // The box around the sites' points, lines and outlines, where any path into them ends.
  private final Envelope box = new Envelope();
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;

  private double costliest;

  Goals(Wavefront front, List<Site> sites, Heuristic floor) {
    nodes = front.nodes();
    tin = nodes.tin();
    labels = front.labels();
    probe = front.probe();
    this.floor = floor;
    unreached = new ArrayDeque<>(sites);
    for (Site site : sites) {
      for (Leg leg : site.legs()) {
        include(leg.face(), leg.fromX(), leg.fromY());
        include(leg.face(), leg.toX(), leg.toY());
      }
    }
  }

  /** What the costliest site costs at most: infinity until the front has reached them all. */
  double costliest() {
    while (!unreached.isEmpty() && isNear(unreached.peek())) {
      double cost = probe.costOf(unreached.peek());
      if (cost == Double.POSITIVE_INFINITY) {
        break;
      }
      costliest = Math.max(costliest, cost);
      unreached.remove();
    }
    return unreached.isEmpty() ? costliest : Double.POSITIVE_INFINITY;
  }

  /** No path from a node to any of the sites costs less. */
  double floorFrom(int node) {
    return floorFrom(nodes.x(node), nodes.y(node), nodes.z(node));
  }

  private double floorFrom(double x, double y, double z) {
    double dx = x < box.getMinX() ? box.getMinX() - x : x > box.getMaxX() ? box.getMaxX() - x : 0;
    double dy = y < box.getMinY() ? box.getMinY() - y : y > box.getMaxY() ? box.getMaxY() - y : 0;
    double least = floor.between(dx, dy, lowest - z);
    return lowest == highest ? least : Math.min(least, floor.between(dx, dy, highest - z));
  }

  private void include(int face, double x, double y) {
    box.expandToInclude(x, y);
    lowest = Math.min(lowest, tin.height(face, x, y));
    highest = Math.max(highest, tin.height(face, x, y));
  }

  /** Whether the front has touched a face of a site: a cheap hint to look closer. */
  private boolean isNear(Site site) {
    for (Leg leg : site.legs()) {
      for (int corner = 0; corner < 3; corner++) {
        if (labels.cost(tin.corner(leg.face(), corner)) < Double.POSITIVE_INFINITY) {
          return true;
        }
      }
    }
    return false;
  }
}
