package org.vereda.terrain.wavefront;

import org.vereda.terrain.tin.Tin;

/**
 * The nodes around one face, anticlockwise from its first corner. A place is a position in that
 * order, and the place after the last repeats the first. Interval i runs from place i to the next.
 */
final class FaceNodes {
  private final SteinerPoints nodes;
  private final Tin tin;
  private final int[] members;
  private final double[] xs;
  private final double[] ys;

  /** How far along the owner of its side each place lies. A corner counts for the side after it. */
  private final double[] shares;

  /** The places of the corners, the first of them twice. */
  private final int[] corners = new int[4];

  /** For each side, 1 if its nodes are numbered anticlockwise, else -1. */
  private final int[] senses = new int[3];

  private int face = Tin.NONE;

  FaceNodes(SteinerPoints nodes) {
    this.nodes = nodes;
    tin = nodes.tin();
    members = new int[nodes.largestRing() + 1];
    xs = new double[members.length];
    ys = new double[members.length];
    shares = new double[members.length];
  }

  void load(int newFace) {
    if (newFace == face) {
      return;
    }
    face = newFace;
    int place = 0;
    for (int side = 0; side < 3; side++) {
      int halfEdge = Tin.halfEdge(face, side);
      int from = tin.corner(face, side);
      double x = tin.x(from);
      double y = tin.y(from);
      corners[side] = place;
      boolean owned = nodes.owns(halfEdge);
      shares[place] = owned ? 0 : 1;
      put(place++, from, x, y);
      int owner = owned ? halfEdge : tin.twin(halfEdge);
      int inside = nodes.inside(owner);
      int sense = owned ? 1 : -1;
      senses[side] = sense;
      if (inside > 0) {
        int to = tin.corner(face, side == 2 ? 0 : side + 1);
        double dx = tin.x(to) - x;
        double dy = tin.y(to) - y;
        int node = nodes.first(owner) + (owned ? 0 : inside - 1);
        for (int i = 0; i < inside; i++, node += sense) {
          shares[place] = nodes.share(node);
          double along = owned ? shares[place] : 1 - shares[place];
          put(place++, node, x + along * dx, y + along * dy);
        }
      }
    }
    corners[3] = place;
    put(place, members[0], xs[0], ys[0]);
  }

  int face() {
    return face;
  }

  int size() {
    return corners[3];
  }

  int node(int place) {
    return members[place];
  }

  double x(int place) {
    return xs[place];
  }

  double y(int place) {
    return ys[place];
  }

  /** The place of a corner. Corner 3 is corner 0 once round. */
  int corner(int corner) {
    return corners[corner];
  }

  /** The place of a node that lies inside a side. */
  int place(int side, int node) {
    int first = corners[side] + 1;
    return first + (node - members[first]) * senses[side];
  }

  /** The side that an interval lies on. */
  int side(int interval) {
    return interval < corners[1] ? 0 : interval < corners[2] ? 1 : 2;
  }

  int halfEdge(int interval) {
    return Tin.halfEdge(face, side(interval));
  }

  /**
   * The share of its edge that an interval covers, negative if it runs against the edge's owner.
   */
  double span(int interval) {
    int side = side(interval);
    double end = interval + 1 < corners[side + 1] ? shares[interval + 1] : senses[side] > 0 ? 1 : 0;
    return end - shares[interval];
  }

  /** The interval of a side that holds a share of the way along it, anticlockwise. */
  int intervalAt(int side, double along) {
    double share = senses[side] > 0 ? along : 1 - along;
    int place = corners[side];
    while (place + 1 < corners[side + 1] && (share - shares[place + 1]) * senses[side] >= 0) {
      place++;
    }
    return place;
  }

  int after(int place) {
    return place + 1 == size() ? 0 : place + 1;
  }

  int before(int place) {
    return (place == 0 ? size() : place) - 1;
  }

  /** Whether a place lies on a side, its corners included. */
  boolean isOn(int side, int place) {
    return (place >= corners[side] && place <= corners[side + 1]) || (side == 2 && place == 0);
  }

  private void put(int place, int node, double x, double y) {
    members[place] = node;
    xs[place] = x;
    ys[place] = y;
  }
}
