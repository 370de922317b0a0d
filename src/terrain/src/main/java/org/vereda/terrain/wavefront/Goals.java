package org.vereda.terrain.wavefront;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.cost.CostFloor;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** The sites that a front is bound for: how far off they must still be, and what they cost. */
final class Goals {
  private final Tin tin;
  private final Nodes nodes;
  private final Labels labels;
  private final Probe probe;
  private final CostFloor floor;
  private final Deque<Site> unreached;

  // The box around the sites' points, lines and outlines, where any path into them ends.
  private final Envelope box = new Envelope();
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;

  private double dearest;

  Goals(Wavefront front, List<Site> sites, CostFloor floor) {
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

  /** What the dearest site costs at most: infinity until the front has reached them all. */
  double dearest() {
    while (!unreached.isEmpty() && isNear(unreached.peek())) {
      double cost = probe.costOf(unreached.peek());
      if (cost == Double.POSITIVE_INFINITY) {
        break;
      }
      dearest = Math.max(dearest, cost);
      unreached.remove();
    }
    return unreached.isEmpty() ? dearest : Double.POSITIVE_INFINITY;
  }

  /** No path from a node to any of the sites costs less. */
  double floorFrom(int node) {
    if (nodes.isVertex(node)) {
      return floorFromVertex(node);
    }
    int edge = nodes.owner(node);
    double share = nodes.share(node);
    int from = tin.origin(edge);
    int to = tin.target(edge);
    return floorFrom(
        tin.x(from) + share * (tin.x(to) - tin.x(from)),
        tin.y(from) + share * (tin.y(to) - tin.y(from)),
        tin.z(from) + share * (tin.z(to) - tin.z(from)));
  }

  private double floorFromVertex(int vertex) {
    return floorFrom(tin.x(vertex), tin.y(vertex), tin.z(vertex));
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
